//! What the page knows about a lexer.

use std::collections::BTreeMap;

use automata_engine::{Boundary, Captures, Encoding, Neighbor, NeighborSet, Step, Table};
use lexgen_codegen::files::{Findings, Lexer, Stage};
use lexgen_codegen::{EngineOptions, Literal, ModeChange, Rule, RuleKind, Spec};
use serde_json::{Value, json};

use crate::page::{Automaton, Shapes, ranges};

/// An NFA or a subset DFA with more states is only counted, to keep the page small.
const MOST_STATES_BEFORE_MINIMAL: usize = 20_000;

pub(super) fn of(lexer: &Lexer, findings: &Findings, shapes: &mut Shapes) -> Result<Value, String> {
    let spec = &lexer.spec;
    let modes = spec.modes.iter().enumerate().map(|(mode, name)| {
        let stages = Stage::ALL.iter().map(|&stage| self::stage(lexer, mode, stage, shapes));
        Ok(json!({"name": name.to_string(), "stages": stages.collect::<Result<Vec<_>, String>>()?}))
    });
    let look_aheads = lexer.automata.look_aheads.iter();
    let look_aheads = look_aheads.map(|dfa| Automaton::of_dfa(dfa, &Table::from(dfa), &[0]).json());
    let is_conditional =
        lexer.automata.rules.iter().any(|facts| facts.rank.conditional || facts.until.is_some());
    let is_conditional = is_conditional
        || lexer
            .automata
            .captures
            .iter()
            .flatten()
            .flat_map(|own| &own.dfa)
            .any(|dfa| dfa.is_anchored);
    let word = NeighborSet::matching(|kind| is_conditional && kind == Neighbor::UnicodeWord);
    let variant = |index: Option<usize>| index.map(|index| spec.variant_name(index));
    let subpatterns =
        spec.subpatterns.iter().map(|sub| [sub.name.to_string(), pattern(&sub.pattern)]);
    let rules = effects(spec).enumerate().map(|(index, effect)| rule(lexer, index, effect));
    let choices = lexer.automata.choices.iter().map(|choice| [choice.winner, choice.loser]);
    Ok(json!({
        "name": lexer.path,
        "bytes": spec.encoding() == Encoding::Bytes,
        "fallback": variant(spec.fallback),
        "eof": variant(spec.eof),
        "rules": Value::from_iter(rules),
        "choices": Vec::from_iter(choices),
        "neighborSets": neighbor_sets(),
        "subpatterns": Vec::from_iter(subpatterns),
        "findings": Value::from_iter(findings.shown().iter().map(|finding| {
            json!({"message": finding.diagnostic.message, "text": finding.render(false)})
        })),
        "modes": modes.collect::<Result<Vec<_>, String>>()?,
        "lookAheads": Value::from_iter(look_aheads),
        "unicodeWord": ranges(&word.deciding_symbols(spec.encoding())),
    }))
}

/// The words for each set of neighbors, by its bits.
fn neighbor_sets() -> Vec<String> {
    let set = |bits: u32| NeighborSet::matching(|kind| (bits >> kind as u32) & 1 == 1);
    (0..1 << Neighbor::ALL.len()).map(|bits| set(bits).to_string()).collect()
}

/// For each rule, the first rule that gives the same result.
fn effects(spec: &Spec) -> impl Iterator<Item = usize> {
    let mut firsts_by_variant = BTreeMap::<_, Vec<usize>>::new();
    spec.rules.iter().enumerate().map(move |(index, rule)| {
        let firsts = firsts_by_variant.entry(rule.variant).or_default();
        let same = firsts.iter().copied().find(|&first| spec.rules[first].acts_as(rule));
        same.unwrap_or_else(|| {
            firsts.push(index);
            index
        })
    })
}

fn rule(lexer: &Lexer, index: usize, effect: usize) -> Value {
    let (spec, facts) = (&lexer.spec, lexer.automata.rules[index]);
    let rule = &spec.rules[index];
    let change = rule.change.map(|change| match change {
        ModeChange::Push(mode) => json!({"kind": "push", "mode": mode}),
        ModeChange::Switch(mode) => json!({"kind": "switch", "mode": mode}),
        ModeChange::Through(mode) => json!({"kind": "through", "mode": mode}),
        ModeChange::Pop => json!({"kind": "pop"}),
    });
    let owner = if let RuleKind::Unfinished(owner) = rule.kind { Some(owner) } else { None };
    let rank = facts.rank;
    json!({
        "name": spec.rule_name(rule),
        "pattern": pattern(&rule.pattern),
        "preview": rule.pattern.preview(),
        "isOtherwise": rule.kind == RuleKind::Otherwise,
        "isToken": rule.kind == RuleKind::Token,
        "skips": rule.always_skips(),
        "owner": owner,
        "effect": effect,
        "isError": rule.yields_error(),
        "hasCallback": rule.callback.is_some(),
        "mayFailToParse": spec.may_fail_to_parse(rule),
        "rank": {
            "finished": rank.finished,
            "priority": rank.priority,
            "conditional": rank.conditional,
            "token": rank.token,
        },
        "modes": rule.modes,
        "change": change,
        "followedBy": facts.followed_by,
        "notFollowedBy": facts.not_followed_by,
        "trailingContext": facts.trailing_context,
        "until": facts.until,
        "conditions": conditions(rule),
        "captures": lexer.automata.captures[index].as_ref().map(captures),
    })
}

/// A boundary is a number of bytes from the start or the end, or a register. A step is a target, or
/// null, and then its copies.
fn captures(Captures { groups, dfa }: &Captures) -> Value {
    let boundary = |boundary| match boundary {
        Boundary::FromStart(bytes) => json!({"fromStart": bytes}),
        Boundary::FromEnd(bytes) => json!({"fromEnd": bytes}),
        Boundary::Register(index) => json!({"register": index}),
    };
    let dfa = dfa.as_ref().map(|dfa| {
        let steps = |row: &Vec<_>| {
            Value::from_iter(row.iter().map(|step: &Step| json!([step.target, step.copies])))
        };
        json!({
            "classes": Value::from_iter(dfa.alphabet.classes().iter().map(ranges)),
            "starts": dfa.starts,
            "rows": Value::from_iter(dfa.rows.iter().map(steps)),
        })
    });
    let groups = groups.iter().map(|(name, ends)| json!([name, ends.map(boundary)]));
    json!({"groups": Value::from_iter(groups), "dfa": dfa})
}

fn conditions(rule: &Rule) -> Vec<[String; 2]> {
    let groups = [
        ("followed by", rule.followed_by.as_slice()),
        ("not followed by", rule.not_followed_by.as_slice()),
        ("trailing context", rule.trailing_context.as_slice()),
        ("until", rule.until.as_slice()),
        ("commit", rule.commit.as_slice()),
        ("except", &rule.except),
        ("intersect", &rule.intersect),
    ];
    let pairs = groups.into_iter().flat_map(|(words, all)| all.iter().map(move |one| (words, one)));
    pairs.map(|(words, literal)| [words.to_owned(), pattern(literal)]).collect()
}

fn pattern(literal: &Literal) -> String {
    String::from_utf8(literal.value.clone())
        .unwrap_or_else(|_| literal.value.escape_ascii().to_string())
}

fn stage(lexer: &Lexer, mode: usize, stage: Stage, shapes: &mut Shapes) -> Result<Value, String> {
    let (automata, count) = (&lexer.automata.modes[mode], lexer.state_count(mode, stage));
    let table = match lexer.table(mode, stage) {
        table if stage == Stage::Minimal => table?,
        Ok(table) if count <= MOST_STATES_BEFORE_MINIMAL => table,
        _ => return Ok(json!({"count": count})),
    };
    let (nfa, rules, spec) = (&automata.nfa, &automata.rules, &lexer.spec);
    let automaton = match stage {
        Stage::Nfa => Automaton::of_nfa(nfa, &table, rules),
        Stage::Subset => Automaton::of_dfa(&automata.subset, &table, rules),
        _ => Automaton::of_dfa(&automata.minimal, &table, rules),
    };
    let rule_names = Vec::from_iter(spec.rules.iter().map(|rule| spec.rule_name(rule)));
    Ok(json!({"count": count, "automaton": automaton.drawn(&rule_names, rules, shapes)}))
}

//! What the page knows about a lexer.

use automata_engine::{Encoding, Neighbor, NeighborSet, Table};
use lexgen_codegen::files::{Findings, Lexer, Stage};
use lexgen_codegen::{Literal, ModeChange, Rule, RuleKind};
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
    let is_conditional = lexer.automata.rules.iter().any(|facts| facts.rank.conditional);
    let word = NeighborSet::matching(|kind| is_conditional && kind == Neighbor::UnicodeWord);
    let variant = |index: Option<usize>| index.map(|index| spec.variant_name(index));
    let subpatterns =
        spec.subpatterns.iter().map(|sub| [sub.name.to_string(), pattern(&sub.pattern)]);
    Ok(json!({
        "name": lexer.path,
        "bytes": spec.encoding == Encoding::Bytes,
        "fallback": variant(spec.fallback),
        "eof": variant(spec.eof),
        "rules": Value::from_iter((0..spec.rules.len()).map(|index| rule(lexer, index))),
        "subpatterns": Vec::from_iter(subpatterns),
        "findings": Value::from_iter(findings.shown().iter().map(|finding| {
            json!({"message": finding.diagnostic.message, "text": finding.render(false)})
        })),
        "modes": modes.collect::<Result<Vec<_>, String>>()?,
        "lookAheads": Value::from_iter(look_aheads),
        "unicodeWord": ranges(&word.deciding_symbols(spec.encoding)),
    }))
}

fn rule(lexer: &Lexer, index: usize) -> Value {
    let (spec, facts) = (&lexer.spec, lexer.automata.rules[index]);
    let rule = &spec.rules[index];
    let change = rule.change.map(|change| match change {
        ModeChange::Push(mode) => json!({"kind": "push", "mode": mode}),
        ModeChange::Switch(mode) => json!({"kind": "switch", "mode": mode}),
        ModeChange::Pop => json!({"kind": "pop"}),
    });
    json!({
        "name": spec.rule_name(rule),
        "pattern": pattern(&rule.pattern),
        "isToken": rule.kind == RuleKind::Token,
        "skips": rule.always_skips(),
        "hasCallback": rule.callback.is_some(),
        "priority": facts.rank.priority,
        "modes": rule.modes,
        "change": change,
        "followedBy": facts.followed_by,
        "notFollowedBy": facts.not_followed_by,
        "conditions": conditions(rule),
    })
}

fn conditions(rule: &Rule) -> Vec<[String; 2]> {
    let groups = [
        ("followed by", rule.followed_by.as_slice()),
        ("not followed by", rule.not_followed_by.as_slice()),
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
    Ok(json!({
        "count": count,
        "automaton": automaton.drawn(&rule_names, rules, shapes),
        "isRunnable": stage != Stage::Nfa || !nfa.has_anchors(),
    }))
}

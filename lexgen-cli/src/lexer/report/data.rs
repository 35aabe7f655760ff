//! What the page knows about a lexer.

use std::collections::BTreeMap;

use automata_engine::{
    Accept, Alphabet, ClassLabels, Dfa, Edge, Encoding, Neighbor, NeighborSet, StateId, SymbolSet,
    Table,
};
use lexgen_codegen::files::{Findings, Lexer, Stage};
use lexgen_codegen::{Literal, ModeChange, Rule, RuleKind};
use serde_json::{Value, json};

/// An NFA or a subset DFA with more states is only counted, to keep the page small.
const MOST_STATES_BEFORE_MINIMAL: usize = 20_000;

pub(super) fn of(lexer: &Lexer, findings: &Findings) -> Result<Value, String> {
    let spec = &lexer.spec;
    let modes = spec.modes.iter().enumerate().map(|(mode, name)| {
        let stages = Stage::ALL.iter().map(|&stage| self::stage(lexer, mode, stage));
        Ok(json!({"name": name.to_string(), "stages": stages.collect::<Result<Vec<_>, String>>()?}))
    });
    let look_aheads = lexer.automata.look_aheads.iter().map(|dfa| {
        let starts = Neighbor::ALL.map(|kind| dfa.start_after(kind));
        automaton(lexer, &Table::from(dfa), dfa.alphabet(), starts, accepts(dfa, &[0]))
    });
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

fn stage(lexer: &Lexer, mode: usize, stage: Stage) -> Result<Value, String> {
    let (automata, count) = (&lexer.automata.modes[mode], lexer.state_count(mode, stage));
    let table = match lexer.table(mode, stage) {
        table if stage == Stage::Minimal => table?,
        Ok(table) if count <= MOST_STATES_BEFORE_MINIMAL => table,
        _ => return Ok(json!({"count": count})),
    };
    let (nfa, rules) = (&automata.nfa, &automata.rules);
    let dfa = if stage == Stage::Subset { &automata.subset } else { &automata.minimal };
    let (alphabet, accepts) = match stage {
        Stage::Nfa => {
            let accepted = nfa.states().map(|state| nfa.accept(state).map(Accept::always));
            (nfa.alphabet(), accepted.map(|one| accept_list(one.as_slice(), rules)).collect())
        }
        _ => (dfa.alphabet(), accepts(dfa, rules)),
    };
    Ok(json!({
        "count": count,
        "automaton": automaton(lexer, &table, alphabet, lexer.starts(mode, stage), accepts),
        "isRunnable": stage != Stage::Nfa || !nfa.has_anchors(),
    }))
}

/// Each state's edges are a flat list of targets and indices of `labels`.
fn automaton(
    lexer: &Lexer,
    table: &Table<'_>,
    alphabet: &Alphabet,
    starts: [StateId; 6],
    accepts: Vec<Value>,
) -> Value {
    let (mut edges, mut labels) = (vec![Vec::new(); accepts.len()], Vec::new());
    let mut known = BTreeMap::new();
    for Edge { from, to, columns, label, .. } in table.edges() {
        let index = known.entry(columns).or_insert_with_key(|columns| {
            labels.push(json!({"text": label, "columns": columns}));
            labels.len() - 1
        });
        edges[from.index()].extend([to.index(), *index]);
    }
    let texts = (0..accepts.len()).map(|state| table.accepts_text(StateId::new(state)));
    json!({
        "headings": table.headings(),
        "classes": Value::from_iter(alphabet.classes().iter().map(ranges)),
        "legend": ClassLabels::new(alphabet, &lexer.automata.class_names).legend,
        "starts": starts.map(StateId::index),
        "acceptTexts": Vec::from_iter(texts),
        "accepts": accepts,
        "edges": edges,
        "labels": labels,
    })
}

fn accepts(dfa: &Dfa, rules: &[usize]) -> Vec<Value> {
    dfa.states().map(|state| accept_list(dfa.accepts(state), rules)).collect()
}

/// Each is a rule, and a bit for each kind of neighbor that may come next.
fn accept_list(accepts: &[Accept], rules: &[usize]) -> Value {
    accepts.iter().map(|accept| json!([rules[accept.rule.index()], accept.before.bits()])).collect()
}

fn ranges(set: &SymbolSet) -> Value {
    set.ranges().map(|range| json!([range.start(), range.end()])).collect()
}

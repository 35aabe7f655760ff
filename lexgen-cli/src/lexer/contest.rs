//! What happened at one place in a text: the states visited, and every rule that was in the running.

use std::collections::{BTreeMap, BTreeSet};

use automata_engine::{Accept, Dfa, Encoding, Neighbor, StateId, Symbol};

use super::scan::Machine;
use super::text::symbols;
use lexgen_codegen::EngineOptions;

pub(super) struct Contest {
    /// Each state of the minimal DFA that was visited, with the offset at which it was.
    pub(super) path: Vec<(StateId, usize)>,
    /// The symbol on which the last state has no move, unless the text ends there.
    pub(super) refused: Option<Symbol>,
    pub(super) candidates: Vec<Candidate>,
}

/// A rule's longest match, or a longer text that it would match but for a condition.
pub(super) struct Candidate {
    pub(super) rule: usize,
    pub(super) end: usize,
    pub(super) unmet: Option<String>,
}

impl Contest {
    /// The minimal DFA has forgotten the rules that lose, so those come from the subset DFA.
    pub(super) fn at(machine: &Machine<'_>, bytes: &[u8], start: usize, mode: usize) -> Self {
        let (automata, encoding) =
            (&machine.lexer.automata.modes[mode], machine.lexer.spec.encoding());
        let path = visits(&automata.minimal, bytes, start);
        let stop = path.last().map_or(start, |&(_, offset)| offset);
        let (mut met, mut unmet) = (BTreeMap::new(), BTreeMap::new());
        for (state, end) in visits(&automata.subset, bytes, start).into_iter().rev() {
            for accept in automata.subset.accepts(state) {
                let rule = automata.rules[accept.rule.index()];
                if !met.contains_key(&rule) {
                    let is_in_marker = || {
                        let forbidden = automata.forbidden[accept.rule.index()];
                        forbidden.is_some_and(|look_ahead| machine.sees(look_ahead, bytes, end))
                    };
                    let marker = machine.lexer.spec.rules[rule].until.as_ref();
                    let failure =
                        unmet_condition(machine, rule, accept, bytes, end).or_else(|| {
                            let marker = marker.filter(|_| is_in_marker())?.shown();
                            Some(format!("it reaches into {marker}"))
                        });
                    let found = if failure.is_some() { &mut unmet } else { &mut met };
                    found.entry(rule).or_insert(Candidate { rule, end, unmet: failure });
                }
            }
        }
        let refused = symbols(&bytes[stop..], encoding).next().map(|(symbol, _)| symbol);
        Self { path, refused, candidates: met.into_values().chain(unmet.into_values()).collect() }
    }
}

fn visits(dfa: &Dfa, bytes: &[u8], start: usize) -> Vec<(StateId, usize)> {
    let encoding = dfa.alphabet().encoding();
    let starts_symbol = |&byte: &u8| encoding == Encoding::Bytes || byte & 0xC0 != 0x80;
    let previous = bytes[..start].iter().rposition(starts_symbol);
    let before = previous.map_or(Neighbor::Edge, |at| neighbor(&bytes[at..], encoding));
    let mut rest = symbols(&bytes[start..], encoding);
    let step = |&(state, offset): &(StateId, usize)| {
        let (symbol, length) = rest.next()?;
        Some((dfa.step(state, symbol)?, offset + length))
    };
    std::iter::successors(Some((dfa.start_after(before), start)), step).collect()
}

fn neighbor(bytes: &[u8], encoding: Encoding) -> Neighbor {
    Neighbor::of(symbols(bytes, encoding).next().map(|(symbol, _)| symbol), encoding)
}

fn unmet_condition(
    machine: &Machine<'_>,
    rule: usize,
    accept: &Accept,
    bytes: &[u8],
    end: usize,
) -> Option<String> {
    let spec = &machine.lexer.spec;
    if !accept.before.contains(neighbor(&bytes[end..], spec.encoding())) {
        return Some(format!("it must come before {}", accept.before));
    }
    let (facts, rule) = (machine.lexer.automata.rules[rule], &spec.rules[rule]);
    let conditions = [
        (facts.followed_by, &rule.followed_by, true, "must"),
        (facts.not_followed_by, &rule.not_followed_by, false, "must not"),
    ];
    conditions.into_iter().find_map(|(look_ahead, pattern, wanted, verb)| {
        let (look_ahead, pattern) = look_ahead.zip(pattern.as_ref())?;
        (machine.sees(look_ahead, bytes, end) != wanted)
            .then(|| format!("it {verb} be followed by {}", pattern.shown()))
    })
}

/// The rules of `dfa` that a scan in `state` could still go on to match.
pub(super) fn rules_ahead(dfa: &Dfa, state: StateId) -> BTreeSet<usize> {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![state]);
    while let Some(state) = pending.pop() {
        let targets = dfa.moves(state).iter().map(|step| step.target);
        pending.extend(targets.filter(|&target| seen.insert(target)));
    }
    seen.iter().flat_map(|&state| dfa.accepts(state)).map(|accept| accept.rule.index()).collect()
}

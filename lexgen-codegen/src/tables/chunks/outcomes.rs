//! What the DFA does with every chunk that starts with a given byte. This is the proof behind a chunk
//! table.
//!
//! The chunks of a set are infinitely many. A state is *uniform* for an action if every string over
//! the set leads from it to a state that stops with that action. If the strings that reach no uniform
//! state are few, the action is the default and those that differ get keys. Otherwise the default is
//! `DEFER`, and keys are a matter of speed alone.

use lexgen_tables::action::{DEFER, SKIP};
use lexgen_tables::chunks::{BLOCK, KEY_BYTES, padding};

use super::ascii::{Ascii, AsciiDfa, Exits, LETTERS, bytes_of, has};
use super::sets::{Sets, fixed_tokens};

/// The most strings to try for one first byte.
const MOST_STRINGS: u32 = 4_000;

/// The bit by which the cases of a letter differ.
const CASE_BIT: u8 = 0x20;

/// The chunks with one first byte.
pub(super) struct Outcome {
    /// The action of those that have no key.
    pub(super) default: u32,
    /// Where the DFA may go on after one whose action is not `DEFER`.
    pub(super) exits: Exits,
    pub(super) keys: Vec<(u64, u32)>,
}

pub(super) struct Prover<'d> {
    dfa: &'d AsciiDfa,
    pub(super) folds_case: bool,
    predecessors: Vec<Vec<(Ascii, usize)>>,
    /// For a set and an action, the number of strings from each state that reach no uniform one.
    /// It is `None` until it is counted.
    counts: Vec<((Ascii, u32), Vec<Option<u32>>)>,
}

impl<'d> Prover<'d> {
    pub(super) fn new(dfa: &'d AsciiDfa) -> Self {
        let mut predecessors = vec![Vec::new(); dfa.states.len()];
        let mut by_letter_count = [0; 3];
        for (source, state) in dfa.states.iter().enumerate() {
            for &(bytes, target) in &state.moves {
                predecessors[target].push((bytes, source));
                let letters = (bytes & LETTERS).count_ones() as usize;
                by_letter_count[if letters <= 2 { letters } else { 0 }] += 1;
            }
        }
        // A keyword that ignores case is spelled in pairs of letters.
        let folds_case = by_letter_count[2] > by_letter_count[1];
        Self { dfa, folds_case, predecessors, counts: Vec::new() }
    }

    /// The outcome of the runs of `sets.of(first)`, whose first byte leads to `start`.
    pub(super) fn outcome(&mut self, sets: &Sets, first: u8, start: usize) -> Outcome {
        let (dfa, set) = (self.dfa, sets.of(first));
        let twin = first ^ CASE_BIT;
        let twin_differs = self.folds_case
            && sets.of(twin) != 0
            && !(sets.skip_exits.is_some() && has(sets.space, twin))
            && (sets.of(twin), dfa.first(twin)) != (set, Some(start));
        let speller = Speller { dfa, set, folds_case: self.folds_case, twin_differs };
        let mut outcome = Outcome { default: DEFER, exits: Exits::default(), keys: Vec::new() };
        let states;
        if let Some((default, counts)) = self.default_of(first, set, start) {
            outcome.default = default;
            speller.add_exceptions(counts, start, &mut vec![first], &mut outcome);
            states = dfa.reachable([start].into_iter(), set);
        } else {
            let tokens = fixed_tokens(dfa, first, set, KEY_BYTES);
            outcome.keys.extend(tokens.iter().map(|(text, _)| speller.key(text)));
            states = tokens.into_iter().map(|(_, state)| state).collect();
        }
        for state in states {
            outcome.exits = outcome.exits.with(dfa.states[state].exits.without(set));
        }
        outcome
    }

    /// The action of all but a few of the runs of `set` that start with `first`.
    pub(super) fn default_of(
        &mut self,
        first: u8,
        set: Ascii,
        start: usize,
    ) -> Option<(u32, &[Option<u32>])> {
        let settled = self.dfa.settles(first).or_else(|| self.settles_later(set, start))?;
        let action =
            Some(self.dfa.states[settled.0].stop).filter(|&stop| stop < DEFER.min(SKIP))?;
        let index = self.counts.iter().position(|known| known.0 == (set, action));
        let index = index.unwrap_or_else(|| {
            self.counts.push(((set, action), self.uniform_states(set, action)));
            self.counts.len() - 1
        });
        let speller =
            Speller { dfa: self.dfa, set, folds_case: self.folds_case, twin_differs: false };
        let counts = &mut self.counts[index].1;
        (speller.count(counts, start, 1) <= MOST_STRINGS).then_some((action, counts))
    }

    /// For a first byte that cannot be repeated, a state after it that stays on all of `set`.
    fn settles_later(&self, set: Ascii, start: usize) -> Option<(usize, Ascii)> {
        let stays = |&(_, state): &(Ascii, usize)| {
            let moves = &self.dfa.states[state].moves;
            moves
                .iter()
                .find(|step| step.1 == state && step.0 & set == set)
                .map(|step| (state, step.0))
        };
        self.dfa.states[start].moves.iter().filter(|step| step.0 & set != 0).find_map(stays)
    }

    /// A count of 0 for each uniform state.
    fn uniform_states(&self, set: Ascii, action: u32) -> Vec<Option<u32>> {
        let fits =
            |state: &super::ascii::State| state.stop == action && state.exits.ascii & set == set;
        let mut counts =
            Vec::from_iter(self.dfa.states.iter().map(|state| fits(state).then_some(0)));
        let mut pending =
            Vec::from_iter((0..counts.len()).filter(|&state| counts[state].is_none()));
        while let Some(state) = pending.pop() {
            for &(bytes, source) in &self.predecessors[state] {
                if bytes & set != 0 && counts[source].take().is_some() {
                    pending.push(source);
                }
            }
        }
        counts
    }
}

/// Goes through the strings over one set. Where case is folded, a byte and its twin share their keys.
struct Speller<'d> {
    dfa: &'d AsciiDfa,
    set: Ascii,
    folds_case: bool,
    /// Whether the twin of the first byte starts chunks that fare otherwise.
    twin_differs: bool,
}

impl Speller<'_> {
    /// Those of `bytes` in the set, but of twins that both are only one.
    fn distinct(&self, bytes: Ascii) -> impl Iterator<Item = u8> {
        let (bytes, folds_case) = (bytes & self.set, self.folds_case);
        bytes_of(bytes).filter(move |&byte| {
            !folds_case || byte & CASE_BIT != 0 || !has(bytes, byte | CASE_BIT)
        })
    }

    /// The strings from `state` that reach no uniform state. There is no end to them if the DFA can
    /// die, or go round, on the way.
    fn count(&self, counts: &mut [Option<u32>], state: usize, length: usize) -> u32 {
        if let Some(count) = counts[state] {
            return count;
        }
        counts[state] = Some(u32::MAX);
        let own = &self.dfa.states[state];
        if own.exits.ascii & self.set != self.set || length == BLOCK {
            return u32::MAX;
        }
        let mut count = 1_u32;
        for &(bytes, target) in own.moves.iter().filter(|step| step.0 & self.set != 0) {
            let further = self.count(counts, target, length + 1);
            if further > 0 {
                count = count
                    .saturating_add(further.saturating_mul(self.distinct(bytes).count() as u32));
            }
        }
        counts[state] = Some(count);
        count
    }

    /// Adds a key for each string from `text`, which leads to `state`, that lacks the default action.
    fn add_exceptions(
        &self,
        counts: &[Option<u32>],
        state: usize,
        text: &mut Vec<u8>,
        outcome: &mut Outcome,
    ) {
        if counts[state] == Some(0) || text.len() > BLOCK {
            return;
        }
        let own = &self.dfa.states[state];
        if own.stop != outcome.default {
            outcome.keys.push(self.key(text));
        }
        for &(bytes, target) in own.moves.iter().filter(|step| counts[step.1] != Some(0)) {
            for byte in self.distinct(bytes) {
                text.push(byte);
                self.add_exceptions(counts, target, text, outcome);
                text.pop();
            }
        }
    }

    /// The key of `text`, with its action if all chunks with that key lead through the same states.
    fn key(&self, text: &[u8]) -> (u64, u32) {
        let mut head = [0; KEY_BYTES];
        head.iter_mut().zip(text).for_each(|(slot, &byte)| *slot = byte);
        let step = |state: usize, &byte: &u8| {
            let [own, twin] = [byte, byte ^ CASE_BIT].map(|byte| self.dfa.states[state].next(byte));
            own.filter(|_| !self.folds_case || !has(self.set, byte ^ CASE_BIT) || own == twin)
        };
        let is_whole = text.len() <= KEY_BYTES && (text.len() == 1 || !self.twin_differs);
        let start = self.dfa.first(text[0]).filter(|_| is_whole);
        let state = start.and_then(|start| text[1..].iter().try_fold(start, step));
        let action = state.map(|state| self.dfa.states[state].stop).filter(|&stop| stop != SKIP);
        (u64::from_le_bytes(head) | padding(text.len(), self.folds_case), action.unwrap_or(DEFER))
    }
}

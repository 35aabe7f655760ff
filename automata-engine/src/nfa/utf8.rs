//! A set of characters as moves over UTF-8 bytes.

use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use crate::nfa::builder::NfaBuilder;
use crate::support::hash::FastMap;
use crate::{StateId, SymbolSet};

/// The moves of one state: a first byte, a last byte and a target.
type ByteMoves = Vec<(u8, u8, usize)>;

/// An acyclic automaton that reads one character of a set. Prefixes and suffixes are shared, so
/// the subset construction sees a few dozen moves at a time rather than a thousand alternatives.
pub(crate) struct Utf8Automaton {
    /// State 0 is the end, and the last one is the start.
    states: Vec<ByteMoves>,
}

impl Utf8Automaton {
    pub(crate) fn new(chars: &SymbolSet) -> Self {
        let ranges = chars.ranges.iter();
        let sequences: Vec<_> = ranges
            .filter_map(|&(first, last)| char::from_u32(first).zip(char::from_u32(last)))
            .flat_map(|(first, last)| Utf8Sequences::new(first, last))
            .collect();
        let sequences: Vec<_> = sequences.iter().map(|sequence| sequence.as_slice()).collect();
        let mut automaton = Self { states: vec![Vec::new()] };
        let start = automaton.moves_for(&sequences, &mut FastMap::default());
        automaton.states.push(start);
        automaton
    }

    /// Recurses once for each byte of a character, so at most four deep.
    fn moves_for(
        &mut self,
        sequences: &[&[Utf8Range]],
        known: &mut FastMap<ByteMoves, usize>,
    ) -> ByteMoves {
        let mut moves = Vec::new();
        for group in sequences.chunk_by(|a, b| a[0] == b[0]) {
            let mut target = 0;
            if group[0].len() > 1 {
                let tails: Vec<_> = group.iter().map(|sequence| &sequence[1..]).collect();
                let tail = self.moves_for(&tails, known);
                target = *known.entry(tail).or_insert_with_key(|tail| {
                    self.states.push(tail.clone());
                    self.states.len() - 1
                });
            }
            moves.push((group[0][0].start, group[0][0].end, target));
        }
        moves
    }

    pub(crate) fn inner_state_count(&self) -> usize {
        self.states.len() - 2
    }

    pub(crate) fn copy_into(&self, nfa: &mut NfaBuilder, from: StateId, to: StateId) {
        let mut ids = vec![to];
        ids.extend((0..self.inner_state_count()).map(|_| nfa.add_state()));
        ids.push(from);
        for (moves, &state) in self.states.iter().zip(&ids) {
            for &(first, last, target) in moves {
                let bytes = SymbolSet::from_ranges([first.into()..=last.into()]);
                nfa.add_move(state, &bytes, ids[target]);
            }
        }
    }
}

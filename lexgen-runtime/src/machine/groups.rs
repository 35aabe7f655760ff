//! Finding the named groups in a match, once it has won.

use lexgen_tables::EDGE;
use lexgen_tables::captures::{Boundary, Captures, DONE, TaggedDfa, UNSET};
use lexgen_tables::classes::is_continuation;

use super::steps;
use crate::Span;

/// The groups of one match.
#[derive(Debug)]
pub struct Groups<'c, R> {
    boundaries: &'c [[Boundary; 2]],
    matched: Span,
    registers: R,
}

impl<'c, R: AsRef<[usize]> + AsMut<[usize]>> Groups<'c, R> {
    /// Finds the groups of the match at `matched` in `bytes`, reading the match at most once. There
    /// must be as many `registers` as the rule needs, and all must be `UNSET`.
    #[inline(always)]
    pub fn find(bytes: &[u8], matched: Span, captures: &Captures<'c>, mut registers: R) -> Self {
        debug_assert!(registers.as_ref().iter().all(|&register| register == UNSET));
        if let Some(dfa) = &captures.dfa {
            run(dfa, bytes, &matched, registers.as_mut());
        }
        Self { boundaries: captures.groups, matched, registers }
    }

    /// The positions of the group with this index, or `None` if it took no part in the match.
    #[inline(always)]
    pub fn get(&self, group: usize) -> Option<Span> {
        let position = |boundary| match boundary {
            Boundary::FromStart(bytes) => Some(self.matched.start + bytes),
            Boundary::FromEnd(bytes) => Some(self.matched.end.wrapping_sub(bytes)),
            Boundary::Register(index) => {
                Some(self.registers.as_ref()[index]).filter(|&at| at != UNSET)
            }
        };
        let [start, end] = self.boundaries[group];
        Some(position(start)?..position(end)?)
    }
}

#[inline(always)]
fn run(dfa: &TaggedDfa<'_>, bytes: &[u8], matched: &Span, registers: &mut [usize]) {
    let neighbor = |position: Option<usize>| match position {
        Some(position) if !dfa.neighbors.is_empty() => {
            dfa.classes.at(bytes, position).map_or(EDGE, |(class, _)| dfa.neighbors[class].into())
        }
        _ => EDGE,
    };
    let starts_symbol = |&byte: &u8| !dfa.classes.utf8 || !is_continuation(byte);
    let (text, mut position) = (&bytes[..matched.end], matched.start);
    let mut state = match dfa.neighbors {
        [] => dfa.starts[EDGE],
        _ => dfa.starts[neighbor(text[..position].iter().rposition(starts_symbol))],
    };
    while let Some((class, width)) = dfa.classes.at(text, position) {
        steps::count(1);
        state = dfa.step(state, class, position, registers);
        if state == DONE {
            return;
        }
        position += width;
    }
    dfa.step(state, dfa.classes.count + neighbor(Some(position)), position, registers);
}

//! How to find the named groups in a match of one rule.

use crate::{ClassMap, Words};

/// The words that a step takes: its target, and its [copies](TaggedDfa::copies).
pub const STEP_WORDS: usize = 2;

/// The target of a step after which no register changes.
pub const DONE: u32 = u32::MAX;

/// What a register holds until it is set.
pub const UNSET: usize = usize::MAX;

/// The groups of one rule.
#[derive(Debug)]
pub struct Captures<'t> {
    /// The start and the end of each.
    pub groups: &'t [[Boundary; 2]],
    /// What sets the registers, if any boundary is in one.
    pub dfa: Option<TaggedDfa<'t>>,
}

/// Where a group starts or ends.
#[derive(Clone, Copy, Debug)]
pub enum Boundary {
    /// This many bytes after the start of the match.
    FromStart(usize),
    /// This many bytes before its end.
    FromEnd(usize),
    /// At the position in this register. If that is [`UNSET`], the group took no part.
    Register(usize),
}

/// A DFA whose steps copy registers. Register 0 holds the position before the step.
#[derive(Debug)]
pub struct TaggedDfa<'t> {
    /// From symbols to columns.
    pub classes: ClassMap<'t>,
    /// The kind of neighbor that each class is. Empty if the pattern has no anchors.
    pub neighbors: &'t [u8],
    /// The first state, after each kind of neighbor. A state is the word at which its row starts.
    pub starts: [u32; 6],
    /// A row has a step for each class, then one for the end before each kind of neighbor.
    pub steps: Words<'t>,
    /// Lists of [`copy_word`]s, each ended by a 0. A step has the index of its list, or 0 for none.
    ///
    /// There are no lists if the registers are few and all copies are from the position. A step then
    /// has a bit for each register that it sets.
    pub copies: Words<'t>,
}

/// A copy from the register `source` to `target`, which is not 0.
pub const fn copy_word(target: usize, source: usize) -> u32 {
    (target as u32) << 16 | source as u32
}

impl TaggedDfa<'_> {
    /// Makes the copies of the step from `state` on `column`, and gives its target.
    #[inline(always)]
    pub fn step(&self, state: u32, column: usize, position: usize, registers: &mut [usize]) -> u32 {
        let step = state as usize + column * STEP_WORDS;
        let mut index = self.steps.get(step + 1) as usize;
        if self.copies.is_empty() {
            for (bit, register) in registers.iter_mut().enumerate() {
                *register =
                    core::hint::select_unpredictable(index >> bit & 1 != 0, position, *register);
            }
        } else if index != 0 {
            registers[0] = position;
            while let copy @ 1.. = self.copies.get(index) {
                registers[(copy >> 16) as usize] = registers[copy as u16 as usize];
                index += 1;
            }
        }
        self.steps.get(step)
    }
}

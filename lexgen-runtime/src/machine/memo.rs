//! What keeps scanning linear when a scan can run far past its match and fail.
//!
//! With the rules `a` and `a+b`, each `a` of a long run would be scanned to the end of the run.
//! Reps (TOPLAS 1998) avoids that by remembering each pair of a state and a position that led to no
//! match. We call such a state *doomed* at that position.
//!
//! The DFA is deterministic, so the state after a doomed state is doomed at the next position. It
//! is therefore enough to keep the doomed states of one position, and to step them along with the
//! scan. That takes one bit for each state.

use core::fmt::Debug;

use lexgen_tables::Tables;

use super::{Text, steps};

/// Backing up this far is always allowed, since it adds only a constant to each match.
pub(super) const FREE_RESCAN: usize = 32;

/// Longer rescans may add up to this many times the input before the memo steps in.
const ALLOWANCE: usize = 2;

/// Whether direct code may go back to the match that ends at `end`, after the scan has failed at
/// `stop`. The failed step may have tried to read `reach` more bytes, and in a partial text those
/// must all have arrived.
#[inline]
pub fn may_back_up(text: Text<'_>, end: usize, stop: usize, reach: usize) -> bool {
    (!text.is_partial || stop + reach <= text.bytes.len()) && stop - end <= FREE_RESCAN
}

/// Counts the bytes that long rescans have read. The memo is slow, so it is used only once they
/// pass the allowance. A single unclosed comment does not do that.
#[derive(Clone, Debug)]
pub(super) struct RescanBudget {
    /// In units of [`FREE_RESCAN`] bytes.
    spent: u32,
}

impl RescanBudget {
    pub(super) const NEW: Self = Self { spent: 0 };

    /// Counts a rescan of `length` bytes, and says whether the allowance covers it.
    #[inline]
    pub(super) fn affords(&mut self, text: Text<'_>, length: usize) -> bool {
        if length <= FREE_RESCAN {
            return true;
        }
        self.spent = self.spent.saturating_add(units(length));
        self.spent <= units(text.bytes.len().saturating_mul(ALLOWANCE)).min(u32::MAX - 1)
    }

    /// Adjusts the count after a stream has dropped the first `length` bytes of its text.
    #[cfg(feature = "alloc")]
    pub(super) fn discard_front(&mut self, length: usize) {
        self.spent = self.spent.saturating_sub(units(length.saturating_mul(ALLOWANCE)));
    }
}

#[inline]
fn units(bytes: usize) -> u32 {
    u32::try_from(bytes / FREE_RESCAN).unwrap_or(u32::MAX)
}

/// A set of bits.
pub trait Bits: Clone + Debug + AsRef<[u64]> + AsMut<[u64]> {
    /// Whether the type has any bits. Most lexers cannot rescan without bound, so they have none,
    /// and the code of the memo is left out for them.
    const HAS_BITS: bool = size_of::<Self>() != 0;

    /// At least `count` bits, none of which is set.
    fn zeros(count: usize) -> Self;
}

impl<const N: usize> Bits for [u64; N] {
    #[inline]
    fn zeros(_: usize) -> Self {
        [0; N]
    }
}

#[cfg(feature = "alloc")]
impl Bits for alloc::vec::Vec<u64> {
    fn zeros(count: usize) -> Self {
        alloc::vec![0; count.div_ceil(64)]
    }
}

/// The states from which no match ends after `position`, as bits over [`Tables::rescanning`].
#[derive(Clone, Debug)]
pub(super) struct Memo<B> {
    doomed: B,
    position: usize,
}

impl<B: Bits> Memo<B> {
    /// A memo that knows nothing.
    #[inline]
    pub(super) fn new(tables: &Tables<'_>) -> Self {
        Self { doomed: B::zeros(tables.rescanning.len()), position: 0 }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        !B::HAS_BITS || self.doomed.as_ref().iter().all(|&word| word == 0)
    }

    /// Whether a scan in `state` at `position` can find no further match.
    pub(super) fn dooms(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        state: u32,
        position: usize,
    ) -> bool {
        self.advance(tables, bytes, position);
        let is_set = |bit: usize| self.doomed.as_ref()[bit / 64] >> (bit % 64) & 1 != 0;
        self.position == position && tables.rescanning.position(state).is_some_and(is_set)
    }

    /// Notes that a scan in `state` at `position` found no further match.
    pub(super) fn remember(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        state: u32,
        position: usize,
    ) {
        // After a rewind the memo may be for a later position. It cannot step back, so it starts
        // afresh.
        if self.position > position {
            *self = Self::new(tables);
        }
        self.advance(tables, bytes, position);
        self.insert(tables, state);
    }

    fn insert(&mut self, tables: &Tables<'_>, state: u32) {
        if let Some(bit) = tables.rescanning.position(state) {
            self.doomed.as_mut()[bit / 64] |= 1 << (bit % 64);
        }
    }

    /// Steps the doomed states up to `position`, unless they are already past it.
    #[inline]
    pub(super) fn advance(&mut self, tables: &Tables<'_>, bytes: &[u8], position: usize) {
        while self.position < position && !self.is_empty() {
            let Some((class, width)) = tables.classes.at(bytes, self.position) else { break };
            steps::count(1);
            let before = self.doomed.clone();
            self.doomed.as_mut().fill(0);
            for (index, mut word) in before.as_ref().iter().copied().enumerate() {
                while word != 0 {
                    let state = tables.rescanning.get(index * 64 + word.trailing_zeros() as usize);
                    if let Some(target) = tables.rows.next(state, class) {
                        self.insert(tables, target);
                    }
                    word &= word - 1;
                }
            }
            self.position += width;
        }
        if self.is_empty() {
            self.position = position;
        }
    }

    /// Adjusts the memo for a stream that is about to drop the first `length` of `bytes`.
    #[cfg(feature = "alloc")]
    pub(super) fn discard_front(&mut self, tables: &Tables<'_>, bytes: &[u8], length: usize) {
        self.advance(tables, bytes, length);
        self.position -= length;
    }
}

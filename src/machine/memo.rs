//! What keeps scanning linear when a scan can run far past its match and fail.
//!
//! With the rules `a` and `a+b`, each `a` of a long run would be scanned to the end of the run.
//! Reps (TOPLAS 1998) avoids that by remembering each (state, position) that led nowhere. Those
//! pairs lie on deterministic paths, so it is enough to keep the *doomed* states at one position
//! and step them along with the scan. That takes one bit a state, and no allocation.

use core::fmt::Debug;

use lexgen_tables::Tables;

use super::steps;

/// A set of bits of a fixed size.
pub trait Bits: Clone + Debug + AsRef<[u64]> + AsMut<[u64]> {}

impl<B: Clone + Debug + AsRef<[u64]> + AsMut<[u64]>> Bits for B {}

/// The states from which no match ends after `position`, as bits over [`Tables::rescanning`].
#[derive(Clone, Debug)]
pub(super) struct Memo<B> {
    doomed: B,
    position: usize,
}

impl<B: Bits> Memo<B> {
    /// Most lexers cannot rescan without bound, and need not compile the rest of this file.
    pub(super) const HAS_BITS: bool = size_of::<B>() != 0;

    /// A memo that knows nothing. `zeros` has a bit for each rescanning state.
    #[inline]
    pub(super) fn new(zeros: B) -> Self {
        Self { doomed: zeros, position: 0 }
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        !Self::HAS_BITS || self.doomed.as_ref().iter().all(|&word| word == 0)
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
        // After a rewind the memo is ahead, and did not spare this scan.
        if self.position > position {
            self.clear();
        }
        self.advance(tables, bytes, position);
        self.insert(tables, state);
    }

    pub(super) fn clear(&mut self) {
        if Self::HAS_BITS {
            self.doomed.as_mut().fill(0);
        }
        self.position = 0;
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

    /// Follows a stream that drops the first `length` of `bytes`.
    #[cfg(feature = "alloc")]
    pub(super) fn discard_front(&mut self, tables: &Tables<'_>, bytes: &[u8], length: usize) {
        self.advance(tables, bytes, length);
        self.position -= length;
    }
}

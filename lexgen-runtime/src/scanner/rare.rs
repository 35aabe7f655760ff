//! The state that most scans never need. Until a scan does, this state takes one word of the
//! scanner.

#[cfg(feature = "alloc")]
use alloc::{boxed::Box, vec::Vec};
use core::any::TypeId;

use super::input::Input;
use super::place::Place;
use crate::Span;
use crate::error::fault::Fault;
use crate::machine::search::SearchCache;
use crate::modes::ModeState;

pub(super) struct Rare<'s, Item, S: ?Sized, MemoBits> {
    pub(super) saved_work: SavedWork<MemoBits>,
    /// Peeked items that change more than the span, with the next item on top. There are several
    /// when the callback of a peeked item peeks too. They are valid only while the matcher's action
    /// is `PEEKED_RARE`.
    pub(super) peeked: Stack<Peeked<'s, Item, S>>,
    /// The lexers that calls of `morph` came from, with the latest on top, and the modes that each
    /// had.
    pub(super) outer_lexers: Stack<(fn() -> TypeId, ModeState)>,
}

/// The results of unfinished or failed searches, which spare a scan from reading a long stretch of
/// text again. They do not depend on the token type, so a stream can keep them between items.
#[derive(Clone)]
pub(crate) struct SavedWork<MemoBits> {
    pub(crate) search: Option<SearchCache<MemoBits>>,
    pub(super) closer: Option<MissingCloser>,
    pub(super) token: Option<OpenToken>,
}

#[cfg(feature = "alloc")]
pub(crate) type SavedWorkOf<M> = SavedWork<<M as crate::machine::Machine>::MemoBits>;

/// A search of `bump_through` that ran out of input.
#[derive(Clone)]
pub(super) struct MissingCloser {
    /// The offsets of the text that does not hold the closer.
    pub(super) searched: Span,
    pub(super) closer_hash: u64,
}

/// A token with `through` that ran out of input. All its spans are offsets, not positions.
#[derive(Clone)]
pub(super) struct OpenToken {
    pub(super) action: u32,
    pub(super) opener: Span,
    /// The first text inside it that no rule matches.
    pub(super) unmatched: Option<Fault>,
    /// How far the scan had got.
    pub(super) inside: Place,
}

/// An item, and where the scanner is after it.
pub(super) struct Peeked<'s, Item, S: ?Sized> {
    pub(super) item: Option<Item>,
    pub(super) place: Place,
    /// The new input, if the item's callback has replaced the source.
    pub(super) input: Option<Input<'s, S>>,
}

impl<MemoBits> SavedWork<MemoBits> {
    pub(super) const EMPTY: Self = Self { search: None, closer: None, token: None };

    pub(super) fn is_empty(&self) -> bool {
        self.search.is_none() && self.closer.is_none() && self.token.is_none()
    }
}

impl<Item, S: ?Sized, MemoBits> Default for Rare<'_, Item, S, MemoBits> {
    fn default() -> Self {
        Self {
            saved_work: SavedWork::EMPTY,
            peeked: Stack::default(),
            outer_lexers: Stack::default(),
        }
    }
}

impl<Item: Clone, S: ?Sized, MemoBits: Clone> Rare<'_, Item, S, MemoBits> {
    /// A clone, or `Lazy::NONE` if nothing is worth cloning. `has_peeked` says whether the peeked
    /// items are still valid.
    #[cold]
    #[inline(never)]
    pub(super) fn clone_unless_empty(&self, has_peeked: bool) -> Lazy<Self> {
        let mut clone = Lazy::NONE;
        if has_peeked || !self.saved_work.is_empty() || !self.outer_lexers.as_slice().is_empty() {
            let rare: &mut Self = clone.get_or_default();
            (rare.saved_work, rare.outer_lexers) =
                (self.saved_work.clone(), self.outer_lexers.clone());
            for Peeked { item, place, input } in self.peeked.as_slice() {
                let (item, place, input) = (item.clone(), place.clone(), input.clone());
                rare.peeked.push(Peeked { item, place, input });
            }
        }
        clone
    }
}

/// A value that is made when it is first needed. It is boxed, unless the feature `alloc` is off.
pub(super) struct Lazy<T>(
    #[cfg(feature = "alloc")] Option<Box<T>>,
    #[cfg(not(feature = "alloc"))] Option<T>,
);

#[allow(clippy::manual_map, clippy::needless_match, reason = "`Some(value)` looks through a box")]
impl<T: Default> Lazy<T> {
    pub(super) const NONE: Self = Self(None);

    #[inline(always)]
    pub(super) fn get(&self) -> Option<&T> {
        if let Some(value) = &self.0 { Some(value) } else { None }
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self) -> Option<&mut T> {
        if let Some(value) = &mut self.0 { Some(value) } else { None }
    }

    pub(super) fn get_or_default(&mut self) -> &mut T {
        self.0.get_or_insert_default()
    }
}

impl<Item, S: ?Sized, MemoBits> Lazy<Rare<'_, Item, S, MemoBits>> {
    #[inline(always)]
    pub(super) fn has_search_cache(&self) -> bool {
        self.get().is_some_and(|rare| rare.saved_work.search.is_some())
    }
}

/// A stack. Without `alloc` it holds only its top, which a push replaces.
#[derive(Clone)]
pub(super) struct Stack<T>(
    #[cfg(feature = "alloc")] Vec<T>,
    #[cfg(not(feature = "alloc"))] Option<T>,
);

impl<T> Default for Stack<T> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<T> Stack<T> {
    /// From the bottom up.
    pub(super) fn as_slice(&self) -> &[T] {
        self.0.as_slice()
    }

    pub(super) fn push(&mut self, item: T) {
        #[cfg(feature = "alloc")]
        self.0.push(item);
        #[cfg(not(feature = "alloc"))]
        self.0.replace(item);
    }

    pub(super) fn pop(&mut self) -> Option<T> {
        #[cfg(feature = "alloc")]
        return self.0.pop();
        #[cfg(not(feature = "alloc"))]
        return self.0.take();
    }

    pub(super) fn clear(&mut self) {
        while self.pop().is_some() {}
    }
}

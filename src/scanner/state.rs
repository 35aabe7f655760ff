//! What a scanner holds beside its cursor.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::any::TypeId;

use super::fault::Fault;
use super::input::Input;
use super::place::Ending;
use crate::Span;
use crate::modes::ModeState;

/// The callbacks that are running. A clone or a `morph` inside one inherits this.
#[derive(Clone, Debug)]
pub(super) struct Calls {
    pub(super) depth: u8,
    /// Whether they have met the end of a partial input.
    pub(super) waiting: bool,
    /// What the error callback at this depth was asked about.
    pub(super) reporting: Option<(u8, Fault)>,
    pub(super) groups: Option<OfferedGroups>,
}

/// The groups that the callback at `depth` can ask for. They are found only if it does.
#[derive(Clone, Debug)]
pub(super) struct OfferedGroups {
    pub(super) depth: u8,
    pub(super) matched: Span,
    pub(super) find: FindGroup,
}

/// The place in some bytes of the group with a name, given that of the match.
pub(super) type FindGroup = fn(&[u8], Span, &str) -> Option<Span>;

impl Calls {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self { depth: 0, waiting: false, reporting: None, groups: None }
    }
}

/// A lexer that `morph` has left, and its modes for when the scanner comes back to it.
#[derive(Clone, Debug)]
pub(super) struct OuterLexer {
    pub(super) machine: TypeId,
    pub(super) modes: ModeState,
}

/// The items that are scanned and not yet taken, in order. Each starts where the one before ends,
/// and the first where the scanner is. There are several when the callback of a peeked item peeks.
pub(super) struct Lookahead<'s, Item, S: ?Sized> {
    pub(super) next: Option<Peeked<'s, Item, S>>,
    /// The nearest last. Empty if `next` is.
    #[cfg(feature = "alloc")]
    pub(super) further: Vec<Peeked<'s, Item, S>>,
}

/// An item, and where the scanner is after it.
pub(super) struct Peeked<'s, Item, S: ?Sized> {
    pub(super) item: Option<Item>,
    pub(super) span: Span,
    /// `None` if the span is all that changes.
    pub(super) effects: Option<(ModeState, Ending, Input<'s, S>)>,
}

impl<Item, S: ?Sized> Lookahead<'_, Item, S> {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            next: None,
            #[cfg(feature = "alloc")]
            further: Vec::new(),
        }
    }
}

impl<Item: Clone, S: ?Sized> Clone for Lookahead<'_, Item, S> {
    fn clone(&self) -> Self {
        Self {
            next: self.next.clone(),
            #[cfg(feature = "alloc")]
            further: self.further.clone(),
        }
    }
}

impl<Item: Clone, S: ?Sized> Clone for Peeked<'_, Item, S> {
    fn clone(&self) -> Self {
        Self { item: self.item.clone(), span: self.span.clone(), effects: self.effects.clone() }
    }
}

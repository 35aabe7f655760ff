//! A place with the caches that speed up scanning from it. It knows nothing of token types, so the
//! `lexgen` command drives it too.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;

use lexgen_tables::EDGE;
use lexgen_tables::action::DEFER;

use super::place::{AtEnd, Place};
use crate::Span;
use crate::machine::Automaton;
use crate::machine::matcher::Matcher;
use crate::machine::memo::Bits;
use crate::machine::text::Window;
use crate::modes::{ModeChange, ModeState};

/// Every method that changes the place tells the matcher.
#[derive(Clone, Debug)]
pub struct Cursor<B> {
    place: Place,
    matcher: Matcher<B>,
    /// A search of `bump_through` that ran out of input, for its callback's next run.
    pub(super) failed_search: Option<FailedSearch>,
    #[cfg(feature = "alloc")]
    pub(super) open_token: Option<Box<OpenToken<B>>>,
}

/// A token with `through` that ran out of input, and the cursor inside it.
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub(super) struct OpenToken<B> {
    pub(super) action: u32,
    pub(super) opener: Span,
    pub(super) unmatched: Option<Span>,
    pub(super) cursor: Cursor<B>,
}

#[derive(Clone, Debug)]
pub(super) struct FailedSearch {
    pub(super) searched: Span,
    pub(super) closer_hash: u64,
}

impl<B: Bits> Cursor<B> {
    /// A cursor at the start of the input. `empty_memo` has a bit for each rescanning state.
    #[inline(always)]
    pub fn new(empty_memo: B) -> Self {
        Self::at(Place::new(0..0, ModeState::new()), empty_memo)
    }

    #[inline(always)]
    pub(super) fn at(place: Place, empty_memo: B) -> Self {
        Self {
            place,
            matcher: Matcher::new(empty_memo),
            failed_search: None,
            #[cfg(feature = "alloc")]
            open_token: None,
        }
    }

    /// The span of the last match.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.place.span.start..self.place.span.end
    }

    /// The index of the current mode.
    #[inline(always)]
    pub fn mode(&self) -> usize {
        self.place.modes.current
    }

    #[inline(always)]
    pub(crate) fn place(&self) -> &Place {
        &self.place
    }

    /// Moves to the next match that is not a plain skip, and gives its action.
    #[inline(always)]
    pub fn advance(&mut self, automaton: impl Automaton, window: impl Window) -> u32 {
        self.matcher.advance(automaton, window, &self.place.modes.current, &mut self.place.span)
    }

    /// The action of the mode's `otherwise`. That is a rule that matches the empty text, so the matcher
    /// finds it anywhere but at the end of the input, where the caller must carry it out.
    #[inline]
    pub fn otherwise(&self, automaton: impl Automaton) -> Option<u32> {
        let tables = automaton.tables();
        let starts = tables.starts.get(self.mode()).filter(|_| tables.starts.len() > 1)?;
        Some(tables.stop_action(starts[EDGE])).filter(|&action| action != DEFER)
    }

    /// What comes next, once [`advance`](Self::advance) has met the end of the input and no
    /// [`otherwise`](Self::otherwise) is left.
    #[inline]
    pub fn next_at_end(&mut self) -> AtEnd {
        self.place.next_at_end()
    }

    /// Changes the mode after the current match.
    #[inline]
    pub fn change_mode(&mut self, automaton: impl Automaton, change: ModeChange) {
        self.edit(automaton, |place| place.modes.change(change, place.span.clone()));
    }

    /// Changes the place in any way, within the same input.
    #[inline]
    pub(crate) fn edit(&mut self, automaton: impl Automaton, edit: impl FnOnce(&mut Place)) {
        edit(&mut self.place);
        self.matcher.seek(automaton, self.place.modes.current, self.place.span.end);
    }

    /// The place alone, for a peek to step back over its item and later forward again. In between the
    /// caches are ahead, so the cursor must not advance unless it is [edited](Self::edit) first.
    #[inline(always)]
    pub(super) fn place_behind_peek(&mut self) -> &mut Place {
        &mut self.place
    }

    /// Drops every cache, as it must when the input changes other than by growing.
    pub(crate) fn forget_input(&mut self) {
        self.matcher.clear();
        self.failed_search = None;
        #[cfg(feature = "alloc")]
        {
            self.open_token = None;
        }
    }

    /// Follows a stream that drops the first `length` of `bytes`.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard_front(&mut self, automaton: impl Automaton, bytes: &[u8], length: usize) {
        self.matcher.discard_front(automaton, bytes, length);
        if let Some(open) = &mut self.open_token {
            open.cursor.matcher.discard_front(automaton, bytes, length);
        }
    }
}

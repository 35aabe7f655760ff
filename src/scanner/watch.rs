//! How a [`TokenList`](crate::TokenList) learns what its items depend on.
//!
//! The matcher does not say how far it has read, and must not pay for saying so. A watched scanner is
//! therefore a partial one, over a *window* at the start of the text. Whatever it yields is certain
//! for any text after the window. Where it would wait for input, it widens the window instead.
//! Callbacks see the whole text, and the watch notes when they do.

use super::input::Sequel;
use super::{Lexer, Scanner};
use crate::Source;
use crate::shared::{AtomicBool, AtomicUsize, Relaxed};

/// The least that a window grows by when a match runs into its end.
const LEAST_GROWTH: usize = 128;

/// Clones of a scanner share it.
pub(crate) struct Watch<'s, S: ?Sized> {
    whole: &'s S,
    reach: AtomicUsize,
    looks_back: AtomicBool,
}

/// What some items depend on, beside the state that they start from and the character before them.
#[cfg(feature = "alloc")]
pub(crate) struct Reads {
    /// The text up to this offset. It is `usize::MAX` if it matters where the text ends.
    pub(crate) reach: usize,
    /// All the text before them, or its length.
    pub(crate) looks_back: bool,
}

impl<'s, S: ?Sized> Watch<'s, S> {
    #[cfg(feature = "alloc")]
    pub(crate) fn new(whole: &'s S) -> Self {
        Self { whole, reach: AtomicUsize::new(0), looks_back: AtomicBool::new(false) }
    }

    fn note_reach(&self, reach: usize) {
        self.reach.store(reach.max(self.reach.load(Relaxed)), Relaxed);
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A scanner with an empty window.
    #[cfg(feature = "alloc")]
    pub(crate) fn watched(watch: &'s Watch<'s, T::Source>, extras: T::Extras) -> Self {
        let mut scanner = Self::partial_with_extras(watch.whole, extras);
        scanner.input.watch = Some(watch);
        scanner.set_window(0);
        scanner
    }

    /// What has been read since the last call.
    ///
    /// # Panics
    /// If a callback has replaced the scanner with one over another source.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_reads(&mut self) -> Reads {
        let watch = self.input.watch.expect("a callback replaced the source of a token list");
        let looks_back = core::mem::take(self.gave_span.get_mut()) | watch.looks_back.load(Relaxed);
        let reads = Reads { reach: watch.reach.load(Relaxed), looks_back };
        watch.reach.store(self.window_reach(), Relaxed);
        watch.looks_back.store(false, Relaxed);
        reads
    }

    /// Widens the window of a watched scanner to hold the text up to `end`, if there is that much.
    /// A peeked item must be dropped after this.
    #[inline]
    pub(crate) fn widen_to(&mut self, end: usize) {
        if self.input.watch.is_some() && end > self.input.end() {
            self.set_window(end);
        }
    }

    /// Widens the window for a match that needs more, and says whether the scanner has one. It grows
    /// with the match, since a look-ahead starts over each time.
    #[inline]
    pub(super) fn widen(&mut self) -> bool {
        let (start, end) = (self.cursor.span().start, self.input.end());
        self.widen_to(end.saturating_add(LEAST_GROWTH.max((end - start) / 4)));
        self.input.watch.is_some()
    }

    #[cold]
    fn set_window(&mut self, end: usize) {
        let Some(watch) = self.input.watch else { return };
        self.input.source = crate::source::Text::prefix(watch.whole, end);
        let is_whole = self.input.end() == watch.whole.as_ref().len();
        self.input.sequel = if is_whole { Sequel::None } else { Sequel::More };
        watch.note_reach(self.window_reach());
    }

    fn window_reach(&self) -> usize {
        if self.input.is_partial() { self.input.end() } else { usize::MAX }
    }

    /// The text from `start` on, past any window. The caller sees to it that the watch learns how
    /// much of it matters.
    #[inline]
    pub(super) fn text_from(&self, start: usize) -> <T::Source as Source>::Slice<'s> {
        let beyond = self
            .input
            .watch
            .and_then(|Watch { whole, .. }| whole.slice(start..whole.as_ref().len()));
        beyond.unwrap_or_else(|| self.input.slice(start..self.input.end()))
    }

    /// The source past any window, for a callback that may read all of it.
    #[inline]
    pub(super) fn note_looking_ahead(&self) -> &'s T::Source {
        self.input.watch.map_or(self.input.source, |watch| {
            watch.note_reach(usize::MAX);
            watch.whole
        })
    }

    /// Notes that an item is shown the text before it, or an offset.
    #[inline(always)]
    pub(crate) fn note_looking_back(&self) {
        if let Some(watch) = self.input.watch {
            watch.looks_back.store(true, Relaxed);
        }
    }

    /// The same, but only inside a callback.
    #[inline(always)]
    pub(crate) fn note_offset(&self) {
        if T::__MAY_SEE_OFFSETS && self.calls.depth != 0 {
            self.note_looking_back();
        }
    }

    /// The same for `span`, which is in every caller's loop. A branch there would keep the optimiser
    /// from joining `next` to what takes its item, so this is a store whoever calls. The runtime
    /// itself therefore asks the cursor.
    #[inline(always)]
    pub(super) fn note_span(&self) {
        if T::__MAY_SEE_OFFSETS {
            self.gave_span.store(true, Relaxed);
        }
    }
}

//! The text that a scanner reads, and how it sits in the whole input.
//!
//! Whatever a callback learns about the text, it learns through [`Input`]. So this file is all that a
//! stream or a token list needs to share with the scanner that it runs.

use crate::machine::Text;
use crate::shared::{AtomicBool, AtomicUsize, Relaxed};
use crate::source::known_slice;
use crate::{Source, Span};

/// The least that a window grows by when a match runs into its end.
const LEAST_GROWTH: usize = 128;

pub(crate) struct Input<'s, S: ?Sized> {
    /// The text in memory.
    source: &'s S,
    /// How many bytes of a stream come before `source`. Adding the length of `source` does not
    /// overflow.
    offset: usize,
    after: After,
    host: Option<&'s Host<'s, S>>,
    /// Whether a callback has met the end of a partial text.
    is_waiting: bool,
    /// Whether the user's code has seen an offset or earlier text. Only a token list reads this. It
    /// is set for every scanner, because `span` is in every caller's loop, where a store costs less
    /// than testing for a host.
    has_looked_back: AtomicBool,
}

/// What comes after the text in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum After {
    /// Nothing: the input ends here.
    End = 0,
    /// Input that has not arrived.
    More,
    /// Invalid UTF-8 or a failed read in a stream. No token can reach past it, but it does not
    /// count as the end of the input.
    #[cfg(feature = "alloc")]
    BadInput,
}

/// What a stream or a token list shares with its scanner, and with any clones that callbacks make.
#[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "both hosts need `alloc`"))]
pub(crate) enum Host<'s, S: ?Sized> {
    Stream {
        /// Whether a callback waits for input. A clone's own flag would not reach the stream.
        is_waiting: AtomicBool,
    },
    /// A token list must know how far the scan has read for each item. The matcher does not track
    /// that, since it would slow every other scan. So the list gives its scanner a *window*: a
    /// prefix of the whole text, marked as partial. Any match that the scanner finds in the window
    /// is certain, whatever follows. Where a stream would wait for input, the window widens
    /// instead.
    List {
        /// The whole text.
        whole: &'s S,
        /// How far the scan may have read, or `usize::MAX` if it has seen where the text ends.
        reach: AtomicUsize,
        /// Whether a callback has cloned the scanner, and so may have looked back unnoticed.
        looks_back: AtomicBool,
    },
}

impl<'s, S: Source + ?Sized> Input<'s, S> {
    #[inline(always)]
    pub(crate) fn new(
        source: &'s S,
        offset: usize,
        after: After,
        host: Option<&'s Host<'s, S>>,
    ) -> Self {
        debug_assert!(offset.checked_add(source.as_ref().len()).is_some());
        Self {
            source,
            offset,
            after,
            host,
            is_waiting: false,
            has_looked_back: AtomicBool::new(false),
        }
    }

    #[inline(always)]
    pub(crate) fn text(&self) -> Text<'s> {
        Text { bytes: self.source.as_ref(), is_partial: self.is_partial() }
    }

    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        self.after == After::More
    }

    #[inline(always)]
    pub(super) fn after(&self) -> After {
        self.after
    }

    /// The text at `span`, unless that is not in memory or cuts a character.
    #[inline(always)]
    pub(super) fn get(&self, span: Span) -> Option<S::Slice<'s>> {
        self.source.slice(span)
    }

    #[inline(always)]
    pub(crate) fn slice(&self, span: Span) -> S::Slice<'s> {
        known_slice(self.source, span)
    }

    /// The offsets of the positions `span`, for the runtime's own use.
    #[inline(always)]
    pub(crate) fn offsets(&self, span: Span) -> Span {
        span.start.wrapping_add(self.offset)..span.end.wrapping_add(self.offset)
    }

    /// The offsets of the positions `span`, to show to the user's code.
    #[inline(always)]
    pub(crate) fn offsets_for_user(&self, span: Span) -> Span {
        self.note_looking_back();
        self.offsets(span)
    }

    /// The position of `offset`. The subtraction wraps around if that offset is no longer in
    /// memory.
    #[inline(always)]
    pub(crate) fn position(&self, offset: usize) -> usize {
        offset.wrapping_sub(self.offset)
    }

    /// Notes that the user's code has seen an offset, or the text before the current item.
    #[inline(always)]
    pub(super) fn note_looking_back(&self) {
        self.has_looked_back.store(true, Relaxed);
    }

    /// All the text in memory, including what lies past a token list's window. The caller must
    /// [widen](Self::widen_to) the window over the part that it uses.
    #[inline(always)]
    pub(super) fn whole(&self) -> &'s S {
        if let Some(Host::List { whole, .. }) = self.host { whole } else { self.source }
    }

    /// Like [`whole`](Self::whole), but for the user's code. That code may read all of the text, so
    /// a token list must assume that it has.
    #[inline(always)]
    pub(super) fn whole_for_user(&self) -> &'s S {
        let Some(Host::List { whole, reach, .. }) = self.host else { return self.source };
        reach.store(usize::MAX, Relaxed);
        whole
    }

    /// Widens the window of a token list's scanner to hold the text up to `end`, or all that there is.
    #[inline]
    pub(crate) fn widen_to(&mut self, end: usize) {
        if let Some(Host::List { whole, reach, .. }) = self.host
            && end > self.source.as_ref().len()
        {
            self.source = whole.prefix(end);
            let is_whole = self.source.as_ref().len() == whole.as_ref().len();
            self.after = if is_whole { After::End } else { After::More };
            reach.store(self.window_reach().max(reach.load(Relaxed)), Relaxed);
        }
    }

    /// Widens the window, because the match at `start` has run into its end. It returns `false` if
    /// this scanner has no window.
    pub(super) fn widen_for_match(&mut self, start: usize) -> bool {
        let end = self.source.as_ref().len();
        self.widen_to(end.saturating_add(LEAST_GROWTH.max((end - start) / 4)));
        self.has_window()
    }

    fn has_window(&self) -> bool {
        matches!(self.host, Some(Host::List { .. }))
    }

    fn window_reach(&self) -> usize {
        if self.is_partial() { self.source.as_ref().len() } else { usize::MAX }
    }

    /// For a token list: what the items that were scanned since the last call depend on.
    ///
    /// The first part is the offset up to which they may have read, or `usize::MAX` if it matters
    /// where the text ends. The second says whether they also depend on the text before them. The
    /// result is `None` if a callback has replaced the scanner with one over another source.
    #[cfg(feature = "alloc")]
    pub(crate) fn take_dependencies(&mut self) -> Option<(usize, bool)> {
        let Some(Host::List { reach, looks_back, .. }) = self.host else { return None };
        let has_looked_back = core::mem::take(self.has_looked_back.get_mut());
        let reads = (reach.load(Relaxed), has_looked_back || looks_back.load(Relaxed));
        reach.store(self.window_reach(), Relaxed);
        looks_back.store(false, Relaxed);
        Some(reads)
    }

    /// Whether a callback can wait for more input. In a token list it cannot, since the whole text
    /// is there already.
    #[inline]
    pub(super) fn can_wait(&self) -> bool {
        self.is_partial() && !self.has_window()
    }

    pub(super) fn set_waiting(&mut self, waits: bool) {
        self.is_waiting = waits;
        if let Some(Host::Stream { is_waiting }) = self.host {
            is_waiting.store(waits, Relaxed);
        }
    }

    pub(super) fn is_waiting(&self) -> bool {
        self.is_waiting
            || matches!(self.host, Some(Host::Stream { is_waiting }) if is_waiting.load(Relaxed))
    }

    /// Whether both inputs have the same text. Their windows may differ in width.
    pub(crate) fn has_text_of(&self, other: &Self) -> bool {
        core::ptr::eq(self.whole(), other.whole())
            && (self.offset, self.has_window()) == (other.offset, other.has_window())
            && (self.after == other.after || self.has_window())
    }

    /// A number that identifies this text, so that an error can remember which text its span is in.
    /// A stream's text moves in memory, so every stream has the fingerprint 0.
    #[inline]
    pub(super) fn fingerprint(&self) -> u32 {
        let bytes = self.whole().as_ref();
        match self.host {
            Some(Host::Stream { .. }) => 0,
            _ => (bytes.as_ptr().addr() as u32) ^ (bytes.len() as u32).wrapping_mul(0x9E37_79B9),
        }
    }

    /// Whether the offsets `span` lie in the input, on character boundaries. What a stream has already
    /// dropped is taken on trust.
    pub(super) fn contains_span(&mut self, span: &Span) -> bool {
        self.widen_to(span.end);
        let in_memory =
            span.start.saturating_sub(self.offset)..span.end.saturating_sub(self.offset);
        span.start <= span.end && self.get(in_memory).is_some()
    }
}

impl<S: ?Sized> Clone for Input<'_, S> {
    #[inline(always)]
    fn clone(&self) -> Self {
        // A token list cannot see the clone's own flag, so it must assume that the clone looks
        // back.
        if let Some(Host::List { looks_back, .. }) = self.host {
            looks_back.store(true, Relaxed);
        }
        self.copy()
    }
}

impl<S: ?Sized> Input<'_, S> {
    /// A clone for the runtime's own use, which does not count as looking back.
    #[inline(always)]
    pub(crate) fn copy(&self) -> Self {
        let Self { source, offset, after, host, is_waiting, .. } = *self;
        Self { source, offset, after, host, is_waiting, has_looked_back: AtomicBool::new(false) }
    }
}

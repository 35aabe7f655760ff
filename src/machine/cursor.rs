//! A place in the input, and the choice of loop to find the next match there.

use super::memo::Memo;
#[cfg(feature = "alloc")]
use super::pacing::Speculation;
use super::walk::{Verdict, Walk};
use super::{CAREFUL, END, Machine, SKIP, UNDECIDED, UNMATCHED};
use crate::Span;
use crate::mode::MAIN;

pub(crate) struct Cursor<M: Machine> {
    /// The current match. Call [`interrupt`](Self::interrupt) after moving its end.
    pub(crate) span: Span,
    /// Before this position the fast loop needs no supervision. One comparison with it stands for
    /// every rare case, so a lexer pays nothing for those that it does not have.
    fast_until: usize,
    mode: usize,
    /// Whether more input may follow.
    partial: bool,
    #[cfg(feature = "alloc")]
    speculation: Speculation,
    memo: Memo<M::MemoWords>,
    /// A walk that waits for more input. Any text between the span and its start is unmatched.
    suspended: Option<Walk>,
}

impl<M: Machine> Cursor<M> {
    #[inline(always)]
    pub(crate) fn new(span: Span, length: usize, partial: bool) -> Self {
        let mut cursor = Self {
            fast_until: 0,
            mode: MAIN,
            partial,
            #[cfg(feature = "alloc")]
            speculation: Speculation::new(span.end),
            memo: Memo::new(M::EMPTY_MEMO),
            suspended: None,
            span,
        };
        cursor.allow_fast_loop(length);
        cursor
    }

    #[inline(always)]
    fn allow_fast_loop(&mut self, length: usize) {
        self.fast_until = if self.partial || !self.memo.is_empty() { 0 } else { length };
        #[cfg(feature = "alloc")]
        if M::TABLES.restarts.is_some() {
            self.fast_until = self.fast_until.min(self.speculation.next_try());
        }
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> usize {
        self.mode
    }

    #[inline]
    pub(crate) fn set_mode(&mut self, mode: usize) {
        if mode != self.mode {
            self.mode = mode;
            self.interrupt();
        }
    }

    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        self.partial
    }

    /// Drops whatever assumed that the next match starts where the last one ended, in its mode.
    #[inline]
    pub(crate) fn interrupt(&mut self) {
        self.suspended = None;
        #[cfg(feature = "alloc")]
        self.speculation.park();
    }

    /// The next match, if the lanes have it ready.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_ready(&mut self) -> Option<u32> {
        M::TABLES.restarts?;
        self.speculation.take(&mut self.span)
    }

    /// Moves to the next match that is not a plain skip, and gives its action.
    #[inline(always)]
    pub(crate) fn advance(&mut self, bytes: &[u8]) -> u32 {
        #[cfg(feature = "alloc")]
        if let Some(action) = self.take_ready() {
            return action;
        }
        if self.span.end < self.fast_until {
            let action = M::scan(bytes, &mut self.span, self.mode);
            return if action == CAREFUL { self.advance_carefully(bytes) } else { action };
        }
        self.advance_supervised(bytes)
    }

    #[inline(never)]
    fn advance_supervised(&mut self, bytes: &[u8]) -> u32 {
        let from = self.span.end;
        if from >= bytes.len() {
            self.span.start = from;
            return if self.partial { UNDECIDED } else { END };
        }
        if self.suspended.is_some() {
            return self.advance_carefully(bytes);
        }
        #[cfg(feature = "alloc")]
        if M::TABLES.restarts.is_some()
            && let Some(action) =
                self.speculation.resume(M::TABLES, bytes, self.mode, &mut self.span)
        {
            self.fast_until = 0;
            return action;
        }
        self.allow_fast_loop(bytes.len());
        if self.memo.is_empty() {
            let action = M::scan(bytes, &mut self.span, self.mode);
            if self.partial && self.span.end == bytes.len() {
                self.span = from..from;
            } else if action != CAREFUL {
                return action;
            }
        }
        self.advance_carefully(bytes)
    }

    #[cold]
    #[inline(never)]
    fn advance_carefully(&mut self, bytes: &[u8]) -> u32 {
        let mut unmatched = self.span.end..self.suspended.map_or(self.span.end, |walk| walk.start);
        let action = loop {
            self.span = unmatched.clone();
            if unmatched.end == bytes.len() && !self.partial {
                self.suspended = None;
                break if unmatched.is_empty() { END } else { UNMATCHED };
            }
            let mut walk = (self.suspended.take())
                .unwrap_or_else(|| Walk::new(M::TABLES, bytes, unmatched.end, self.mode));
            let verdict = match walk.start == bytes.len() {
                true => Verdict::Undecided,
                false => walk.run(M::TABLES, bytes, self.partial, &mut self.memo),
            };
            match verdict {
                Verdict::Undecided => {
                    self.suspended = (unmatched.start < bytes.len()).then_some(walk);
                    self.span.end = unmatched.start;
                    break UNDECIDED;
                }
                Verdict::Unmatched(end) if M::MERGES_UNMATCHED => unmatched.end = end,
                Verdict::Unmatched(end) => {
                    self.span.end = end;
                    break UNMATCHED;
                }
                Verdict::Match(..) if !unmatched.is_empty() => break UNMATCHED,
                Verdict::Match(candidate, end) if candidate.action == SKIP => unmatched = end..end,
                Verdict::Match(candidate, end) => {
                    self.span.end = end;
                    break candidate.action;
                }
            }
        };
        self.allow_fast_loop(bytes.len());
        action
    }
}

#[cfg(feature = "alloc")]
impl<M: Machine> Cursor<M> {
    pub(crate) fn set_partial(&mut self, partial: bool) {
        self.partial = partial;
        self.fast_until = 0;
    }

    /// Follows a stream that drops the first `length` of `bytes`, which are before the span's end.
    pub(crate) fn discard_front(&mut self, bytes: &[u8], length: usize) {
        self.span = self.span.start.saturating_sub(length)..self.span.end - length;
        self.fast_until = 0;
        self.speculation.discard_front(length);
        self.memo.discard_front(M::TABLES, bytes, length);
        if let Some(walk) = &mut self.suspended {
            walk.discard_front(length);
        }
    }
}

/// A clone starts without lanes, so cloning to look ahead stays cheap.
impl<M: Machine> Clone for Cursor<M> {
    fn clone(&self) -> Self {
        let fresh = Self::new(self.span.clone(), 0, self.partial);
        Self { mode: self.mode, memo: self.memo, suspended: self.suspended, ..fresh }
    }
}

//! A place in the input, and the choice of loop to find the next match there.

use super::head::Head;
use super::memo::Memo;
#[cfg(feature = "alloc")]
use super::pacing::Speculation;
#[cfg(feature = "alloc")]
use super::walk::decide;
use super::walk::{Verdict, Walk};
use super::{CAREFUL, END, Machine, SKIP, UNDECIDED, UNMATCHED};
use crate::Span;

pub(crate) struct Cursor<M: Machine> {
    /// Call [`interrupt`](Self::interrupt) after moving the end of its span.
    pub(crate) head: Head,
    /// Before this position the fast loop needs no supervision. One comparison with it stands for
    /// every rare case, so a lexer pays nothing for those that it does not have.
    fast_until: usize,
    #[cfg(feature = "alloc")]
    pub(crate) speculation: Speculation,
    memo: Memo<M::MemoWords>,
    /// A walk that waits for more input. Any text between the span and its start is unmatched.
    suspended: Option<Walk>,
}

/// What [`Cursor::hold`] switched off.
#[derive(Clone, Copy)]
pub(crate) struct Held {
    fast_until: usize,
    #[cfg(feature = "alloc")]
    next_record: usize,
}

impl<M: Machine> Cursor<M> {
    #[inline(always)]
    pub(crate) fn new(span: Span, length: usize, partial: bool) -> Self {
        let mut cursor = Self {
            fast_until: 0,
            #[cfg(feature = "alloc")]
            speculation: Speculation::new(span.end, length),
            memo: Memo::new(M::EMPTY_MEMO),
            suspended: None,
            head: Head::new(span, partial),
        };
        cursor.allow_fast_loop(length);
        cursor
    }

    #[inline(always)]
    fn allow_fast_loop(&mut self, length: usize) {
        self.fast_until = if self.head.partial || !self.memo.is_empty() { 0 } else { length };
        #[cfg(feature = "alloc")]
        if M::USES_LANES {
            self.fast_until = self.fast_until.min(self.speculation.next_try());
        }
    }

    #[inline(always)]
    pub(crate) fn mode(&self) -> usize {
        self.head.mode
    }

    #[inline]
    pub(crate) fn set_mode(&mut self, mode: usize) {
        if mode != self.head.mode {
            self.head.mode = mode;
            self.interrupt();
        }
    }

    #[inline(always)]
    pub(crate) fn is_partial(&self) -> bool {
        self.head.partial
    }

    /// Drops whatever assumed that the next match starts where the last one ended, in its mode.
    #[inline]
    pub(crate) fn interrupt(&mut self) {
        self.suspended = None;
        #[cfg(feature = "alloc")]
        self.speculation.park();
    }

    /// Makes [`advance_quickly`](Self::advance_quickly) give `None` until [`release`](Self::release).
    #[inline]
    pub(crate) fn hold(&mut self) -> Held {
        Held {
            fast_until: core::mem::take(&mut self.fast_until),
            #[cfg(feature = "alloc")]
            next_record: self.speculation.hold(),
        }
    }

    #[inline]
    pub(crate) fn release(&mut self, held: Held) {
        self.fast_until = held.fast_until;
        #[cfg(feature = "alloc")]
        self.speculation.release(held.next_record);
    }

    /// Moves to the next match that is not a plain skip, and gives its action. After `CAREFUL` call
    /// [`settle`](Self::settle), and after `None` call [`advance`](Self::advance).
    ///
    /// The source comes by reference so that following the lanes need not load it.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn advance_quickly(&mut self, source: &&(impl AsRef<[u8]> + ?Sized)) -> Option<u32> {
        #[cfg(feature = "alloc")]
        if M::USES_LANES
            && let Some(state) = self.speculation.take(&mut self.head.span)
        {
            return Some(M::TABLES.stop_action(state));
        }
        if self.head.span.end < self.fast_until {
            Some(M::scan(source.as_ref(), &mut self.head))
        } else {
            None
        }
    }

    /// [`advance_quickly`](Self::advance_quickly) for every case.
    #[inline(always)]
    pub(crate) fn advance(&mut self, bytes: &[u8]) -> u32 {
        if self.head.span.end < bytes.len() {
            return self.advance_supervised(bytes);
        }
        self.head.span.start = self.head.span.end;
        if self.head.partial { UNDECIDED } else { END }
    }

    #[inline(never)]
    fn advance_supervised(&mut self, bytes: &[u8]) -> u32 {
        if self.suspended.is_some() {
            return self.walk(bytes);
        }
        #[cfg(feature = "alloc")]
        if M::USES_LANES
            && let Some(state) = self.speculation.resume(M::TABLES, bytes, &mut self.head)
        {
            self.fast_until = 0;
            let action = M::TABLES.stop_action(state);
            return if action == CAREFUL { self.settle(bytes) } else { action };
        }
        self.scan_one(bytes)
    }

    /// Finds the match that the lanes or the fast loop passed up, at the start of the span.
    #[inline(never)]
    pub(crate) fn settle(&mut self, bytes: &[u8]) -> u32 {
        #[cfg(feature = "alloc")]
        if let Some(state) = self.speculation.last_state() {
            let action = decide(M::TABLES, state, bytes, self.head.span.end, &self.head);
            if action != CAREFUL && action != SKIP {
                return action;
            }
            self.head.span.end = self.head.span.start;
            self.speculation.park();
            return self.scan_one(bytes);
        }
        self.walk(bytes)
    }

    #[inline(never)]
    fn scan_one(&mut self, bytes: &[u8]) -> u32 {
        self.allow_fast_loop(bytes.len());
        if self.memo.is_empty() {
            let from = self.head.span.end;
            let action = M::scan(bytes, &mut self.head);
            if self.head.partial && self.head.span.end == bytes.len() {
                self.head.span = from..from;
            } else if action != CAREFUL {
                return action;
            }
        }
        self.walk(bytes)
    }

    #[inline(never)]
    fn walk(&mut self, bytes: &[u8]) -> u32 {
        let head = &mut self.head;
        let mut unmatched = head.span.end..self.suspended.map_or(head.span.end, |walk| walk.start);
        let action = loop {
            head.span = unmatched.clone();
            if unmatched.end == bytes.len() && !head.partial {
                self.suspended = None;
                break if unmatched.is_empty() { END } else { UNMATCHED };
            }
            let mut walk = (self.suspended.take())
                .unwrap_or_else(|| Walk::new(M::TABLES, bytes, unmatched.end, head.mode));
            let verdict = match walk.start == bytes.len() {
                true => Verdict::Undecided,
                false => walk.run_from(head, M::TABLES, bytes, &mut self.memo),
            };
            match verdict {
                Verdict::Undecided => {
                    self.suspended = (unmatched.start < bytes.len()).then_some(walk);
                    head.span.end = unmatched.start;
                    break UNDECIDED;
                }
                Verdict::Unmatched(end) if M::MERGES_UNMATCHED => unmatched.end = end,
                Verdict::Unmatched(end) => {
                    head.span.end = end;
                    break UNMATCHED;
                }
                Verdict::Match(..) if !unmatched.is_empty() => break UNMATCHED,
                Verdict::Match(candidate, end) if candidate.action == SKIP => unmatched = end..end,
                Verdict::Match(candidate, end) => {
                    head.span.end = end;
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
    /// The action of the next match, for a caller that never holds the cursor.
    #[inline]
    pub(crate) fn next_action(&mut self, bytes: &[u8]) -> u32 {
        match self.advance_quickly(&bytes) {
            Some(CAREFUL) => self.settle(bytes),
            Some(action) => action,
            None => self.advance(bytes),
        }
    }

    pub(crate) fn set_partial(&mut self, partial: bool) {
        self.head.partial = partial;
        self.fast_until = 0;
    }

    /// Follows a stream that drops the first `length` of `bytes`, which are before the span's end.
    pub(crate) fn discard_front(&mut self, bytes: &[u8], length: usize) {
        self.head.discard_front(length);
        self.fast_until = 0;
        self.speculation.discard_front(length);
        self.memo.discard_front(M::TABLES, bytes, length);
        if let Some(walk) = &mut self.suspended {
            walk.discard_front(length);
        }
    }
}

/// A clone starts without lanes, so cloning to look ahead stays cheap.
/// Its `fast_until` is 0, which keeps it held if the original is.
impl<M: Machine> Clone for Cursor<M> {
    fn clone(&self) -> Self {
        let fresh = Self::new(self.head.span.clone(), 0, self.head.partial);
        Self { head: self.head.clone(), memo: self.memo, suspended: self.suspended, ..fresh }
    }
}

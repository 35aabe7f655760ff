//! What the fast loop reads and writes.

use crate::Span;
use crate::mode::MAIN;

/// Backing up this far is always allowed: it adds only a constant to each match.
const FREE_RESCAN: usize = 32;

/// Longer rescans may add up to this many times the input. After that the memo takes over.
const RESCAN_ALLOWANCE: usize = 2;

/// The read head.
#[derive(Clone, Debug)]
pub struct Head {
    /// The current match.
    pub span: Span,
    /// The index of the current mode.
    pub mode: usize,
    /// Whether more input may follow.
    pub(crate) partial: bool,
    rescanned: usize,
}

impl Head {
    #[inline(always)]
    pub(crate) fn new(span: Span, partial: bool) -> Self {
        Self { span, mode: MAIN, partial, rescanned: 0 }
    }

    /// For a walk with no scanner, whose every long rescan goes to the memo.
    pub(super) fn without_allowance(partial: bool) -> Self {
        Self { rescanned: usize::MAX, ..Self::new(0..0, partial) }
    }

    /// Whether the fast loop may settle a scan that failed at `stop` after looking at up to `reach`
    /// more bytes, by going back to `end`.
    #[inline]
    pub fn may_back_up(&mut self, bytes: &[u8], end: usize, stop: usize, reach: usize) -> bool {
        (!self.partial || stop + reach <= bytes.len()) && self.affords_rescan(bytes, stop - end)
    }

    #[inline]
    pub(super) fn affords_rescan(&mut self, bytes: &[u8], length: usize) -> bool {
        if length <= FREE_RESCAN {
            return true;
        }
        self.rescanned = self.rescanned.saturating_add(length);
        self.rescanned / RESCAN_ALLOWANCE < bytes.len()
    }

    /// Follows a stream that drops its first `length` bytes, which are before the span's end.
    #[cfg(feature = "alloc")]
    pub(super) fn discard_front(&mut self, length: usize) {
        self.span = self.span.start.saturating_sub(length)..self.span.end - length;
        self.rescanned = self.rescanned.saturating_sub(length * RESCAN_ALLOWANCE);
    }
}

//! Where a scan is.

use crate::Span;
use crate::error::fault::Cause;
use crate::modes::ModeState;

/// Where a scan is: the span of the current item, and the modes. The span is always in memory and
/// on character boundaries.
///
/// `repr(C)` keeps `start` and `end` apart. If they were side by side, the compiler would read both
/// with one wide load, and the processor would stall until the two narrow stores before it were
/// done.
#[derive(Clone, Debug)]
#[repr(C)]
pub(crate) struct Place {
    start: usize,
    pub(crate) modes: ModeState,
    end: usize,
    pub(super) ending: Ending,
}

/// Which of the items at the end of the input have been given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// None of them.
    NotReached,
    /// The error about a push that is still open, but not yet the `#[eof]` token.
    UnclosedReported,
    /// All of them.
    Passed,
}

impl Place {
    #[inline(always)]
    pub(crate) fn new(span: Span, modes: ModeState) -> Self {
        Self { start: span.start, modes, end: span.end, ending: Ending::NotReached }
    }

    /// The positions of the current item.
    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.start..self.end
    }

    #[inline(always)]
    pub(crate) fn set_span(&mut self, span: Span) {
        debug_assert!(span.start <= span.end);
        (self.start, self.end) = (span.start, span.end);
    }

    /// The index of the current mode.
    #[inline(always)]
    pub(crate) fn mode(&self) -> usize {
        self.modes.current()
    }

    /// Why the current item is an error, if no rule of the current mode matches it.
    #[inline(always)]
    pub(super) fn unmatched(&self) -> Cause {
        Cause::Unmatched { mode: self.mode() }
    }

    /// The same place with `distance` added to its span. The sum wraps around, so a negated
    /// distance subtracts.
    #[inline]
    pub(crate) fn shifted(self, distance: usize) -> Self {
        let (start, end) = (self.start.wrapping_add(distance), self.end.wrapping_add(distance));
        Self { start, end, ..self }
    }
}

//! Where a scan is.

use super::fault::Fault;
use crate::Span;
use crate::modes::ModeState;

/// With the input, this decides every match to come.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    /// The current item, by offsets in the whole input. It is in memory, on character boundaries.
    pub(crate) span: Span,
    pub(crate) modes: ModeState,
    pub(super) ending: Ending,
}

/// How far the items at the end of the input have got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    Ahead,
    /// The unclosed-mode error is out.
    Reported,
    Passed,
}

/// What follows the last match, in this order.
#[derive(Clone, Debug)]
pub enum AtEnd {
    /// The error, if a push is still open.
    Unclosed(Fault),
    /// The `#[eof]` token, if the lexer has one.
    Eof,
    /// Nothing, for ever.
    Nothing,
}

impl Place {
    #[inline(always)]
    pub(crate) fn new(span: Span, modes: ModeState) -> Self {
        Self { span, modes, ending: Ending::Ahead }
    }

    #[inline]
    pub(super) fn next_at_end(&mut self) -> AtEnd {
        let next;
        (next, self.ending) = match (self.ending, self.modes.innermost()) {
            (Ending::Ahead, Some(opener)) => (
                AtEnd::Unclosed(Fault::unclosed(opener.span.clone(), opener.description)),
                Ending::Reported,
            ),
            (Ending::Passed, _) => (AtEnd::Nothing, Ending::Passed),
            _ => (AtEnd::Eof, Ending::Passed),
        };
        next
    }
}

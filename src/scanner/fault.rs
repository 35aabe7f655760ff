//! An error that the scanner has met, before any work goes into describing it.

use crate::error::{Detail, unclosed_error, unmatched_error};
use crate::{Error, ErrorKind, Span};

/// A lexer whose error type has no use for the details pays for none of this.
#[derive(Clone, Debug)]
pub struct Fault {
    pub(super) kind: ErrorKind,
    pub(super) span: Span,
    opener: &'static &'static str,
}

impl Fault {
    /// An error over `span`.
    #[inline(always)]
    pub fn new(kind: ErrorKind, span: Span) -> Self {
        Self { kind, span, opener: &"" }
    }

    #[inline]
    pub(super) fn unclosed(span: Span, opener: &'static &'static str) -> Self {
        Self { kind: ErrorKind::UnclosedMode, span, opener }
    }

    /// The error, where `text` is the source from the start of its span on.
    #[inline]
    pub fn to_error(&self, text: &[u8], utf8: bool) -> Error {
        let span = self.span.clone();
        match self.kind {
            ErrorKind::Unmatched => unmatched_error(span, text, utf8),
            ErrorKind::UnclosedMode => unclosed_error(span, self.opener),
            kind => Error::new(span, kind, Detail::None),
        }
    }
}

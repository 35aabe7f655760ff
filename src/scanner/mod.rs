//! The scanner, which turns matches into items.

mod extend;
mod lexer;
mod modes;
mod morph;
mod peek;
mod progress;

use core::fmt;
use core::ops::ControlFlow;

pub use lexer::{Lexer, Outcome, Scanner, Streamable};
pub(crate) use progress::Progress;

use crate::error::{Detail, unclosed_error, unmatched_error};
use crate::machine::{CAREFUL, END, Machine, UNDECIDED, UNMATCHED};
use crate::{Error, ErrorKind, Source, Span};
use progress::Ending;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A scanner at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A scanner at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::resume(source, extras, Progress::new(0..0, source.as_ref().len(), false))
    }

    /// A scanner for the first part of a longer input. It gives `None` at the first item that more
    /// input could change, and leaves that text in the [`remainder`](Self::remainder).
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`new_partial`](Self::new_partial) with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::resume(source, extras, Progress::new(0..0, source.as_ref().len(), true))
    }

    #[inline(always)]
    pub(crate) fn resume(
        source: &'s T::Source,
        extras: T::Extras,
        progress: Progress<T::Machine>,
    ) -> Self {
        Self { extras, source, progress, peeked: None }
    }

    /// The whole source. In a stream it is only the part that is in memory.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.source
    }

    /// The place of the current item. After the end it is empty, at the end.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.progress.span()
    }

    /// The text of the current item.
    #[inline(always)]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.text(self.progress.cursor.head.span.clone())
    }

    /// The text after the current item. In a stream it is only what has arrived: see
    /// [`wait_for_input`](Self::wait_for_input).
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.text(self.progress.cursor.head.span.end..self.bytes().len())
    }

    /// In the callback of `#[lexer(error(E, callback))]`, the error that the default error type
    /// would report, with its kind and message. Elsewhere it is `None`.
    pub fn error(&self) -> Option<Error> {
        let (span, kind) = (self.span(), self.progress.reporting?);
        Some(match (kind, self.progress.stack.innermost()) {
            (ErrorKind::Unmatched, _) => {
                unmatched_error(span, self.slice().as_ref(), T::Machine::TABLES.classes.utf8)
            }
            (ErrorKind::UnclosedMode, Some(opener)) => {
                unclosed_error(opener.span.clone(), opener.description)
            }
            _ => Error::new(span, kind, Detail::None),
        })
    }

    #[inline(always)]
    fn bytes(&self) -> &'s [u8] {
        self.source.as_ref()
    }

    #[inline(always)]
    fn text(&self, span: Span) -> <T::Source as Source>::Slice<'s> {
        match self.source.slice(span) {
            Some(text) => text,
            None => unreachable!("a span lies on character boundaries"),
        }
    }

    /// Carries out an action that is not plain. It breaks with the result of `next`, or goes on
    /// after a skip.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn act(&mut self, action: u32) -> ControlFlow<Option<Result<T, T::Error>>> {
        let outcome = match action {
            END => return ControlFlow::Break(self.end()),
            UNDECIDED => return ControlFlow::Break(None),
            UNMATCHED => {
                let fallback = T::__fallback(self).map(Ok);
                return ControlFlow::Break(
                    fallback.or_else(|| self.report(ErrorKind::Unmatched).map(Err)),
                );
            }
            _ => T::__act(action, self),
        };
        if self.progress.cursor.is_partial() && self.rewind_if_waiting() {
            return ControlFlow::Break(None);
        }
        ControlFlow::Break(match outcome {
            Outcome::Emit(token) => {
                self.change_mode(T::Machine::mode_change(action));
                Some(Ok(token))
            }
            Outcome::Skip => {
                self.change_mode(T::Machine::mode_change(action));
                return ControlFlow::Continue(());
            }
            Outcome::Error(error) => Some(Err(T::__callback_error(error, self.span()))),
            Outcome::Reject => self.report(ErrorKind::Rejected).map(Err),
        })
    }

    /// The error item, unless the error callback waits for input.
    #[cold]
    fn report(&mut self, kind: ErrorKind) -> Option<T::Error> {
        self.progress.reporting = Some(kind);
        let error = T::__scanner_error(self).unwrap_or_default();
        self.progress.reporting = None;
        let waits = self.progress.cursor.is_partial() && self.rewind_if_waiting();
        (!waits).then_some(error)
    }

    /// What follows the last match: the unclosed-mode error, the `#[eof]` token, and then nothing.
    #[inline]
    fn end(&mut self) -> Option<Result<T, T::Error>> {
        if self.progress.ending == Ending::Ahead && self.progress.stack.innermost().is_some() {
            self.progress.ending = Ending::Reported;
            return self.report(ErrorKind::UnclosedMode).map(Err);
        }
        if matches!(self.progress.ending, Ending::Ahead | Ending::Reported) {
            self.progress.ending = Ending::Passed;
            return T::__eof(self).map(Ok);
        }
        None
    }
}

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let cursor = &mut self.progress.cursor;
            // The first arm stands apart so that direct code can jump from a match to its token.
            let action = match cursor.advance_quickly(&self.source) {
                Some(action) if action < T::Machine::PLAIN_ACTIONS => {
                    return Some(Ok(T::__plain_token(action, || self.slice())));
                }
                Some(CAREFUL) => cursor.settle(self.source.as_ref()),
                Some(action) => action,
                None if self.peeked.is_some() => return self.take_peeked(),
                None => cursor.advance(self.source.as_ref()),
            };
            if action < T::Machine::PLAIN_ACTIONS {
                return Some(Ok(T::__plain_token(action, || self.slice())));
            }
            if let ControlFlow::Break(item) = self.act(action) {
                return item;
            }
        }
    }
}

impl<'s, T: Lexer<'s, Extras: Clone> + Clone> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        let (extras, progress) = (self.extras.clone(), self.progress.clone());
        Self { extras, source: self.source, progress, peeked: self.peeked.clone() }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("source", &self.source)
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

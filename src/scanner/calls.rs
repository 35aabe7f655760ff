//! Running callbacks: how deep they nest, and what happens when one runs out of input.

use super::fault::Fault;
use super::place::Place;
use super::{Lexer, Outcome, Scanner};
use crate::machine::Machine;
use crate::shared::Relaxed;
use crate::{Error, ErrorKind};

/// How many callbacks may run inside each other, by way of `next` or `peek`.
const DEEPEST: u8 = 64;

/// A running callback. It restores the depth even if that panics or replaces the scanner.
struct Frame<'a, 's, T: Lexer<'s>> {
    scanner: &'a mut Scanner<'s, T>,
    outer_depth: u8,
}

impl<'a, 's, T: Lexer<'s>> Frame<'a, 's, T> {
    #[inline(always)]
    fn enter(scanner: &'a mut Scanner<'s, T>) -> Self {
        let outer_depth = scanner.calls.depth;
        scanner.calls.depth = outer_depth + 1;
        Self { scanner, outer_depth }
    }
}

impl<'s, T: Lexer<'s>> Drop for Frame<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.scanner.calls.depth = self.outer_depth;
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Runs a rule's callback, unless too many are running.
    #[inline(always)]
    pub(crate) fn call(
        &mut self,
        callback: impl FnOnce(&mut Self) -> Outcome<T, T::Error>,
    ) -> Outcome<T, T::Error> {
        if self.calls.depth >= DEEPEST {
            return Outcome::Fault(ErrorKind::TooDeep);
        }
        callback(Frame::enter(self).scanner)
    }

    /// Runs the error callback. It may go one deeper than others, to report that they cannot.
    #[inline]
    pub(crate) fn call_about<R>(
        &mut self,
        fault: Fault,
        callback: impl FnOnce(&mut Self) -> R,
    ) -> Option<R> {
        if self.calls.depth > DEEPEST {
            return None;
        }
        let outer = self.calls.reporting.replace((self.calls.depth + 1, fault));
        let error = callback(Frame::enter(self).scanner);
        self.calls.reporting = outer;
        Some(error)
    }

    /// In the callback of `#[lexer(error(E, callback))]`, the error that the default error type
    /// would report, with its kind and message. Elsewhere it is `None`.
    ///
    /// It covers any text that the callback has added by [`bump`](Self::bump).
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(error(String, |s| format!("{} at {}", s.error().unwrap(), s.span().start)))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut scanner = Token::lexer("ab?");
    /// assert_eq!(scanner.nth(1), Some(Err("unexpected character `?` at 2".to_owned())));
    /// assert_eq!(scanner.error(), None);
    /// ```
    pub fn error(&self) -> Option<Error> {
        let (depth, mut fault) = self.calls.reporting.clone()?;
        if fault.kind != ErrorKind::UnclosedMode && fault.span.start == self.span().start {
            fault.span = self.span();
        }
        (depth == self.calls.depth).then(|| self.describe(&fault))
    }

    #[inline]
    pub(crate) fn describe(&self, fault: &Fault) -> Error {
        self.note_offset();
        let (start, offset) = (fault.span.start, self.input.offset);
        let rest = self.input.source.as_ref().get(start.wrapping_sub(offset)..);
        fault.to_error(rest.unwrap_or_default(), T::Machine::TABLES.classes.utf8)
    }

    /// For a callback that has read to the end of the [`remainder`](Self::remainder) and needs more.
    ///
    /// In a stream that has not ended, or a partial scanner, it returns `true`: what the callback
    /// returns is then dropped, the span and the modes go back, and the callback runs again when more
    /// has arrived. It should return at once, without changing the extras. At the real end of the
    /// input it returns `false` and does nothing.
    ///
    /// A callback whose `next` or `peek` meets an item that is not certain yet gets `None`, and waits
    /// without this call. In a stream, so does one that scans with a clone.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner, Stream};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(utf8 = false)]
    /// enum Token {
    ///     #[regex("[0-9]", payload)]
    ///     Packet,
    /// }
    ///
    /// fn payload(scanner: &mut Scanner<'_, Token>) -> bool {
    ///     let length = usize::from(scanner.slice()[0] - b'0');
    ///     if scanner.remainder().len() < length {
    ///         scanner.wait_for_input();
    ///         return false; // An error only if no more can come.
    ///     }
    ///     scanner.bump(length);
    ///     true
    /// }
    ///
    /// let mut stream = Stream::<Token>::new();
    /// stream.push("3ab");
    /// assert_eq!(stream.next_item(), None);
    /// stream.push("c");
    /// assert_eq!(stream.next_item(), Some((Ok(Token::Packet), 0..4)));
    /// ```
    pub fn wait_for_input(&mut self) -> bool {
        let waits = self.input.is_partial() && self.input.watch.is_none();
        self.set_waiting(waits);
        waits
    }

    fn set_waiting(&mut self, waiting: bool) {
        self.calls.waiting = waiting;
        self.input.waiting.inspect(|shared| shared.store(waiting, Relaxed));
    }

    pub(super) fn is_waiting(&self) -> bool {
        self.calls.waiting || self.input.waiting.is_some_and(|shared| shared.load(Relaxed))
    }

    /// Where to go back to if a callback for the current match waits.
    #[inline]
    pub(super) fn place_to_retry(&mut self) -> Place {
        if self.calls.depth == 0 {
            self.set_waiting(false);
        }
        let start = self.cursor.span().start;
        Place::new(start..start, self.cursor.place().modes.clone())
    }

    /// Goes back to `retry` if a callback waits, and says whether one does.
    #[inline]
    pub(super) fn retries(&mut self, retry: Place) -> bool {
        let retries = self.is_waiting() && self.input.get(retry.span.clone()).is_some();
        if retries {
            self.move_by(|place| *place = retry);
        }
        retries
    }
}

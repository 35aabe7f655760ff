//! Running callbacks: limiting how deep they nest, making their errors, and trying again when a
//! callback has run out of input.

use super::calls::CallbackContext;
use super::place::Place;
use super::{Lexer, Outcome, Scanner};
use crate::Error;
use crate::error::fault::{Cause, Fault};
use crate::machine::Machine;

/// A running callback. Dropping it restores the depth, even if the callback has panicked or has
/// replaced the scanner.
pub(crate) struct Frame<'a, 's, T: Lexer<'s>> {
    pub(crate) scanner: &'a mut Scanner<'s, T>,
    outer_depth: u32,
}

impl<'s, T: Lexer<'s>> Drop for Frame<'_, 's, T> {
    #[inline(always)]
    fn drop(&mut self) {
        self.scanner.calls.depth = self.outer_depth;
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Counts one more running callback. It gives `None` if `limit` of them are running already.
    #[inline(always)]
    pub(crate) fn enter_callback(&mut self, limit: u32) -> Option<Frame<'_, 's, T>> {
        let outer_depth = self.calls.depth;
        if outer_depth >= limit {
            return None;
        }
        self.calls.depth += 1;
        Some(Frame { scanner: self, outer_depth })
    }

    /// Runs `call`, which runs a callback, and lets that callback see `context`.
    #[inline(always)]
    pub(super) fn with_context<R>(
        &mut self,
        context: CallbackContext,
        call: impl FnOnce(&mut Self) -> R,
    ) -> R {
        let inner = self.calls.with_context(context);
        let outer = core::mem::replace(&mut self.calls, inner);
        let result = call(self);
        self.calls = outer;
        result
    }

    /// Runs the error callback. It may nest one level deeper than other callbacks, since it must be
    /// able to report that the limit has been reached.
    #[inline]
    pub(crate) fn call_error_callback<R>(
        &mut self,
        fault: Fault,
        callback: impl FnOnce(&mut Self) -> R,
    ) -> Option<R> {
        self.with_context(CallbackContext::Fault(fault), |scanner| {
            Some(callback(scanner.enter_callback(T::__CALLBACK_DEPTH.saturating_add(1))?.scanner))
        })
    }

    /// In the callback of `#[lexer(error(E, callback))]`, the error that the default error type
    /// would report, with its kind and message. Elsewhere it is `None`.
    ///
    /// The error's span includes any text that the callback has added by [`bump`](Self::bump).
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
        let CallbackContext::Fault(mut fault) = self.calls.context()?.clone() else { return None };
        if !matches!(fault.cause, Cause::Unclosed(_)) && fault.span.start == self.span().start {
            fault.span = self.span();
        }
        Some(self.describe(&fault))
    }

    /// A fault over the current item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn fault_here(&self, cause: Cause) -> Fault {
        Fault { span: self.input.offsets(self.place.span()), cause }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn report_here(&mut self, cause: Cause) -> T::Error {
        self.report(self.fault_here(cause))
    }

    /// The value of the lexer's error type for `fault`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn report(&mut self, fault: Fault) -> T::Error {
        T::__scanner_error(self, fault).unwrap_or_default()
    }

    /// The value of the default error type for `fault`.
    #[inline]
    pub(crate) fn describe(&self, fault: &Fault) -> Error {
        self.note_error();
        let (machine, start) = (self.machine(), self.input.position(fault.span.start));
        let error = fault.to_error(machine.tables(), self.input.text().bytes, start);
        error.in_text(self.input.fingerprint())
    }

    /// Gives a callback's error the span of the current item, unless the error already has a valid
    /// span in this scanner's text.
    #[inline]
    pub(crate) fn locate_error(&mut self, error: Error) -> Error {
        self.note_error();
        let fingerprint = self.input.fingerprint();
        let keeps_span = error.may_be_in(fingerprint) && self.input.contains_span(&error.span());
        let item = self.input.offsets(self.place.span());
        if keeps_span { error } else { error.at(item) }.in_text(fingerprint)
    }

    /// An error holds offsets, so a callback that gets one has learned where it is in the input. A
    /// token list needs to know that.
    #[inline(always)]
    fn note_error(&self) {
        if self.calls.depth != 0 {
            self.input.note_looking_back();
        }
    }

    /// Asks for more input. Call it in a callback that has read to the end of the
    /// [`remainder`](Self::remainder) and needs more.
    ///
    /// It returns `true` in a stream that has not ended, and in a partial scanner. The callback
    /// should then return at once, without changing the extras. The scanner drops what the callback
    /// returns, restores the span and the modes, and runs the callback again when more input has
    /// arrived.
    ///
    /// At the real end of the input it returns `false` and does nothing.
    ///
    /// A callback that calls `next` or `peek` does not need this method. If more input could change
    /// the next item, the call gives `None` and the callback waits by itself. In a stream, that
    /// also holds for a callback that scans with a clone of its scanner.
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
        let waits = self.input.can_wait();
        self.input.set_waiting(waits);
        waits
    }

    /// The place to go back to if the callback of the current match waits for input. It is `None`
    /// if this scanner never waits.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn place_to_retry(&mut self) -> Option<Place> {
        if !self.input.can_wait() {
            return None;
        }
        if self.calls.depth == 0 {
            self.input.set_waiting(false);
        }
        let start = self.place.span().start;
        Some(Place::new(start..start, self.place.modes.clone()))
    }

    /// If a callback is waiting for input, goes back to `retry` and returns `true`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn goes_back_to(&mut self, retry: Option<Place>) -> bool {
        // A callback may have replaced the source.
        let waits =
            |retry: &Place| self.input.is_waiting() && self.input.get(retry.span()).is_some();
        retry.filter(waits).map(|retry| self.set_place(retry)).is_some()
    }
}

/// The error for a field that cannot be parsed.
#[cold]
pub fn unparsed<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    message: &'static &'static str,
) -> Outcome<T, T::Error> {
    Outcome::Error(scanner.report_here(Cause::Unparsed(message)))
}

/// The error for a token that has begun as its rule's `commit` says, and is not finished. The
/// message shows the first `shown` symbols of the token.
#[cold]
pub fn unfinished<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    shown: usize,
) -> Outcome<T, T::Error> {
    Outcome::Error(scanner.report_here(Cause::Unfinished { shown }))
}

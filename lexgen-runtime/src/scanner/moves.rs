//! Moving a scanner without scanning: `bump`, `truncate`, `rewind` and `seek`. Every move drops a
//! peeked item.

use core::fmt;
use core::marker::PhantomData;

use super::place::{Ending, Place};
use super::{Lexer, Scanner};
use crate::machine::Machine;
use crate::machine::trailing::TrailingContext;
use crate::{Mode, Modes, Span};

/// A scanner's span and modes at one moment. The scanner can [`rewind`](Scanner::rewind) to it any
/// number of times. It borrows nothing. [`Scanner::checkpoint`] has an example.
pub struct Checkpoint<M>(Place, PhantomData<fn() -> M>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Extends the current item by `length` bytes.
    ///
    /// A peeked item is dropped. In a stream the source ends where the
    /// [`remainder`](Self::remainder) does.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[regex("[0-9]+:", counted)]
    ///     Text(&'s str),
    /// }
    ///
    /// fn counted<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    ///     let length = scanner.slice().trim_end_matches(':').parse().ok()?;
    ///     let text = scanner.remainder().get(..length)?;
    ///     scanner.bump(length);
    ///     Some(text)
    /// }
    ///
    /// assert!(Token::lexer("3:a:b1:c").eq([Ok(Token::Text("a:b")), Ok(Token::Text("c"))]));
    /// ```
    ///
    /// # Panics
    /// If that would pass the end of the source or cut a character. The scanner has not moved then.
    #[cfg_attr(not(debug_assertions), inline(always))]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let Span { start, end: from } = self.place.span();
        let end = from.wrapping_add(length);
        if end < from || self.input.get(end..end).is_none() {
            self.widen_for_bump(length);
        }
        self.move_to(start..end);
    }

    /// The slow path of `bump`. In a token list, the new end may lie past the window, which then
    /// widens. Anywhere else the new end is invalid, and this panics.
    #[cold]
    #[inline(never)]
    #[track_caller]
    fn widen_for_bump(&mut self, length: usize) {
        let from = self.place.span().end;
        let end = from.saturating_add(length);
        self.input.widen_to(end);
        assert!(
            end - from == length && self.input.get(end..end).is_some(),
            "cannot bump {length} bytes from byte {}: that is past the end or inside a character",
            self.span().end
        );
    }

    /// Keeps the first `length` bytes of the current item, and gives the rest back to be scanned
    /// again, as flex's `yyless` does. A peeked item is dropped.
    ///
    /// With a length of 0, the same text is scanned again. The callback must then change the mode,
    /// or some other state that it tests, or the scan loops forever.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(extras = bool)]
    /// enum Token {
    ///     // In a list of type arguments, `>>` closes two lists.
    ///     #[regex(">>?", |s| if s.extras { s.truncate(1) })]
    ///     Greater,
    /// }
    ///
    /// assert_eq!(Token::lexer_with_extras(">>", true).count(), 2);
    /// assert_eq!(Token::lexer_with_extras(">>", false).count(), 1);
    /// ```
    ///
    /// # Panics
    /// If `length` is past the item's end or inside a character. The scanner has not moved then.
    #[inline]
    #[track_caller]
    pub fn truncate(&mut self, length: usize) {
        let span = self.place.span();
        assert!(
            length <= span.len() && self.input.get(span.start..span.start + length).is_some(),
            "cannot truncate the item at bytes {:?} to {length}: that is past its end or inside a \
             character",
            self.span()
        );
        self.move_to(span.start..span.start + length);
    }

    /// Saves the scanner's span and modes, for [`rewind`](Self::rewind). It takes constant time at
    /// any depth of the mode stack, and needs neither the tokens nor the extras to be `Clone`.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut scanner = Token::lexer("to be or");
    /// scanner.next();
    /// let checkpoint = scanner.checkpoint();
    /// assert_eq!(scanner.by_ref().count(), 2);
    /// scanner.rewind(&checkpoint);
    /// assert_eq!((scanner.slice(), scanner.remainder()), ("to", " be or"));
    /// ```
    #[inline]
    pub fn checkpoint(&self) -> Checkpoint<T::Mode> {
        let offset = self.input.offsets(0..0).start;
        Checkpoint(self.place.clone().shifted(offset), PhantomData)
    }

    /// Goes to the span and the modes of `checkpoint`. The extras stay as they are, a peeked item is
    /// dropped, and callbacks run again for the items that are scanned again.
    ///
    /// # Panics
    /// If the checkpoint's span is outside the source or cuts a character. That can happen with a
    /// checkpoint from another text, or from a part of a stream that is no longer in memory. The
    /// scanner has not moved then.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<T::Mode>) {
        let span = self.positions_of("rewind", checkpoint.0.span());
        self.place.clone_from(&checkpoint.0);
        self.move_to(span);
    }

    /// Moves to byte `offset`, so that the next item is scanned from there. The modes stay as they
    /// are, and the current span becomes `offset..offset`. Anchors still see the text before
    /// `offset`. A peeked item is dropped.
    ///
    /// To give back the end of an item in a callback, use [`truncate`](Self::truncate) instead.
    /// `seek` makes the item empty, so the start of the match would belong to no item.
    ///
    /// # Panics
    /// If `offset` is outside the source or inside a character. The scanner has not moved then.
    ///
    /// # Examples
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut scanner = Token::lexer("rewind");
    /// scanner.seek(2);
    /// assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Word)), "wind"));
    /// ```
    #[inline]
    #[track_caller]
    pub fn seek(&mut self, offset: usize) {
        self.input.note_looking_back();
        let span = self.positions_of("seek", offset..offset);
        self.place.ending = Ending::NotReached;
        self.move_to(span);
    }

    #[inline]
    #[track_caller]
    fn positions_of(&mut self, verb: &str, offsets: Span) -> Span {
        self.input.widen_to(offsets.end);
        let span = self.input.position(offsets.start)..self.input.position(offsets.end);
        assert!(
            self.input.get(span.clone()).is_some(),
            "cannot {verb} to bytes {offsets:?}: that is outside the source, which has the bytes \
             {:?}, or inside a character",
            self.input.offsets(0..self.input.text().bytes.len())
        );
        span
    }

    /// Makes the text at these positions the current item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn move_to(&mut self, span: Span) {
        debug_assert!(self.input.get(span.clone()).is_some());
        self.place.set_span(span);
        self.matcher.forget_next();
    }

    #[inline]
    pub(crate) fn set_place(&mut self, place: Place) {
        debug_assert!(self.input.get(place.span()).is_some());
        self.place = place;
        self.matcher.forget_next();
    }
}

impl<M> Clone for Checkpoint<M> {
    fn clone(&self) -> Self {
        Self(self.0.clone(), PhantomData)
    }
}

impl<M: Mode> fmt::Debug for Checkpoint<M> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let modes = Modes::<M>::new(self.0.modes.clone());
        f.debug_struct("Checkpoint").field("span", &self.0.span()).field("modes", &modes).finish()
    }
}

/// Takes the trailing context off the current match, so that it is scanned again.
#[inline(never)]
pub fn give_back<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, context: TrailingContext) {
    let (machine, bytes, whole) =
        (scanner.machine(), scanner.input.text().bytes, scanner.place.span());
    let length = context.token_length(machine.tables(), bytes, whole.clone());
    scanner.move_to(whole.start..whole.start + length);
}

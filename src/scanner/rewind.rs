//! Going back, or anywhere else.

use core::fmt;
use core::marker::PhantomData;

use super::place::{Ending, Place};
use super::{Lexer, Scanner};
use crate::{Mode, Modes, Span};

/// A span and the modes there, to [`rewind`](Scanner::rewind) to, any number of times. It borrows
/// nothing. [`Scanner::checkpoint`] has an example.
pub struct Checkpoint<M>(Place, PhantomData<fn() -> M>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Where the scanner is. It takes constant time at any depth of the mode stack, and needs neither
    /// the tokens nor the extras to be `Clone`.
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
        Checkpoint(self.cursor.place().clone(), PhantomData)
    }

    /// Goes to the span and the modes of `checkpoint`. The extras stay as they are, a peeked item is
    /// dropped, and callbacks run again for the items that are scanned again.
    ///
    /// # Panics
    /// If the checkpoint does not fit the source, as one from another text or from a part of a stream
    /// that is no longer in memory may not. The scanner has not moved then.
    #[inline]
    #[track_caller]
    pub fn rewind(&mut self, checkpoint: &Checkpoint<T::Mode>) {
        self.check_target("rewind", checkpoint.0.span.clone());
        self.move_by(|place| place.clone_from(&checkpoint.0));
    }

    /// Goes on from byte `offset`, in the same modes and with an empty span there. Anchors see the
    /// text before it. A peeked item is dropped.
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
        self.note_looking_back();
        self.check_target("seek", offset..offset);
        self.move_by(|place| (place.span, place.ending) = (offset..offset, Ending::Ahead));
    }

    #[inline]
    #[track_caller]
    fn check_target(&mut self, verb: &str, span: Span) {
        self.widen_to(span.end);
        assert!(
            self.input.get(span.clone()).is_some(),
            "cannot {verb} to bytes {span:?}: that is outside the source, which has the bytes \
             {:?}, or inside a character",
            self.input.offset..self.input.end()
        );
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
        f.debug_struct("Checkpoint").field("span", &self.0.span).field("modes", &modes).finish()
    }
}

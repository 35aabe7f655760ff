//! Making a scanner, and asking where it is.

use core::fmt;

use super::cursor::Cursor;
use super::input::{Input, Sequel};
use super::lexer::CursorOf;
use super::state::{Calls, Lookahead};
use super::{Lexer, Scanner};
use crate::machine::Machine;
use crate::modes::Stack;
use crate::shared::AtomicBool;
use crate::{Source, Span};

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
        Self::assemble(
            Input::new(source, Sequel::None),
            Cursor::new(T::Machine::EMPTY_MEMO),
            extras,
        )
    }

    /// A scanner for the first part of a longer input. It gives `None` at the first item that more
    /// input could change, and leaves that text in the [`remainder`](Self::remainder).
    /// [`set_modes`](Self::set_modes) carries the modes over to the scanner for the next part.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut scanner = lexgen::Scanner::<Token>::new_partial("to be");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
    /// assert_eq!(scanner.next(), None); // It may yet be "bee".
    /// assert_eq!(scanner.remainder(), "be");
    /// ```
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
        Self::assemble(
            Input::new(source, Sequel::More),
            Cursor::new(T::Machine::EMPTY_MEMO),
            extras,
        )
    }

    #[inline(always)]
    pub(crate) fn assemble(
        input: Input<'s, T::Source>,
        cursor: CursorOf<T::Machine>,
        extras: T::Extras,
    ) -> Self {
        let (peeked, calls, outer_lexers) = (Lookahead::new(), Calls::new(), Stack::new());
        Self {
            extras,
            input,
            cursor,
            peeked,
            calls,
            outer_lexers,
            gave_span: AtomicBool::new(false),
        }
    }

    /// The whole source.
    ///
    /// In a stream it is only the part that is in memory, while spans count from the start of the
    /// stream. To look around in both, use [`before`](Self::before), [`slice`](Self::slice) and
    /// [`remainder`](Self::remainder), which together are the source.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.note_looking_back();
        self.note_looking_ahead()
    }

    /// The bytes of the current item: the one that `next` gave last, or in a callback the match. It
    /// is `0..0` before the first item, and after the last it is empty, at the end.
    #[inline(always)]
    pub fn span(&self) -> Span {
        self.note_span();
        self.cursor.span()
    }

    /// The text before the current item. In a stream it is at least the last 64 bytes of that, with
    /// a NUL for each byte that was not UTF-8.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[token("(", |s| s.before().ends_with(' '))]
    ///     Open(bool),
    /// }
    ///
    /// assert!(Token::lexer("( (").eq([Ok(Token::Open(false)), Ok(Token::Open(true))]));
    /// ```
    #[inline]
    pub fn before(&self) -> <T::Source as Source>::Slice<'s> {
        self.note_looking_back();
        self.input.slice(self.input.offset..self.cursor.span().start)
    }

    /// The text of the current item.
    #[inline(always)]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.input.slice(self.cursor.span())
    }

    /// The text after the current item. In a stream it is only what has arrived: see
    /// [`wait_for_input`](Self::wait_for_input).
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        self.note_looking_ahead();
        self.text_from(self.cursor.span().end)
    }
}

/// It takes constant time at any depth of the mode stack, the extras aside.
impl<'s, T: Lexer<'s, Extras: Clone> + Clone> Clone for Scanner<'s, T> {
    fn clone(&self) -> Self {
        // A watch will not see whether the clone gives out its span.
        self.note_looking_back();
        Self {
            gave_span: AtomicBool::new(false),
            extras: self.extras.clone(),
            input: self.input,
            cursor: self.cursor.clone(),
            peeked: self.peeked.clone(),
            calls: self.calls.clone(),
            outer_lexers: self.outer_lexers.clone(),
        }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("source", &self.source())
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

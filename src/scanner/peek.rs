//! Looking one item ahead.

use core::mem::replace;

use super::place::Place;
use super::state::Peeked;
use super::{Lexer, Scanner};
use crate::Span;
use crate::machine::Machine;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will give. The current span, slice and mode stay as they are.
    ///
    /// Its callback runs now, and not again when it is taken. If the scanner moves or its mode
    /// changes before then, the item is dropped and its text is scanned again; what its callback did
    /// to the extras is not undone. In a stream, a callback that peeks at an item that is not
    /// certain yet [waits](Self::wait_for_input) for it.
    ///
    /// Callbacks that peek run inside each other. Past 64 of them, the inner item is an error of kind
    /// [`TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut scanner = Token::lexer("to be");
    /// scanner.next();
    /// assert_eq!(scanner.peek(), Some(&Ok(Token::Word)));
    /// assert_eq!((scanner.span(), scanner.peek_span()), (0..2, 3..5));
    /// assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Word)), "be"));
    /// assert_eq!((scanner.peek().is_none(), scanner.peek_span()), (true, 5..5));
    /// ```
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.fill_peeked().item.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) gives, which it scans if need be. After the
    /// last item it is empty, at the end.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        self.note_offset();
        self.fill_peeked().span.clone()
    }

    #[inline]
    fn fill_peeked(&mut self) -> &Peeked<'s, Result<T, T::Error>, T::Source> {
        if !self.has_peeked() {
            self.scan_ahead();
        }
        self.peeked.next.as_ref().expect("an item was just scanned")
    }

    fn scan_ahead(&mut self) {
        let current = self.cursor.span();
        let action = self.cursor.advance(Self::AUTOMATON, &self.input);
        if action >= T::Machine::PLAIN_ACTIONS {
            return self.act_ahead(action, current);
        }
        let item = Some(Ok(T::__plain_token(action, || self.slice())));
        let span = replace(&mut self.cursor.place_behind_peek().span, current);
        self.peeked.next = Some(Peeked { item, span, effects: None });
    }

    #[inline(never)]
    fn act_ahead(&mut self, action: u32, current: Span) {
        let (place, input) = (Place { span: current, ..self.cursor.place().clone() }, self.input);
        let item = self.finish_item(action);
        #[cfg(feature = "alloc")]
        self.peeked.further.extend(self.peeked.next.take());
        #[cfg(not(feature = "alloc"))]
        if self.has_peeked() {
            self.move_by(|_| ());
        }
        let Place { span, modes, ending } = replace(self.cursor.place_behind_peek(), place);
        let effects = Some((modes, ending, replace(&mut self.input, input)));
        self.peeked.next = Some(Peeked { item, span, effects });
    }

    #[inline(always)]
    pub(crate) fn has_peeked(&self) -> bool {
        self.peeked.next.is_some()
    }

    /// Moves over the peeked item, if there is one.
    #[inline]
    pub(crate) fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let Peeked { item, span, effects } = self.peeked.next.take()?;
        let place = self.cursor.place_behind_peek();
        place.span = span;
        // Only an item with effects can have had a callback that peeked further.
        if let Some(effects) = effects {
            (place.modes, place.ending, self.input) = effects;
            #[cfg(feature = "alloc")]
            {
                self.peeked.next = self.peeked.further.pop();
            }
        }
        item
    }

    /// Changes the place other than by scanning, which drops any peeked items.
    #[inline]
    pub(crate) fn move_by(&mut self, edit: impl FnOnce(&mut Place)) {
        self.drop_peeked();
        self.cursor.edit(Self::AUTOMATON, edit);
    }

    /// The cursor must be edited after this.
    #[inline]
    pub(super) fn drop_peeked(&mut self) {
        if self.has_peeked() {
            self.drop_lookahead();
        }
    }

    #[cold]
    fn drop_lookahead(&mut self) {
        while let Some(dropped) = self.peeked.next.take() {
            // A callback may have replaced the source, and then the caches are about that one.
            if let Some((.., input)) = &dropped.effects
                && !input.is_same_text(&self.input)
            {
                self.cursor.forget_input();
            }
            #[cfg(feature = "alloc")]
            {
                self.peeked.next = self.peeked.further.pop();
            }
        }
    }
}

//! Taking items from a stream. A token may borrow the buffer, so all that changes the buffer comes
//! before the scan.

use super::error::StreamError;
use super::inbox::Next;
use super::pushed::{POISONED, Stream, StreamItem};
use crate::machine::Machine;
use crate::scanner::Input;
use crate::{Lexer, Scanner, Streamable};

impl<T: Lexer<'static>> Stream<T> {
    /// The next item, or `None` if that takes more input or the stream is over:
    /// [`is_finished`](Self::is_finished) tells which. A token that borrows must be dropped before
    /// the next call.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let (mut stream, mut spans) = (lexgen::Stream::<Token>::new(), Vec::new());
    /// for chunk in ["to b", "e or", ""] {
    ///     if chunk.is_empty() { stream.finish() } else { stream.push(chunk) }
    ///     while let Some((_, span)) = stream.next_item() {
    ///         spans.push(span);
    ///     }
    /// }
    /// assert_eq!(spans, [0..2, 3..5, 6..8]);
    /// ```
    #[inline(always)]
    pub fn next_item<'b>(&'b mut self) -> Option<StreamItem<T::Token, T::Error>>
    where
        T: Streamable<'b>,
    {
        let mut action = None;
        if let Some((cursor, _)) = &mut self.parts
            && self.peeked.is_empty()
            && !self.invalid_reported
        {
            action = Some(cursor.advance(Self::AUTOMATON, &self.inbox));
            if let Some(action) = action.filter(|&action| action < T::Machine::PLAIN_ACTIONS) {
                let span = cursor.span();
                let text = || self.inbox.input().slice(span.clone());
                return Some((Ok(T::Token::__plain_token(action, text)), span));
            }
        }
        // Taking the item apart keeps the plain ones above out of memory.
        let (item, span) = self.other_item(action)?;
        match item {
            Ok(token) => Some((Ok(token), span)),
            Err(error) => Some((Err(error), span)),
        }
    }

    /// Any item but a plain token. `action` is that of its match, if the cursor has advanced.
    #[inline(never)]
    fn other_item<'b>(&'b mut self, action: Option<u32>) -> Option<StreamItem<T::Token, T::Error>>
    where
        T: Streamable<'b>,
    {
        if !self.peeked.is_empty()
            && let Some(item) = self.take_peeked()
        {
            return Some(item);
        }
        if self.invalid_reported {
            self.resume_after_invalid_bytes();
        }
        self.item_by_scanner(action)
    }

    /// Puts a scanner together around what is kept of it, for an action that needs one.
    #[inline]
    fn item_by_scanner<'b>(
        &'b mut self,
        action: Option<u32>,
    ) -> Option<StreamItem<T::Token, T::Error>>
    where
        T: Streamable<'b>,
    {
        let (cursor, extras) = self.parts.take().expect(POISONED);
        let input = Input { waiting: Some(&self.waiting), ..self.inbox.input() };
        let mut scanner = Scanner::<T::Token>::assemble(input, cursor, extras);
        let item = match action {
            Some(action) => scanner.finish_item(action),
            None => scanner.next_out_of_line(),
        };
        let check_source = |scanner: &Scanner<'b, T::Token>| {
            assert!(
                scanner.input.is_same_text(&input),
                "a callback replaced the source of a stream"
            );
        };
        check_source(&scanner);
        if scanner.has_peeked() {
            let place = scanner.cursor.place().clone();
            while let Some(keeper) = T::__KEEPER
                && scanner.has_peeked()
            {
                let item = scanner.take_peeked().map(|item| item.map(keeper.keep));
                check_source(&scanner);
                self.peeked.push_back((item, scanner.cursor.place().clone()));
            }
            scanner.move_by(|moved| *moved = place);
        }
        let span = scanner.span();
        self.parts = Some((scanner.cursor, scanner.extras));
        if let Some(item) = item {
            return Some((item.map_err(StreamError::Lexer), span));
        }
        if let Next::Invalid(length) = self.inbox.next {
            self.invalid_reported = true;
            let offset = input.end();
            return Some((Err(StreamError::InvalidUtf8 { offset }), offset..offset + length));
        }
        let end = self.inbox.received();
        self.failures.pop_front().map(|failure| (Err(failure), end..end))
    }

    #[cold]
    fn take_peeked<'b>(&mut self) -> Option<StreamItem<T::Token, T::Error>>
    where
        T: Streamable<'b>,
    {
        let (item, after) = self.peeked.pop_front()?;
        let (cursor, _) = self.parts.as_mut().expect(POISONED);
        cursor.edit(Self::AUTOMATON, |place| *place = after);
        Some((item?.map(T::__KEEPER?.take).map_err(StreamError::Lexer), cursor.span()))
    }

    /// The caches go, since they took the text to end at those bytes.
    #[cold]
    fn resume_after_invalid_bytes(&mut self) {
        self.invalid_reported = false;
        let after = self.inbox.skip_invalid();
        let cursor = self.cursor_to_move();
        cursor.forget_input();
        cursor.edit(Self::AUTOMATON, |place| place.span = after..after);
        self.discard_scanned();
    }
}

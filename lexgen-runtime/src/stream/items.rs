//! Taking items from a stream. A token may borrow from the buffer, so every change to the buffer
//! must be made before the scan.

use super::error::StreamError;
use super::inbox::Next;
use super::pushed::{POISONED, ParkedScanner, Stream, StreamItem};
use crate::machine::Machine;
use crate::machine::matcher::Matcher;
use crate::{Lexer, Scanner, Streamable};

impl<T: Lexer<'static>> Stream<T> {
    /// The next item. It is `None` if more input is needed or if the stream is over, and
    /// [`is_finished`](Self::is_finished) tells which. A token that borrows from the stream must be
    /// dropped before the next call.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let (mut stream, mut spans) = (lexgen::Stream::<Token>::new(), Vec::new());
    /// for piece in ["to b", "e or", ""] {
    ///     if piece.is_empty() { stream.finish() } else { stream.push(piece) }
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
        // A plain token needs no scanner.
        if let Some(ParkedScanner { place, matcher, saved_work, extras }) = &mut self.parked
            && self.peeked.is_empty()
            && !self.invalid_reported
        {
            let (machine, text) = (T::__machine(extras), self.inbox.text());
            if matcher.action() >= T::Machine::PLAIN_ACTIONS && matcher.must_find() {
                let must_search =
                    || saved_work.as_ref().is_some_and(|saved_work| saved_work.search.is_some());
                matcher.find(machine, text, place.mode(), place.span().end, must_search);
            }
            let action = matcher.action();
            if action < T::Machine::PLAIN_ACTIONS {
                let (input, span) =
                    (self.inbox.input(None), matcher.take_plain(machine, text, place.mode()));
                place.set_span(span);
                let token = T::Token::__plain_token(action, || input.slice(place.span()));
                return Some((Ok(token), input.offsets(place.span())));
            }
        }
        // Rebuilding the item looks needless. But if it were returned whole, the compiler would
        // pass the plain tokens above through memory too.
        let (item, span) = self.item_by_scanner()?;
        match item {
            Ok(token) => Some((Ok(token), span)),
            Err(error) => Some((Err(error), span)),
        }
    }

    /// Puts a scanner together from the parked parts, takes one item from it, and parks the parts
    /// again.
    #[inline(never)]
    fn item_by_scanner<'b>(&'b mut self) -> Option<StreamItem<T::Token, T::Error>>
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

        let ParkedScanner { place, matcher, mut saved_work, extras } =
            self.parked.take().expect(POISONED);
        let input = self.inbox.input(Some(&self.host));
        let mut scanner = Scanner::<T::Token>::at(input.copy(), place, extras);
        scanner.matcher = matcher;
        scanner.swap_saved_work(&mut saved_work);
        let next = |scanner: &mut Scanner<'b, T::Token>| {
            let item = scanner.next_out_of_line();
            assert!(
                scanner.input.has_text_of(&input),
                "a callback replaced the source of a stream"
            );
            item
        };
        let item = next(&mut scanner);
        if scanner.has_peeked() {
            let place = scanner.place.clone();
            while let Some(boxing) = T::__BOXING
                && scanner.has_peeked()
            {
                let item = next(&mut scanner).map(|item| item.map(boxing.put));
                self.peeked.push_back((item, scanner.place.clone()));
            }
            scanner.set_place(place);
        }
        scanner.swap_saved_work(&mut saved_work);
        let Scanner { place, matcher, extras, .. } = scanner;
        let span = input.offsets(place.span());
        self.parked = Some(ParkedScanner { place, matcher, saved_work, extras });

        if let Some(item) = item {
            return Some((item.map_err(StreamError::Lexer), span));
        }
        if let Next::Invalid(length) = self.inbox.next {
            self.invalid_reported = true;
            let offset = self.inbox.end();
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
        let (span, parked) = (after.span(), self.parked.as_mut().expect(POISONED));
        parked.place = after;
        parked.matcher.forget_next();
        let item = item?.map(T::__BOXING?.take).map_err(StreamError::Lexer);
        Some((item, self.inbox.input(None).offsets(span)))
    }

    /// Moves past invalid bytes. The caches are dropped, since they assumed that the text ended at
    /// those bytes.
    #[cold]
    fn resume_after_invalid_bytes(&mut self) {
        self.invalid_reported = false;
        let after = self.inbox.skip_invalid();
        self.place_to_change().set_span(after..after);
        let parked = self.parked.as_mut().expect(POISONED);
        (parked.matcher, parked.saved_work) = (Matcher::NEW, None);
        self.discard_scanned();
    }
}

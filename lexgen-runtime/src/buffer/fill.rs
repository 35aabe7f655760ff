//! The loop that fills a buffer. Unlike `next`, it does not return after each token, so consecutive
//! plain tokens can go through a loop that does nothing else.

use super::TokenBuffer;
use crate::error::Detail;
use crate::machine::{Machine, with_best_instructions};
use crate::{Error, ErrorKind, Lexer, Scanner, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Scans all the remaining items into `buffer`, in place of what it held. An error in the text
    /// is stored as an item, and does not make this call fail. [`TokenBuffer`] has an example.
    ///
    /// # Errors
    /// Of kind [`TooLong`](ErrorKind::TooLong) if the source has 4 GiB or more. Nothing is scanned
    /// then, and the buffer is left empty.
    pub fn tokenize_into(&mut self, buffer: &mut TokenBuffer<T, T::Error>) -> Result<(), Error> {
        buffer.kinds.clear();
        buffer.spans.clear();
        buffer.errors.clear();
        let length = self.input.offsets_for_user(0..self.input.text().bytes.len()).end;
        if u32::try_from(length).is_err() {
            let message = Detail::Text("a token buffer holds less than 4 GiB of source");
            return Err(Error::new(u32::MAX as usize..length, ErrorKind::TooLong, message));
        }
        with_best_instructions(
            #[inline(always)]
            || self.fill(Filling { buffer, length: 0 }),
        );
        Ok(())
    }

    #[inline(always)]
    fn fill(&mut self, mut filling: Filling<'_, T, T::Error>) {
        loop {
            if T::Machine::FEATURES.chunks {
                self.find_chunk();
                if self.matcher.action() < T::Machine::PLAIN_ACTIONS
                    && self.matcher.has_chunks(self.machine(), self.place.mode())
                {
                    self.store_plain_chunks(&mut filling);
                }
            }
            if filling.length == filling.buffer.kinds.len() {
                filling.add_slots(self.input.text().bytes.len() - self.place.span().end);
            }
            let has_stored = self.next_with(
                #[inline(always)]
                |scanner, item| {
                    let (buffer, index) = (&mut *filling.buffer, filling.length);
                    match item {
                        Some(Ok(token)) => store(&mut buffer.kinds[index], token),
                        Some(Err(error)) => buffer.errors.push((index, error)),
                        None => return false,
                    }
                    buffer.spans[index] = narrowed(scanner.input.offsets(scanner.place.span()));
                    filling.length = index + 1;
                    true
                },
            );
            if !has_stored {
                return;
            }
        }
    }

    #[inline(always)]
    fn store_plain_chunks(&mut self, filling: &mut Filling<'_, T, T::Error>) {
        let (machine, input) = (self.machine(), self.input.copy());
        let (TokenBuffer { kinds, spans, .. }, first) = (&mut *filling.buffer, filling.length);
        let count = self.matcher.take_plain_chunks(
            machine,
            input.text().bytes,
            kinds[first..].iter_mut().zip(&mut spans[first..]),
            #[inline(always)]
            |(slot, offsets), action, span| {
                store(slot, T::__plain_token(action, || input.slice(span.clone())));
                *offsets = narrowed(input.offsets(span));
            },
        );
        filling.length += count;
        if let Some(&[start, end]) = spans[first..filling.length].last() {
            self.place.set_span(input.position(start as usize)..input.position(end as usize));
        }
    }
}

#[inline(always)]
fn narrowed(span: Span) -> [u32; 2] {
    [span.start as u32, span.end as u32]
}

/// A buffer that has empty slots after its items, so that storing an item need not grow two vectors.
/// Dropping it removes those slots, even if a callback panics.
struct Filling<'b, T, E> {
    buffer: &'b mut TokenBuffer<T, E>,
    /// The number of items.
    length: usize,
}

impl<T, E> Filling<'_, T, E> {
    /// Adds at least one slot, and about as many as the rest of the text is likely to need.
    #[inline(never)]
    fn add_slots(&mut self, bytes_left: usize) {
        const MOST_SLOTS: usize = 512;
        let length = self.length + (bytes_left / 4 + 4).min(MOST_SLOTS);
        self.buffer.kinds.resize_with(length, || None);
        self.buffer.spans.resize(length, [0; 2]);
    }
}

impl<T, E> Drop for Filling<'_, T, E> {
    fn drop(&mut self) {
        self.buffer.kinds.truncate(self.length);
        self.buffer.spans.truncate(self.length);
    }
}

/// Stores `token` without a test for an old one to drop. The slot is empty.
#[inline(always)]
fn store<T>(slot: &mut Option<T>, token: T) {
    debug_assert!(slot.is_none());
    core::mem::forget(slot.replace(token));
}

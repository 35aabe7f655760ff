//! A stream that pulls its input from a reader.

use core::fmt;
use core::ops::{Deref, DerefMut};
use std::io::{self, ErrorKind, Read};
use std::vec::Vec;

use super::pushed::{Stream, StreamItem};
use crate::{Lexer, Streamable};

const READ_SIZE: usize = 64 * 1024;

/// Scans an [`io::Read`]. Its memory use depends on the longest token, and not on the length of the
/// input. It derefs to its [`Stream`].
///
/// If the tokens do not borrow, it is an iterator over `(item, span)`:
///
/// ```
/// use lexgen::{Lexer, ReadStream};
///
/// #[derive(Lexer)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let spans = ReadStream::<Token, _>::new("one two".as_bytes()).map(|(_, span)| span);
/// assert!(spans.eq([0..3, 4..7]));
/// ```
///
/// Tokens that borrow last until the next [`refill`](Self::refill):
///
/// ```
/// # use lexgen::{Lexer, ReadStream};
/// #[derive(Lexer)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let (mut stream, mut text) = (ReadStream::<Token, _>::new("one two".as_bytes()), String::new());
/// while stream.refill() {
///     while let Some((item, _span)) = stream.next_item() {
///         let Token::Word(word) = item?;
///         text += word;
///     }
/// }
/// assert_eq!(text, "onetwo");
/// # Ok::<(), lexgen::StreamError>(())
/// ```
pub struct ReadStream<T: Lexer<'static>, R> {
    stream: Stream<T>,
    reader: R,
    piece: Vec<u8>,
}

impl<T: Lexer<'static>, R: Read> ReadStream<T, R> {
    /// A stream over `reader`, which needs no buffering of its own.
    pub fn new(reader: R) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(reader, Default::default())
    }

    /// A stream over `reader`, with these extras.
    pub fn with_extras(reader: R, extras: T::Extras) -> Self {
        Self { stream: Stream::with_extras(extras), reader, piece: Vec::new() }
    }

    /// Calls the reader once, and adds what it reads to the stream. It returns `false`, without
    /// reading, if an earlier call has met the end of the input.
    ///
    /// An error from the reader becomes an item, except for `Interrupted`. After `Interrupted`,
    /// `WouldBlock` or `TimedOut`, the next call reads again. Any other error ends the input.
    ///
    /// ```
    /// # use lexgen::{Lexer, ReadStream};
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = ReadStream::<Token, _>::new("word".as_bytes());
    /// assert!(stream.refill() && stream.next_item().is_none());
    /// assert!(stream.refill() && stream.next_item().is_some()); // It has met the end.
    /// assert!(!stream.refill());
    /// ```
    #[inline(never)]
    pub fn refill(&mut self) -> bool {
        if self.stream.is_finished() {
            return false;
        }
        self.piece.resize(READ_SIZE, 0);
        match self.reader.read(&mut self.piece) {
            Ok(0) => self.stream.finish(),
            Ok(length) => self.stream.push(&self.piece[..length]),
            Err(error) => self.take_error(error),
        }
        true
    }

    fn take_error(&mut self, error: io::Error) {
        match error.kind() {
            ErrorKind::Interrupted => {}
            ErrorKind::WouldBlock | ErrorKind::TimedOut => self.stream.fail(error, false),
            _ => self.stream.fail(error, true),
        }
    }
}

impl<T: for<'b> Streamable<'b, Token = T>, R: Read> Iterator for ReadStream<T, R> {
    type Item = StreamItem<T, <T as Lexer<'static>>::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if let Some(item) = self.stream.next_item() {
                return Some(item);
            }
            if !self.refill() {
                return None;
            }
        }
    }
}

impl<T: Lexer<'static>, R> Deref for ReadStream<T, R> {
    type Target = Stream<T>;

    fn deref(&self) -> &Stream<T> {
        &self.stream
    }
}

impl<T: Lexer<'static>, R> DerefMut for ReadStream<T, R> {
    fn deref_mut(&mut self) -> &mut Stream<T> {
        &mut self.stream
    }
}

impl<T: Lexer<'static>, R> fmt::Debug for ReadStream<T, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("ReadStream").field("stream", &self.stream).finish_non_exhaustive()
    }
}

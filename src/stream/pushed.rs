//! A scanner that is pushed its input.

use alloc::collections::VecDeque;
use core::fmt;

use super::error::StreamError;
use super::inbox::{Inbox, Next};
use crate::machine::{Compiled, Machine};
use crate::modes::ModeChange;
use crate::scanner::{AnyToken, Cursor, CursorOf, Place};
use crate::shared::AtomicBool;
use crate::{Lexer, Mode, Modes, Source, Span};

/// An item of a stream, with its span counted from the start of the stream.
pub type StreamItem<T, E> = (Result<T, StreamError<E>>, Span);

/// Scans input that arrives in chunks. However it is split, even inside a character, the items and
/// spans are those of a [`Scanner`](crate::Scanner) over the whole.
///
/// It holds only the latest chunks and the unfinished token with its look-ahead. A callback sees
/// no further than what has arrived: see [`Scanner::wait_for_input`](crate::Scanner::wait_for_input).
///
/// # Panics
/// If a callback replaces its scanner with one over another source. Once a callback has panicked, so
/// does further use of the stream.
///
/// # Examples
/// ```
/// use lexgen::{Lexer, Stream};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token<'s> {
///     #[regex("[a-z]+")]
///     Word(&'s str),
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.push("one tw");
/// assert_eq!(stream.next_item(), Some((Ok(Token::Word("one")), 0..3)));
/// assert_eq!(stream.next_item(), None);
/// stream.push("o");
/// stream.finish();
/// assert_eq!(stream.next_item(), Some((Ok(Token::Word("two")), 4..7)));
/// ```
pub struct Stream<T: Lexer<'static>> {
    pub(super) inbox: Inbox<T::Source>,
    /// A scanner without its source. It is `None` only while one runs, or after a callback panicked.
    pub(super) parts: Option<(CursorOf<T::Machine>, T::Extras)>,
    /// The items that a callback has peeked at, each with the place after it.
    pub(super) peeked: VecDeque<(PeekedItem<T::Error>, Place)>,
    /// Whether the invalid bytes that come next have had their error.
    pub(super) invalid_reported: bool,
    /// Errors to give once the text that has arrived is scanned.
    pub(super) failures: VecDeque<StreamError<T::Error>>,
    pub(super) waiting: AtomicBool,
}

/// `None` is the end of the text. It is kept too, since the skips before it have had their callbacks.
type PeekedItem<E> = Option<Result<AnyToken, E>>;

pub(super) const POISONED: &str = "a callback of this stream panicked";

impl<T: Lexer<'static>> Stream<T> {
    pub(super) const AUTOMATON: Compiled<T::Machine> = Compiled::AUTOMATON;

    /// A stream with no input yet.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// A stream with no input yet, and these extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        Self::starting_at(0, extras)
    }

    pub(super) fn starting_at(offset: usize, extras: T::Extras) -> Self {
        let mut cursor = Cursor::new(T::Machine::EMPTY_MEMO);
        cursor.edit(Self::AUTOMATON, |place| place.span = offset..offset);
        Self {
            inbox: Inbox::new(offset),
            parts: Some((cursor, extras)),
            peeked: VecDeque::new(),
            invalid_reported: false,
            failures: VecDeque::new(),
            waiting: AtomicBool::new(false),
        }
    }

    /// Adds input. Past `usize::MAX` bytes in all, which is 4 GiB on a 32-bit target, the stream
    /// finishes with [`StreamError::TooLong`].
    ///
    /// # Panics
    /// If the stream [has finished](Self::is_finished).
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        assert!(!self.is_finished(), "cannot push to a stream that has finished");
        let (chunk, room) = (chunk.as_ref(), usize::MAX - self.inbox.received());
        self.discard_scanned();
        self.inbox.push(&chunk[..chunk.len().min(room)]);
        if chunk.len() > room {
            self.failures.push_back(StreamError::TooLong);
            self.inbox.close(Next::Failure);
        }
    }

    /// Says that no more input will come, which settles the last items. A second call does nothing.
    pub fn finish(&mut self) {
        if !self.is_finished() {
            self.inbox.close(Next::End);
        }
    }

    /// The text of the last token or lexer error, until the next push. After invalid UTF-8 it is
    /// empty.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut stream = lexgen::Stream::<Token>::new();
    /// stream.push("t");
    /// stream.push("o be");
    /// stream.next_item();
    /// assert_eq!(stream.slice(), "to");
    /// ```
    pub fn slice(&self) -> <T::Source as Source>::Slice<'_> {
        let (input, span) = (self.inbox.input(), self.cursor().span());
        input.slice(span.start.max(input.offset)..span.end)
    }

    /// The user's state.
    pub fn extras(&self) -> &T::Extras {
        &self.parts.as_ref().expect(POISONED).1
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.parts.as_mut().expect(POISONED).1
    }

    /// See [`Scanner::mode`](crate::Scanner::mode).
    pub fn mode(&self) -> T::Mode {
        T::Mode::ALL[self.cursor().mode()]
    }

    /// See [`Scanner::set_mode`](crate::Scanner::set_mode).
    pub fn set_mode(&mut self, mode: T::Mode) {
        if mode != self.mode() {
            self.cursor_to_move().change_mode(Self::AUTOMATON, ModeChange::Switch(mode.index()));
        }
    }

    /// See [`Scanner::push_mode`](crate::Scanner::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.cursor_to_move().change_mode(Self::AUTOMATON, ModeChange::push(mode.index()));
    }

    /// See [`Scanner::pop_mode`](crate::Scanner::pop_mode).
    pub fn pop_mode(&mut self) {
        self.cursor_to_move().change_mode(Self::AUTOMATON, ModeChange::Pop);
    }

    /// See [`Scanner::modes`](crate::Scanner::modes).
    pub fn modes(&self) -> Modes<T::Mode> {
        Modes::new(self.cursor().place().modes.clone())
    }

    /// See [`Scanner::set_modes`](crate::Scanner::set_modes).
    pub fn set_modes(&mut self, modes: Modes<T::Mode>) {
        self.cursor_to_move().edit(Self::AUTOMATON, |place| place.modes = modes.0);
    }

    /// Whether no more input will come. Items may still be waiting for
    /// [`next_item`](Self::next_item).
    pub fn is_finished(&self) -> bool {
        self.inbox.last != Next::Unknown
    }

    /// Queues an I/O error, and ends the input there if it is `fatal`.
    #[cfg(feature = "std")]
    pub(super) fn fail(&mut self, source: std::io::Error, fatal: bool) {
        self.failures.push_back(StreamError::Io { offset: self.inbox.received(), source });
        if fatal {
            self.inbox.close(Next::Failure);
        }
    }

    fn cursor(&self) -> &CursorOf<T::Machine> {
        &self.parts.as_ref().expect(POISONED).0
    }

    /// The cursor, with any peeked items dropped.
    pub(super) fn cursor_to_move(&mut self) -> &mut CursorOf<T::Machine> {
        self.peeked.clear();
        &mut self.parts.as_mut().expect(POISONED).0
    }

    pub(super) fn discard_scanned(&mut self) {
        let (cursor, _) = self.parts.as_mut().expect(POISONED);
        let places = self.peeked.iter().map(|(_, place)| place.span.start);
        let position = places.fold(cursor.span().end, usize::min);
        self.inbox.discard_before(position, |bytes, length| {
            cursor.discard_front(Self::AUTOMATON, bytes, length);
        });
    }
}

impl<T: Lexer<'static, Extras: Default>> Default for Stream<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Lexer<'static>> fmt::Debug for Stream<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stream")
            .field("span", &self.parts.as_ref().map(|(cursor, _)| cursor.span()))
            .field("finished", &self.is_finished())
            .finish_non_exhaustive()
    }
}

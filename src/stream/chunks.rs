//! A scanner that is pushed its input.

use alloc::collections::VecDeque;
use core::fmt;

use super::error::StreamError;
use super::inbox::{Inbox, Next};
use crate::machine::Machine;
use crate::machine::cursor::Cursor;
use crate::mode::ModeChange;
use crate::scanner::Progress;
use crate::source::{Text, is_continuation};
use crate::{Lexer, Mode, Scanner, Source, Span, Streamable};

/// An item of a stream, with its span counted from the start of the stream.
pub type StreamItem<T, E> = (Result<T, StreamError<E>>, Span);

/// Scans input that arrives in chunks. However it is split, even inside a character, the items and
/// spans are those of a [`Scanner`] over the whole.
///
/// It holds only the latest chunks and the unfinished token with its look-ahead. A callback sees
/// no further than what has arrived: see [`Scanner::wait_for_input`].
///
/// # Panics
/// Once a callback has panicked, so does further use of the stream.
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
    inbox: Inbox<T::Source>,
    /// A scanner without its source. It is `None` only while one runs, or after a callback panicked.
    parts: Option<(Progress<T::Machine>, T::Extras)>,
    /// I/O errors to give once the text that has arrived is scanned.
    failures: VecDeque<StreamError<T::Error>>,
}

const POISONED: &str = "a callback of this stream panicked";

impl<T: Lexer<'static>> Stream<T> {
    /// A stream with no input yet.
    pub fn new() -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(Default::default())
    }

    /// A stream with no input yet, and these extras.
    pub fn with_extras(extras: T::Extras) -> Self {
        let parts = Some((Progress::new(0..0, 0, true), extras));
        Self { inbox: Inbox::new(), parts, failures: VecDeque::new() }
    }

    /// Adds input.
    ///
    /// # Panics
    /// After [`finish`](Self::finish).
    pub fn push(&mut self, chunk: impl AsRef<[u8]>) {
        assert!(!self.is_finished(), "cannot push to a stream that has finished");
        self.discard_scanned();
        self.inbox.push(chunk.as_ref());
        self.tell_scanner_what_follows();
    }

    /// Says that no more input will come, which settles the last items.
    pub fn finish(&mut self) {
        if !self.is_finished() {
            self.inbox.close(Next::End);
            self.tell_scanner_what_follows();
        }
    }

    /// The next item, or `None` if that takes more input or the stream is over.
    #[inline]
    pub fn next_item<'b>(&'b mut self) -> Option<StreamItem<T::Token, T::Error>>
    where
        T: Streamable<'b>,
    {
        // A token may borrow the buffer, so all that changes the buffer comes before the scan.
        if self.inbox.invalid_reported {
            self.resume_after_invalid_bytes();
        }
        let (progress, _) = self.parts.as_mut().expect(POISONED);
        let action = progress.cursor.next_action(self.inbox.text.as_ref());
        if action < T::Machine::PLAIN_ACTIONS {
            let span = progress.span();
            return Some((Ok(T::Token::__plain_token(action, || self.slice())), span));
        }
        self.item_by_scanner(action)
    }

    /// Puts a scanner together around what is kept of it, for an action that needs one.
    #[inline(never)]
    fn item_by_scanner<'b>(&'b mut self, action: u32) -> Option<StreamItem<T::Token, T::Error>>
    where
        T: Streamable<'b>,
    {
        let (progress, extras) = self.parts.take().expect(POISONED);
        let mut scanner = Scanner::<T::Token>::resume(&*self.inbox.text, extras, progress);
        let item = scanner.act(action).break_value().unwrap_or_else(|| scanner.next());
        let span = scanner.span();
        scanner.forget_peeked();
        let (progress, _) = self.parts.insert((scanner.progress, scanner.extras));
        if let Some(item) = item {
            return Some((item.map_err(StreamError::Lexer), span));
        }
        let end = progress.offset + self.inbox.text.as_ref().len();
        if let Next::Invalid(length) = self.inbox.next {
            self.inbox.invalid_reported = true;
            return Some((Err(StreamError::InvalidUtf8 { offset: end }), end..end + length));
        }
        let end = end + self.inbox.held_len();
        self.failures.pop_front().map(|failure| (Err(failure), end..end))
    }

    /// The text of the last token or lexer error, until the next push.
    pub fn slice(&self) -> <T::Source as Source>::Slice<'_> {
        let span = self.progress().cursor.head.span.clone();
        self.inbox.text.slice(span).expect("a span lies on character boundaries")
    }

    /// The user's state.
    pub fn extras(&self) -> &T::Extras {
        &self.parts.as_ref().expect(POISONED).1
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.parts.as_mut().expect(POISONED).1
    }

    /// See [`Scanner::mode`].
    pub fn mode(&self) -> T::Mode {
        T::Mode::ALL[self.progress().cursor.mode()]
    }

    /// See [`Scanner::set_mode`].
    pub fn set_mode(&mut self, mode: T::Mode) {
        self.progress_mut().change_mode(ModeChange::Switch(mode.index()));
    }

    /// See [`Scanner::push_mode`].
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.progress_mut().change_mode(ModeChange::push(mode.index()));
    }

    /// See [`Scanner::pop_mode`].
    pub fn pop_mode(&mut self) {
        self.progress_mut().change_mode(ModeChange::Pop);
    }

    /// Whether no more input will come.
    pub fn is_finished(&self) -> bool {
        self.inbox.last != Next::Unknown
    }

    /// Queues an I/O error, and ends the input there if it is `fatal`.
    #[cfg(feature = "std")]
    pub(super) fn fail(&mut self, source: std::io::Error, fatal: bool) {
        let offset =
            self.progress().offset + self.inbox.text.as_ref().len() + self.inbox.held_len();
        self.failures.push_back(StreamError::Io { offset, source });
        if fatal {
            self.inbox.close(Next::Failure);
            self.tell_scanner_what_follows();
        }
    }

    fn progress(&self) -> &Progress<T::Machine> {
        &self.parts.as_ref().expect(POISONED).0
    }

    fn progress_mut(&mut self) -> &mut Progress<T::Machine> {
        &mut self.parts.as_mut().expect(POISONED).0
    }

    fn tell_scanner_what_follows(&mut self) {
        let next = self.inbox.next;
        let progress = self.progress_mut();
        progress.cursor.set_partial(next == Next::Unknown);
        progress.set_final(next == Next::End);
    }

    /// The cursor starts afresh, since what it had learnt took the text to end at those bytes.
    fn resume_after_invalid_bytes(&mut self) {
        let dropped = self.inbox.skip_invalid();
        let progress = self.progress_mut();
        let mode = progress.cursor.mode();
        progress.cursor = Cursor::new(1..1, 0, true);
        progress.cursor.set_mode(mode);
        progress.offset += dropped;
        self.tell_scanner_what_follows();
    }

    /// Drops the scanned text once it is half of the buffer, so that moving the rest stays linear.
    /// One character stays, for anchors to look back at.
    fn discard_scanned(&mut self) {
        let bytes = self.inbox.text.as_ref();
        let scanned = &bytes[..self.progress().cursor.head.span.end];
        let last_char = scanned.iter().rev().take(4).position(|&byte| !is_continuation(byte));
        let length = scanned.len().saturating_sub(last_char.unwrap_or(0) + 1);
        if length > 0 && length >= bytes.len() / 2 {
            self.discard_front(length);
        }
    }

    fn discard_front(&mut self, length: usize) {
        let (progress, _) = self.parts.as_mut().expect(POISONED);
        progress.cursor.discard_front(self.inbox.text.as_ref(), length);
        progress.offset += length;
        T::Source::discard_front(&mut self.inbox.text, length);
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
            .field("span", &self.parts.as_ref().map(|(progress, _)| progress.span()))
            .field("finished", &self.is_finished())
            .finish_non_exhaustive()
    }
}

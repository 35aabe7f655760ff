//! `Stream`, to which the caller pushes the input.

use alloc::boxed::Box;
use alloc::collections::VecDeque;
use core::fmt;

use super::error::StreamError;
use super::inbox::{Inbox, Next};
use crate::machine::Machine;
use crate::machine::matcher::Matcher;
use crate::modes::{ModeChange, ModeState};
use crate::scanner::input::Host;
use crate::scanner::place::Place;
use crate::scanner::rare::SavedWorkOf;
use crate::shared::AtomicBool;
use crate::streamable::BoxedToken;
use crate::{Lexer, Mode, Modes, Source, Span};

/// An item of a stream, with its span counted from the start of the stream.
pub type StreamItem<T, E> = (Result<T, StreamError<E>>, Span);

/// Scans input that arrives in pieces. It gives the same items and spans as a
/// [`Scanner`](crate::Scanner) over the whole input, even if a piece ends inside a character.
///
/// There is one exception, for callbacks that peek. A stream cannot keep a peeked token if the
/// token type borrows, is generic, or is not `Send` and `Sync`. The peeked item is then scanned
/// again when its turn comes, so its own callback runs twice. Look ahead with `followed_by` to
/// avoid that.
///
/// It holds only the latest pieces and the unfinished token with its look-ahead. A callback sees
/// no further than what has arrived: see [`Scanner::wait_for_input`](crate::Scanner::wait_for_input).
///
/// # Panics
/// If a callback replaces its scanner with one over another source. After a callback has panicked,
/// any further use of the stream panics too.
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
    /// It is `None` only while a scanner runs, or after a callback has panicked.
    pub(super) parked: Option<ParkedScanner<T::Machine, T::Extras>>,
    /// The items that a callback has peeked at, each with the place after it.
    pub(super) peeked: VecDeque<(PeekedItem<T::Error>, Place)>,
    /// Whether the invalid bytes that come next have had their error.
    pub(super) invalid_reported: bool,
    /// Errors to give once the text that has arrived is scanned.
    pub(super) failures: VecDeque<StreamError<T::Error>>,
    pub(super) host: Host<'static, T::Source>,
}

/// The parts of a scanner that a stream keeps between items. It cannot keep a whole scanner, since
/// that borrows the text, and a push changes the text.
pub(super) struct ParkedScanner<M: Machine, Extras> {
    pub(super) place: Place,
    pub(super) matcher: Matcher,
    pub(super) saved_work: Option<Box<SavedWorkOf<M>>>,
    pub(super) extras: Extras,
}

/// `None` stands for the end of the text. A peek at the end is kept too, since the callbacks of the
/// skips before it have already run.
type PeekedItem<E> = Option<Result<BoxedToken, E>>;

pub(super) const POISONED: &str = "a callback of this stream panicked";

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
        Self::starting_at(0, extras)
    }

    pub(super) fn starting_at(offset: usize, extras: T::Extras) -> Self {
        let place = Place::new(0..0, ModeState::MAIN);
        Self {
            inbox: Inbox::new(offset),
            parked: Some(ParkedScanner { place, matcher: Matcher::NEW, saved_work: None, extras }),
            peeked: VecDeque::new(),
            invalid_reported: false,
            failures: VecDeque::new(),
            host: Host::Stream { is_waiting: AtomicBool::new(false) },
        }
    }

    /// Adds input. A stream can take `usize::MAX` bytes in all, which is 4 GiB on a 32-bit target.
    /// Past that, it finishes with [`StreamError::TooLong`].
    ///
    /// # Panics
    /// If the stream [has finished](Self::is_finished).
    pub fn push(&mut self, piece: impl AsRef<[u8]>) {
        assert!(!self.is_finished(), "cannot push to a stream that has finished");
        let (piece, room) = (piece.as_ref(), usize::MAX - self.inbox.received());
        self.discard_scanned();
        self.inbox.push(&piece[..piece.len().min(room)]);
        if piece.len() > room {
            self.failures.push_back(StreamError::TooLong);
            self.inbox.close(Next::Failure);
        }
    }

    /// Says that no more input will come, so that the last items can be scanned. A second call does
    /// nothing.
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
        self.inbox.input(None).slice(self.place().span())
    }

    /// The user's state.
    pub fn extras(&self) -> &T::Extras {
        &self.parked.as_ref().expect(POISONED).extras
    }

    /// The user's state, to change.
    pub fn extras_mut(&mut self) -> &mut T::Extras {
        &mut self.parked.as_mut().expect(POISONED).extras
    }

    /// See [`Scanner::mode`](crate::Scanner::mode).
    pub fn mode(&self) -> T::Mode {
        T::Mode::ALL[self.place().mode()]
    }

    /// See [`Scanner::set_mode`](crate::Scanner::set_mode).
    pub fn set_mode(&mut self, mode: T::Mode) {
        if mode != self.mode() {
            self.change_mode(ModeChange::Switch(mode.index()));
        }
    }

    /// See [`Scanner::push_mode`](crate::Scanner::push_mode).
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::push(mode.index()));
    }

    /// See [`Scanner::pop_mode`](crate::Scanner::pop_mode).
    pub fn pop_mode(&mut self) {
        self.change_mode(ModeChange::Pop);
    }

    /// See [`Scanner::modes`](crate::Scanner::modes).
    pub fn modes(&self) -> Modes<T::Mode> {
        Modes::new(self.place().modes.clone())
    }

    /// See [`Scanner::set_modes`](crate::Scanner::set_modes).
    pub fn set_modes(&mut self, modes: Modes<T::Mode>) {
        self.place_to_change().modes = modes.0;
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

    fn place(&self) -> &Place {
        &self.parked.as_ref().expect(POISONED).place
    }

    /// Gives the place for the caller to change. It first drops the peeked items and the next
    /// match, which depend on the place.
    pub(super) fn place_to_change(&mut self) -> &mut Place {
        self.peeked.clear();
        let parked = self.parked.as_mut().expect(POISONED);
        parked.matcher.forget_next();
        &mut parked.place
    }

    fn change_mode(&mut self, change: ModeChange) {
        let item = self.inbox.input(None).offsets(self.place().span());
        self.place_to_change().modes.change(change, item);
    }

    /// Drops text that is well before the current item, and counts every position from the new start.
    pub(super) fn discard_scanned(&mut self) {
        let ParkedScanner { place, matcher, saved_work, extras } =
            self.parked.as_mut().expect(POISONED);
        let starts = self.peeked.iter().map(|(_, place)| place.span().start);
        let first_kept = starts.fold(place.span().start, usize::min);
        self.inbox.discard_before(first_kept, |bytes, length| {
            for place in self.peeked.iter_mut().map(|(_, place)| place).chain([place]) {
                place.set_span(place.span().start - length..place.span().end - length);
            }
            matcher.discard_front(length);
            if let Some(cache) =
                saved_work.as_mut().and_then(|saved_work| saved_work.search.as_mut())
            {
                cache.discard_front(T::__machine(extras).tables(), bytes, length);
            }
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
        let offsets = |place: &Place| self.inbox.input(None).offsets(place.span());
        f.debug_struct("Stream")
            .field("span", &self.parked.as_ref().map(|parked| offsets(&parked.place)))
            .field("finished", &self.is_finished())
            .finish_non_exhaustive()
    }
}

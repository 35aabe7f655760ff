//! The traits that the derive implements, and the scanner's fields. Each is defined by the other.

use core::fmt::Debug;

use super::cursor::Cursor;
use super::fault::Fault;
use super::input::Input;
use super::keeper::Keeper;
use super::state::{Calls, Lookahead, OuterLexer};
use crate::dfa::Dfa;
use crate::dfa::description::ModeDescription;
use crate::machine::{Compiled, Machine};
use crate::modes::Stack;
use crate::shared::AtomicBool;
use crate::{ErrorKind, Mode, Source, Span};

/// A token type with a scanner. Derive it; the hidden items are not for writing by hand.
///
/// Code that is generic over lexers takes it as a bound:
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// fn count_errors<'s, T: Lexer<'s, Extras: Default>>(source: &'s T::Source) -> usize {
///     T::lexer(source).filter(Result::is_err).count()
/// }
///
/// assert_eq!(count_errors::<Token>("to ? be"), 1);
/// ```
pub trait Lexer<'s>: Sized {
    /// The user's state: `#[lexer(extras = ...)]`, or `()`.
    type Extras;
    /// `str`, or `[u8]` with `#[lexer(utf8 = false)]`.
    type Source: Source + ?Sized;
    /// `#[lexer(error = ...)]`, or [`Error`](crate::Error).
    type Error: Default + Clone + PartialEq + Debug;
    /// The enum that `#[lexer(modes(...))]` generates, or [`SingleMode`](crate::SingleMode).
    type Mode: Mode;

    /// A scanner at the start of `source`.
    #[inline]
    fn lexer(source: &'s Self::Source) -> Scanner<'s, Self>
    where
        Self::Extras: Default,
    {
        Scanner::new(source)
    }

    /// A scanner at the start of `source`, with these extras.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer)]
    /// #[lexer(extras = usize, skip("\n", |s| s.extras += 1))]
    /// enum Token {
    ///     #[regex("[a-z]+")]
    ///     Word,
    /// }
    ///
    /// let mut scanner = Token::lexer_with_extras("a\n\nb", 1);
    /// assert_eq!(scanner.by_ref().count(), 2);
    /// assert_eq!(scanner.extras, 3);
    /// ```
    #[inline]
    fn lexer_with_extras(source: &'s Self::Source, extras: Self::Extras) -> Scanner<'s, Self> {
        Scanner::with_extras(source, extras)
    }

    /// The minimal DFA that the scanner runs in the mode `Main`. It prints as a transition table,
    /// as the module [`dfa`](crate::dfa) shows.
    fn dfa() -> Dfa {
        Self::mode_dfa(Self::Mode::ALL[0])
    }

    /// The minimal DFA that the scanner runs in `mode`.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Hex))]
    /// enum Token {
    ///     #[regex("[a-z]")]
    ///     Letter,
    ///     #[regex("[0-9a-f]", mode = Hex)]
    ///     Digit,
    /// }
    /// assert_eq!(Token::dfa().class_of('7'), None);
    /// assert_eq!(Token::mode_dfa(TokenMode::Hex).class_of('7').unwrap().label(), "[0-9a-f]");
    /// ```
    fn mode_dfa(mode: Self::Mode) -> Dfa {
        Dfa::new(Self::Machine::TABLES, &Self::__describe()[mode.index()], mode.index())
    }

    #[doc(hidden)]
    type Machine: Machine;

    /// Whether any callback may learn where its item is.
    #[doc(hidden)]
    const __MAY_SEE_OFFSETS: bool;

    #[doc(hidden)]
    fn __describe() -> &'static [ModeDescription];

    /// The token of an action below `PLAIN_ACTIONS`.
    #[doc(hidden)]
    fn __plain_token(
        _action: u32,
        _text: impl FnOnce() -> <Self::Source as Source>::Slice<'s>,
    ) -> Self {
        unreachable!("this lexer has no plain action")
    }

    /// Runs any other action of a rule.
    #[doc(hidden)]
    fn __act(_action: u32, _scanner: &mut Scanner<'s, Self>) -> Outcome<Self, Self::Error> {
        unreachable!("this lexer has only plain actions")
    }

    #[doc(hidden)]
    fn __fallback(_scanner: &Scanner<'s, Self>) -> Option<Self> {
        None
    }

    #[doc(hidden)]
    fn __eof(_scanner: &Scanner<'s, Self>) -> Option<Self> {
        None
    }

    /// The error value for `fault`, unless it is the default one.
    #[doc(hidden)]
    fn __scanner_error(scanner: &mut Scanner<'s, Self>, fault: Fault) -> Option<Self::Error>;

    #[doc(hidden)]
    fn __callback_error(error: Self::Error, span: Span) -> Self::Error;
}

/// Scans a source: an iterator over `Result<T, T::Error>` that also knows where it is.
///
/// It allocates only for a push inside a push, for a `morph` to a third lexer, and when the callback
/// of a peeked item peeks.
///
/// An error is an item like any other: the scan goes on after its span.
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
/// let mut scanner = Token::lexer("to ? be");
/// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
/// assert!(scanner.next().unwrap().is_err());
/// assert_eq!(scanner.span(), 3..4);
/// assert_eq!((scanner.before(), scanner.slice(), scanner.remainder()), ("to ", "?", " be"));
/// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
/// assert_eq!((scanner.next(), scanner.span()), (None, 7..7));
/// ```
pub struct Scanner<'s, T: Lexer<'s>> {
    /// The user's state, of the type given by `#[lexer(extras = ...)]`.
    pub extras: T::Extras,
    pub(crate) input: Input<'s, T::Source>,
    pub(crate) cursor: CursorOf<T::Machine>,
    pub(super) peeked: Lookahead<'s, Result<T, T::Error>, T::Source>,
    pub(super) calls: Calls,
    pub(super) outer_lexers: Stack<OuterLexer>,
    /// Whether `span` has been called, for a [watch](super::watch).
    pub(super) gave_span: AtomicBool,
}

pub(crate) type CursorOf<M> = Cursor<<M as Machine>::MemoBits>;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    pub(super) const AUTOMATON: Compiled<T::Machine> = Compiled::AUTOMATON;
}

/// A lexer that can scan a stream. The derive implements it unless the extras or the error type
/// borrow from the source.
///
/// Code that is generic over streams takes it as a bound:
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// use lexgen::{Stream, Streamable};
///
/// fn count_ready<T: for<'b> Streamable<'b>>(stream: &mut Stream<T>) -> usize {
///     std::iter::from_fn(|| stream.next_item().map(drop)).count()
/// }
///
/// let mut stream = Stream::<Token>::new();
/// stream.push("to be or");
/// assert_eq!(count_ready(&mut stream), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot scan a stream",
    note = "a stream drops the text that it has scanned, so neither the extras nor the error type may borrow from it",
    note = "a token may borrow, but then it comes from `Stream::next_item` rather than from an iterator"
)]
pub trait Streamable<'buffer>: Lexer<'static> {
    /// The same enum, borrowing from a stream's buffer.
    type Token: Lexer<
            'buffer,
            Extras = Self::Extras,
            Source = Self::Source,
            Error = Self::Error,
            Mode = Self::Mode,
            Machine = Self::Machine,
        >;

    #[doc(hidden)]
    const __KEEPER: Option<Keeper<Self::Token>> = None;
}

/// What a rule's action comes to.
#[derive(Debug)]
pub enum Outcome<T, E> {
    /// A token.
    Emit(T),
    /// Nothing.
    Skip,
    /// The callback's own error.
    Error(E),
    /// The scanner's error of this kind.
    Fault(ErrorKind),
}

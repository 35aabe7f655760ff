//! The traits that the derive implements.

use core::fmt::Debug;

use lexgen_tables::Tables;

use super::Scanner;
use super::calls::DEFAULT_DEPTH;
use crate::dfa::Dfa;
use crate::dfa::description::ModeDescription;
use crate::error::fault::Fault;
use crate::kinds::KindBits;
use crate::machine::Machine;
use crate::outlives::Outlives;
use crate::{Mode, Source};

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
    type Error: Default + Clone + PartialEq + Debug + Outlives<'s>;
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
        let (tables, modes) = Self::__describe();
        Dfa::new(tables, &modes[mode.index()], mode.index())
    }

    #[doc(hidden)]
    type Machine: Machine;

    /// A bit for each kind, if the lexer has `kind = Kind`.
    #[doc(hidden)]
    type __KindBits: KindBits;

    /// Whether the variant has the tag `trivia`.
    #[doc(hidden)]
    #[inline(always)]
    fn __is_trivia(&self) -> bool {
        false
    }

    /// How many callbacks may run inside each other.
    #[doc(hidden)]
    const __CALLBACK_DEPTH: u32 = DEFAULT_DEPTH;

    /// The lexer's DFA. A generated lexer ignores `extras`. The interpreter keeps its tables there.
    #[doc(hidden)]
    fn __machine(extras: &Self::Extras) -> Self::Machine;

    #[doc(hidden)]
    fn __describe() -> (&'static Tables<'static>, &'static [ModeDescription]);

    /// The token of an action below `PLAIN_ACTIONS`.
    #[doc(hidden)]
    fn __plain_token(
        _action: u32,
        _text: impl FnOnce() -> <Self::Source as Source>::Slice<'s>,
    ) -> Self {
        unreachable!("this lexer has no plain action")
    }

    /// Runs the action of a rule that is not plain.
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

    /// The error value for `fault`. `None` stands for `Self::Error::default()`.
    #[doc(hidden)]
    fn __scanner_error(scanner: &mut Scanner<'s, Self>, fault: Fault) -> Option<Self::Error>;

    /// Gives a callback's error a span in this scanner's text, if the error type is the default one.
    #[doc(hidden)]
    fn __locate_error(scanner: &mut Scanner<'s, Self>, error: Self::Error) -> Self::Error;
}

/// The bounds on `Lexer::Error`, joined in one trait so that a type that lacks them gets a helpful
/// compile error.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a lexer's error type",
    label = "it must be `Default + Clone + PartialEq + Debug`",
    note = "derive those four; on an enum, mark the variant for unmatched text with `#[default]`",
    note = "if it holds something that cannot have them, such as an `io::Error`, leave `error = ...` out and give `{Self}` a variant with `From<lexgen::Error>`, so that `?` converts each item",
    note = "see \"One error type for a program\" in lexgen's recipes"
)]
pub trait ErrorType {}

#[diagnostic::do_not_recommend]
impl<E: Default + Clone + PartialEq + Debug> ErrorType for E {}

/// Implemented beside `Lexer` only to have the compiler check the error type.
#[doc(hidden)]
pub trait CheckedError<'s>: Lexer<'s> {
    /// The lexer's error type.
    type LexerError: ErrorType;
}

/// The result of running a rule's action.
#[derive(Debug)]
pub enum Outcome<T, E> {
    /// A token.
    Emit(T),
    /// No item.
    Skip,
    /// An error value.
    Error(E),
    /// The callback has refused the match without saying why.
    Rejected,
    /// The callback has not run, since too many callbacks are running already.
    TooDeep,
}

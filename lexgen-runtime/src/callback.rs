//! What callbacks may return. Traits turn each return type into an `Outcome`, so the generator need
//! not know the type.

use core::marker::PhantomData;

use crate::error::fault::Fault;
use crate::scanner::Outcome;
use crate::{Error, Lexer, Scanner};

/// Returned by a callback to drop the match.
///
/// ```
/// use lexgen::{Lexer, Skip};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(extras = usize)]
/// enum Token {
///     #[token("\n", |s| { s.extras += 1; Skip })]
///     Newline,
/// }
///
/// let mut scanner = Token::lexer("\n\n");
/// assert_eq!((scanner.next(), scanner.extras), (None, 2));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Skip;

/// Returned by a callback that may drop the match.
///
/// ```
/// use lexgen::{Filter, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex(r"\n+", |s| if s.slice().len() > 1 { Filter::Emit(()) } else { Filter::Skip })]
///     BlankLines,
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// assert!(Token::lexer("\nto\n\n").eq([Ok(Token::Word), Ok(Token::BlankLines)]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filter<T> {
    /// Yield a token with this value.
    Emit(T),
    /// Yield nothing.
    Skip,
}

/// Returned by a callback that may drop the match, or fail.
///
/// `E` must convert `Into` the lexer's error type.
///
/// ```
/// use lexgen::{FilterResult, Lexer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[0-9]+", |s| match s.slice().parse::<u8>() {
///         Ok(0) => FilterResult::Skip,
///         Ok(byte) => FilterResult::Emit(byte),
///         Err(error) => FilterResult::Error(error),
///     })]
///     NonZero(u8),
/// }
///
/// assert!(Token::lexer("0 7 256").map(Result::ok).eq([Some(Token::NonZero(7)), None]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FilterResult<T, E> {
    /// Yield a token with this value.
    Emit(T),
    /// Yield nothing.
    Skip,
    /// Yield this error over the match.
    Error(E),
}

/// A callback that drops the match.
///
/// ```
/// # use lexgen::Lexer;
/// #[derive(Lexer, Debug, PartialEq)]
/// enum Token {
///     #[regex("#.*", lexgen::skip)]
///     Comment,
/// }
///
/// assert_eq!(Token::lexer("# nothing").next(), None);
/// ```
pub fn skip<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>) -> Skip {
    Skip
}

/// A type that a callback may return, if its variant has a field of type `Field`. For a unit
/// variant, `Field` is `()`.
#[diagnostic::on_unimplemented(
    message = "this callback cannot return `{Self}`",
    label = "the variant needs `{Field}`",
    note = "a callback returns the field's value: bare, or in `Option`, `Result`, `Filter` or `FilterResult`",
    note = "on a unit variant it may also return `bool`, `Skip` or a token",
    note = "the `E` of a `Result` or `FilterResult` must convert `Into` the lexer's error type"
)]
pub trait CallbackResult<'s, Field, T: Lexer<'s>> {
    /// Converts the callback's result. If that is a field's value, `variant` makes the token from
    /// it.
    fn into_outcome(self, variant: impl FnOnce(Field) -> T) -> Outcome<T, T::Error>;
}

/// Implements [`CallbackResult`] for a value, bare and in each wrapper.
macro_rules! wrapped_results {
    ([$($generic:ident)?] $value:ty => $field:ty, |$emitted:ident, $variant:pat_param| $token:expr) => {
        wrapped_results!(@ [$($generic)?] $field, $value, $variant, |result| {
            let $emitted = result;
            Outcome::Emit($token)
        });
        wrapped_results!(@ [$($generic)?] $field, Option<$value>, $variant, |result| match result {
            Some($emitted) => Outcome::Emit($token),
            None => Outcome::Rejected,
        });
        wrapped_results!(@ [$($generic,)? E: Into<T::Error>] $field, Result<$value, E>, $variant, |result| match result {
            Ok($emitted) => Outcome::Emit($token),
            Err(error) => Outcome::Error(error.into()),
        });
        wrapped_results!(@ [$($generic)?] $field, Filter<$value>, $variant, |result| match result {
            Filter::Emit($emitted) => Outcome::Emit($token),
            Filter::Skip => Outcome::Skip,
        });
        wrapped_results!(@ [$($generic,)? E: Into<T::Error>] $field, FilterResult<$value, E>, $variant, |result| match result {
            FilterResult::Emit($emitted) => Outcome::Emit($token),
            FilterResult::Skip => Outcome::Skip,
            FilterResult::Error(error) => Outcome::Error(error.into()),
        });
    };
    (@ [$($generics:tt)*] $field:ty, $type:ty, $variant:pat_param, |$result:ident| $outcome:expr) => {
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, $($generics)*> CallbackResult<'s, $field, T> for $type {
            #[inline(always)]
            fn into_outcome(self, $variant: impl FnOnce($field) -> T) -> Outcome<T, T::Error> {
                let $result = self;
                $outcome
            }
        }
    };
}

wrapped_results!([Field] Field => Field, |field, variant| variant(field));
wrapped_results!([] T => (), |token, _| token);
wrapped_results!(@ [] (), bool, variant, |accepted| {
    if accepted { Outcome::Emit(variant(())) } else { Outcome::Rejected }
});
wrapped_results!(@ [] (), Skip, _, |result| SkipResult::<T>::into_outcome(result));
wrapped_results!(@ [E: Into<T::Error>] (), Result<Skip, E>, _, |result| SkipResult::<T>::into_outcome(result));

/// What a callback on a skip rule may return.
#[diagnostic::on_unimplemented(
    message = "a skip rule's callback cannot return `{Self}`",
    note = "it returns `()`, `Skip`, or a `Result` of one of them"
)]
pub trait SkipResult<'s, T: Lexer<'s>> {
    /// A skip, or an error.
    fn into_outcome(self) -> Outcome<T, T::Error>;
}

macro_rules! skip_results {
    ($($nothing:ty),*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>> SkipResult<'s, T> for $nothing {
            #[inline(always)]
            fn into_outcome(self) -> Outcome<T, T::Error> {
                Outcome::Skip
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'s, T: Lexer<'s>, E: Into<T::Error>> SkipResult<'s, T> for Result<$nothing, E> {
            #[inline(always)]
            fn into_outcome(self) -> Outcome<T, T::Error> {
                self.map_or_else(|error| Outcome::Error(error.into()), |_| Outcome::Skip)
            }
        }
    )*};
}

skip_results!((), Skip);

/// Runs the code for one action. In a debug build that code gets a stack frame of its own, so a
/// nested callback does not pay for the variables of every other action.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn run_action<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    action: impl FnOnce(&mut Scanner<'s, T>) -> Outcome<T, T::Error>,
) -> Outcome<T, T::Error> {
    action(scanner)
}

/// Runs the error callback. Passing a closure through here tells the compiler its argument's type.
#[inline]
pub fn run_error_callback<'s, T: Lexer<'s>, R: Into<T::Error>>(
    scanner: &mut Scanner<'s, T>,
    fault: Fault,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> Option<T::Error> {
    let error = scanner.call_error_callback(fault, callback)?.into();
    Some(T::__locate_error(scanner, error))
}

/// Runs the callback of a rule on `variant`.
#[inline(always)]
pub fn run_callback<'s, T: Lexer<'s>, Field, R: CallbackResult<'s, Field, T>>(
    scanner: &mut Scanner<'s, T>,
    variant: impl FnOnce(Field) -> T,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> Outcome<T, T::Error> {
    let Some(frame) = scanner.enter_callback(T::__CALLBACK_DEPTH) else { return Outcome::TooDeep };
    callback(frame.scanner).into_outcome(variant)
}

/// Runs the callback of a skip rule.
#[inline(always)]
pub fn run_skip_callback<'s, T: Lexer<'s>, R: SkipResult<'s, T>>(
    scanner: &mut Scanner<'s, T>,
    callback: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> Outcome<T, T::Error> {
    let Some(frame) = scanner.enter_callback(T::__CALLBACK_DEPTH) else { return Outcome::TooDeep };
    callback(frame.scanner).into_outcome()
}

/// Makes errors of a lexer's error type `E`.
///
/// Rust prefers an inherent function to that of a trait. So when `E` is [`Error`], under whatever
/// name, generated code calls the functions below, which fill in the details. For any other `E` it
/// calls those of [`ConvertError`].
#[derive(Debug)]
pub struct ErrorConversion<E>(PhantomData<E>);

impl ErrorConversion<Error> {
    /// The scanner's own error.
    #[inline]
    pub fn from_scanner<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>, fault: Fault) -> Option<Error> {
        Some(scanner.describe(&fault))
    }

    /// A callback's error, with a span in the scanner's text.
    #[inline]
    pub fn from_callback<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>, error: Error) -> Error {
        scanner.locate_error(error)
    }
}

/// See [`ErrorConversion`].
pub trait ConvertError<E> {
    /// Gives `None`, which stands for `E::default()`.
    #[inline]
    fn from_scanner<'s, T: Lexer<'s>>(_: &Scanner<'s, T>, _: Fault) -> Option<E> {
        None
    }

    /// A callback's error, unchanged.
    #[inline(always)]
    fn from_callback<'s, T: Lexer<'s>>(_: &mut Scanner<'s, T>, error: E) -> E {
        error
    }
}

impl<E> ConvertError<E> for ErrorConversion<E> {}

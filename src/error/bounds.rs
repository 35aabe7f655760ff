//! The message for an error type that lacks a trait.

use core::fmt::Debug;

use crate::Lexer;

/// The bounds on `Lexer::Error` as one trait, which can have a message of its own.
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

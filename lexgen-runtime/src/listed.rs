//! What a `TokenList` can hold: a lexer's own tokens, or the kinds that `kind = Kind` generates.

use crate::{Lexer, Streamable};

/// A type that a token list can hold. It names the lexer whose tokens the elements are made from.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "a `TokenList` cannot hold `{Self}`",
    note = "it holds a lexer's tokens, or the kinds that `#[lexer(kind = Kind)]` generates",
    note = "for kinds, the lexer must have no type parameters, and neither its extras nor its error type may borrow"
)]
pub trait Listed: Sized {
    /// The lexer, over a `'static` text.
    type Lexer: Lexer<'static>;
}

/// Makes an element from a token that was scanned in a text with the lifetime `'s`.
#[doc(hidden)]
pub trait ListedFrom<'s>: Listed<Lexer: Streamable<'s>> {
    /// The element for `token`.
    fn from_token(token: <Self::Lexer as Streamable<'s>>::Token) -> Self;
}

#[diagnostic::do_not_recommend]
impl<T: Lexer<'static>> Listed for T {
    type Lexer = T;
}

impl<'s, T: Streamable<'s, Token = T>> ListedFrom<'s> for T {
    #[inline(always)]
    fn from_token(token: T) -> T {
        token
    }
}

//! Indented tokens in the form that parser generators take.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Indented, Layout};
use crate::{Error, Lexer};

/// Yields `Ok((start, token, end))` with indent and dedent tokens added. It derefs to the
/// [`Indented`] that it was made from.
///
/// ```
/// # use lexgen::{Lexer, indent::{Layout, Role}};
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " +")]
/// # enum Token { #[regex("[a-z]+")] Word, #[token("\n")] Newline, Indent, Dedent }
/// # impl Layout for Token {
/// #     const NEWLINE: Self = Self::Newline;
/// #     const INDENT: Self = Self::Indent;
/// #     const DEDENT: Self = Self::Dedent;
/// #     fn role(&self) -> Role { if *self == Self::Newline { Role::Newline } else { Role::Code } }
/// # }
/// let triples: Vec<_> = Token::lexer("a\n b").indented().triples().collect();
/// assert_eq!(triples[2..4], [Ok((2, Token::Indent, 3)), Ok((3, Token::Word, 4))]);
/// ```
pub struct IndentedTriples<'s, T: Lexer<'s>>(Indented<'s, T>);

impl<'s, T: Lexer<'s, Error: From<Error>> + Layout> Indented<'s, T> {
    /// Yields `Result<(start, token, end), error>`, for parser generators such as LALRPOP.
    /// [`peek`](Self::peek) has an example.
    pub fn triples(self) -> IndentedTriples<'s, T> {
        IndentedTriples(self)
    }
}

impl<'s, T: Lexer<'s, Error: From<Error>> + Layout> Iterator for IndentedTriples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    fn next(&mut self) -> Option<Self::Item> {
        self.0.next().map(|(item, span)| Ok((span.start, item?, span.end)))
    }
}

impl<'s, T: Lexer<'s>> Deref for IndentedTriples<'s, T> {
    type Target = Indented<'s, T>;

    fn deref(&self) -> &Self::Target {
        &self.0
    }
}

impl<'s, T: Lexer<'s>> DerefMut for IndentedTriples<'s, T> {
    fn deref_mut(&mut self) -> &mut Self::Target {
        &mut self.0
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for IndentedTriples<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("IndentedTriples").field(&self.0).finish()
    }
}

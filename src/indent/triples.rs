//! Indented tokens in the form that parser generators take.

use core::fmt;
use core::ops::{Deref, DerefMut};

use super::{Indented, Layout};
use crate::{Error, Lexer};

/// Yields `Ok((start, token, end))` with indent and dedent tokens added. It derefs to the
/// [`Indented`] that it was made from.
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

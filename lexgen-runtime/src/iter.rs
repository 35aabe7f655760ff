//! Iterators that pair items with their spans.

use core::fmt;
use core::ops::{Deref, DerefMut};

use crate::{Lexer, Scanner, Span};

/// Yields each item with its span. It derefs to the scanner.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut items = Token::lexer("to be").spanned();
/// assert_eq!(items.next(), Some((Ok(Token::Word), 0..2)));
/// assert_eq!(items.remainder(), " be");
/// ```
pub struct SpannedIter<'s, T: Lexer<'s>>(Scanner<'s, T>);

/// Yields `Ok((start, token, end))`, the form that parser generators such as LALRPOP take.
/// It derefs to the scanner.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut triples = Token::lexer("to ?").triples();
/// assert_eq!(triples.next(), Some(Ok((0, Token::Word, 2))));
/// assert_eq!(triples.next().unwrap().unwrap_err().span(), 3..4);
/// ```
pub struct Triples<'s, T: Lexer<'s>>(Scanner<'s, T>);

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Yields `(item, span)`.
    #[inline]
    pub fn spanned(self) -> SpannedIter<'s, T> {
        SpannedIter(self)
    }

    /// Yields `Result<(start, token, end), error>`, for parser generators.
    #[inline]
    pub fn triples(self) -> Triples<'s, T> {
        Triples(self)
    }
}

impl<'s, T: Lexer<'s>> Iterator for SpannedIter<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        Some((self.0.next()?, self.0.span()))
    }
}

impl<'s, T: Lexer<'s>> Iterator for Triples<'s, T> {
    type Item = Result<(usize, T, usize), T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let (item, span) = (self.0.next()?, self.0.span());
        Some(item.map(|token| (span.start, token, span.end)))
    }
}

macro_rules! scanner_wrappers {
    ($($wrapper:ident),*) => {$(
        impl<'s, T: Lexer<'s>> Deref for $wrapper<'s, T> {
            type Target = Scanner<'s, T>;

            fn deref(&self) -> &Scanner<'s, T> {
                &self.0
            }
        }

        impl<'s, T: Lexer<'s>> DerefMut for $wrapper<'s, T> {
            fn deref_mut(&mut self) -> &mut Scanner<'s, T> {
                &mut self.0
            }
        }

        impl<'s, T: Lexer<'s, Extras: Clone> + Clone> Clone for $wrapper<'s, T> {
            fn clone(&self) -> Self {
                Self(self.0.clone())
            }
        }

        impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for $wrapper<'s, T> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple(stringify!($wrapper)).field(&self.0).finish()
            }
        }
    )*};
}

scanner_wrappers!(SpannedIter, Triples);

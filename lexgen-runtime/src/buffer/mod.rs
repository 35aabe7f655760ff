//! Scanning everything first, and parsing from a buffer.

mod cursor;
mod expect;
mod fill;

use alloc::vec::Vec;

pub use cursor::TokenCursor;
pub use expect::ExpectError;

use crate::{Error, Span};

/// The items of one source, stored compactly: each takes a token and two 32-bit offsets. A parser
/// reads them through a [`cursor`](Self::cursor). To save allocations, reuse one buffer for many
/// sources.
///
/// ```
/// use lexgen::{Lexer, TokenBuffer};
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut buffer = TokenBuffer::new();
/// Token::lexer("to ? be").tokenize_into(&mut buffer)?;
/// assert_eq!(buffer.kinds(), [Some(Token::Word), None, Some(Token::Word)]);
/// assert_eq!(buffer.span(2), 5..7);
/// assert_eq!(buffer.errors()[0].0, 1);
/// # Ok::<(), lexgen::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TokenBuffer<T, E = Error> {
    kinds: Vec<Option<T>>,
    spans: Vec<[u32; 2]>,
    errors: Vec<(usize, E)>,
}

impl<T, E> TokenBuffer<T, E> {
    /// An empty buffer.
    pub const fn new() -> Self {
        Self { kinds: Vec::new(), spans: Vec::new(), errors: Vec::new() }
    }

    /// The number of items, errors included.
    pub fn len(&self) -> usize {
        self.kinds.len()
    }

    /// Whether there is no item.
    pub fn is_empty(&self) -> bool {
        self.kinds.is_empty()
    }

    /// Each item's token, or `None` for an error.
    pub fn kinds(&self) -> &[Option<T>] {
        &self.kinds
    }

    /// The span of item `index`.
    ///
    /// # Panics
    /// If there is no such item.
    #[inline]
    pub fn span(&self, index: usize) -> Span {
        widened(&self.spans[index])
    }

    /// The errors, each with the index of its item.
    pub fn errors(&self) -> &[(usize, E)] {
        &self.errors
    }

    /// Each item with its span, as [`Scanner::spanned`](crate::Scanner::spanned) gives them.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut buffer = lexgen::TokenBuffer::new();
    /// Token::lexer("to ?").tokenize_into(&mut buffer)?;
    /// let items = buffer.iter().map(|(item, span)| (item.is_ok(), span));
    /// assert!(items.eq([(true, 0..2), (false, 3..4)]));
    /// # Ok::<(), lexgen::Error>(())
    /// ```
    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Result<&T, &E>, Span)> {
        let mut errors = self.errors.iter().map(|(_, error)| error);
        self.kinds.iter().zip(&self.spans).map(move |(kind, span)| {
            let item =
                kind.as_ref().ok_or_else(|| errors.next().expect("each `None` has an error"));
            (item, widened(span))
        })
    }
}

impl<T, E> Default for TokenBuffer<T, E> {
    fn default() -> Self {
        Self::new()
    }
}

#[inline(always)]
fn widened(&[start, end]: &[u32; 2]) -> Span {
    start as usize..end as usize
}

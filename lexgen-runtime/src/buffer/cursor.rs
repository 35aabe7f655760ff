//! The cursor with which a parser reads a buffer.

use core::cell::Cell;
use core::fmt;
use core::iter::FusedIterator;

use super::{ExpectError, TokenBuffer, widened};
use crate::kinds::{HasKinds, KindBits, Kinds};
use crate::{Lexer, Source, Span};

/// Reads the tokens of a [`TokenBuffer`] one by one, for a hand-written parser. It is an iterator
/// over `(&Token, Span)`. `'b` is the lifetime of the buffer, and `'s` is that of the text.
///
/// The cursor passes over errors, which stay in [`TokenBuffer::errors`]. It also passes over
/// *trivia*: the variants that have `#[lexer(tag(trivia))]`.
///
/// To backtrack, keep a clone of the cursor and assign it back. That allocates nothing, and runs no
/// callback again. Every method but `peek_nth` and `trivia` takes amortised constant time.
///
/// ```
/// use lexgen::{ExpectError, Lexer, TokenBuffer, TokenCursor};
///
/// #[derive(Lexer, Debug)]
/// #[lexer(kind = Kind, skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     #[lexer(name = "a name")]
///     Name,
///     #[token(",")]
///     Comma,
///     #[token(";")]
///     Semicolon,
/// }
///
/// fn names<'s>(tokens: &mut TokenCursor<'_, 's, Token>) -> Result<Vec<&'s str>, ExpectError<Kind>> {
///     let mut names = Vec::new();
///     while names.is_empty() || tokens.eat(Kind::Comma) {
///         names.push(tokens.slice());
///         tokens.expect(Kind::Name)?;
///     }
///     tokens.expect(Kind::Semicolon)?;
///     Ok(names)
/// }
///
/// let (text, mut buffer) = ("a, b; c d", TokenBuffer::new());
/// Token::lexer(text).tokenize_into(&mut buffer)?;
/// let mut tokens = buffer.cursor(text);
/// assert_eq!(names(&mut tokens), Ok(vec!["a", "b"]));
/// assert_eq!(names(&mut tokens).unwrap_err().to_string(), "expected `,` or `;`, found a name");
/// # Ok::<(), lexgen::Error>(())
/// ```
pub struct TokenCursor<'b, 's, T: Lexer<'s>> {
    tokens: &'b [Option<T>],
    spans: &'b [[u32; 2]],
    text: &'s T::Source,
    /// The next token and its index. At the end, the index is the number of items.
    next: Option<&'b T>,
    index: usize,
    /// The index just after the last token that was taken, or 0. The items from here to `index` are
    /// trivia and errors.
    gap_start: usize,
    /// The kinds that the next token has been tested for.
    tried: Cell<T::__KindBits>,
    /// The cached result of `newline_before`, since the gap may be long.
    has_newline: Cell<Option<bool>>,
}

impl<T, E> TokenBuffer<T, E> {
    /// A cursor before the first token. `text` is the text that has been scanned into this buffer.
    ///
    /// # Panics
    /// If `text` is too short to be that text.
    #[track_caller]
    pub fn cursor<'s>(&self, text: &'s T::Source) -> TokenCursor<'_, 's, T>
    where
        T: Lexer<'s>,
    {
        let (end, length) = (self.spans.last().map_or(0, |span| span[1]), text.as_ref().len());
        assert!(end as usize <= length, "the buffer reaches byte {end}, but the text has {length}");
        let mut cursor = TokenCursor {
            tokens: &self.kinds,
            spans: &self.spans,
            text,
            next: None,
            index: 0,
            gap_start: 0,
            tried: Cell::new(KindBits::NONE),
            has_newline: Cell::new(None),
        };
        cursor.move_past(0);
        cursor
    }
}

impl<'b, 's, T: Lexer<'s>> TokenCursor<'b, 's, T> {
    /// The next token.
    #[inline]
    pub fn peek(&self) -> Option<&'b T> {
        self.next
    }

    /// Looks `n` tokens past the next one. `peek_nth(0)` is the same as `peek()`.
    #[inline]
    pub fn peek_nth(&self, n: usize) -> Option<&'b T> {
        self.tokens[self.index..].iter().flatten().filter(|token| !token.__is_trivia()).nth(n)
    }

    /// The span of the next token. After the last token it is empty, at the end of the text.
    #[inline]
    pub fn span(&self) -> Span {
        let end = self.text.as_ref().len();
        self.spans.get(self.index).map_or(end..end, widened)
    }

    /// The text of the next token.
    ///
    /// # Panics
    /// If the cursor's text is not the one that was scanned, and the span does not fit it.
    #[inline]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.text.slice(self.span()).expect("the cursor has the text that was scanned")
    }

    /// The span of the last token that was taken. Before the first it is `0..0`.
    #[inline]
    pub fn previous_span(&self) -> Span {
        self.spans[..self.gap_start].last().map_or(0..0, widened)
    }

    /// The trivia between the last token and the next, such as the comments above a declaration.
    pub fn trivia(&self) -> impl DoubleEndedIterator<Item = (&'b T, Span)> + use<'b, 's, T> {
        let gap = self.gap_start..self.index;
        let items = self.tokens[gap.clone()].iter().zip(&self.spans[gap]);
        items.filter_map(|(token, span)| Some((token.as_ref()?, widened(span))))
    }

    /// Whether LF or CR lies between the last token and the next, in trivia or in skipped text.
    #[inline]
    pub fn newline_before(&self) -> bool {
        let has_newline = self.has_newline.get().unwrap_or_else(|| {
            let gap = self.text.as_ref().get(self.previous_span().end..self.span().start);
            gap.unwrap_or_default().iter().any(|byte| matches!(byte, b'\n' | b'\r'))
        });
        self.has_newline.set(Some(has_newline));
        has_newline
    }

    /// Whether the next token starts where the last one ended. With it, a parser can read `>` `>` as
    /// a shift only where it wants one. It is `false` before the first token and after the last.
    #[inline]
    pub fn is_joined(&self) -> bool {
        self.gap_start > 0 && self.next.is_some() && self.previous_span().end == self.span().start
    }

    /// Moves past the first `count` items of the buffer, and past any trivia and errors after them.
    #[inline(always)]
    fn move_past(&mut self, count: usize) {
        let mut index = count;
        self.next = loop {
            match self.tokens.get(index) {
                Some(Some(token)) if !token.__is_trivia() => break Some(token),
                Some(_) => index += 1,
                None => break None,
            }
        };
        (self.gap_start, self.index) = (count, index);
        (self.tried, self.has_newline) = (Cell::new(KindBits::NONE), Cell::new(None));
    }
}

/// These need `#[lexer(kind = Kind)]`.
impl<'b, 's, T: Lexer<'s>> TokenCursor<'b, 's, T> {
    /// Whether the next token is of this kind. If [`expect`](Self::expect) then fails at the same
    /// token, its error lists this kind too.
    #[inline]
    pub fn at(&self, kind: T::Kind) -> bool
    where
        T: HasKinds,
    {
        let index = Kinds::index_of(kind);
        KindBits::words(&self.tried)[index / 64].update(|word| word | 1 << (index % 64));
        self.next.is_some_and(|token| T::kind_of(token) == kind)
    }

    /// Takes the next token if it is of this kind, and says whether it was.
    #[inline]
    pub fn eat(&mut self, kind: T::Kind) -> bool
    where
        T: HasKinds,
    {
        let is_there = self.at(kind);
        if is_there {
            self.move_past(self.index + 1);
        }
        is_there
    }

    /// Takes the next token, which must be of this kind.
    ///
    /// # Errors
    /// If the next token is of another kind, or there is none. The cursor stays where it is. The
    /// error lists this kind, and every other kind that `at`, `eat` or `expect` has tried since the
    /// last token was taken.
    #[inline]
    pub fn expect(&mut self, kind: T::Kind) -> Result<(&'b T, Span), ExpectError<T::Kind>>
    where
        T: HasKinds,
    {
        if self.at(kind)
            && let Some(token) = self.next()
        {
            return Ok(token);
        }
        Err(ExpectError::new(self.span(), self.next.map(T::kind_of), self.tried.get().as_ref()))
    }
}

impl<'b, 's, T: Lexer<'s>> Iterator for TokenCursor<'b, 's, T> {
    type Item = (&'b T, Span);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let item = (self.next?, self.span());
        self.move_past(self.index + 1);
        Some(item)
    }
}

impl<'s, T: Lexer<'s>> FusedIterator for TokenCursor<'_, 's, T> {}

impl<'s, T: Lexer<'s>> Clone for TokenCursor<'_, 's, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { tried: self.tried.clone(), has_newline: self.has_newline.clone(), ..*self }
    }
}

impl<'s, T: Lexer<'s> + fmt::Debug> fmt::Debug for TokenCursor<'_, 's, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut cursor = f.debug_struct("TokenCursor");
        cursor.field("next", &self.next).field("span", &self.span()).finish_non_exhaustive()
    }
}

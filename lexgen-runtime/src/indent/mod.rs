//! Indent and dedent tokens, for languages whose blocks are laid out as in Python.
//!
//! ```
//! use lexgen::Lexer;
//! use lexgen::indent::{Layout, Role};
//!
//! #[derive(Lexer, Debug, PartialEq)]
//! #[lexer(skip " +")]
//! enum Token {
//!     #[regex("[a-z]+")]
//!     Word,
//!     #[token("\n")]
//!     Newline,
//!     Indent,
//!     Dedent,
//! }
//!
//! impl Layout for Token {
//!     const NEWLINE: Self = Self::Newline;
//!     const INDENT: Self = Self::Indent;
//!     const DEDENT: Self = Self::Dedent;
//!
//!     fn role(&self) -> Role {
//!         if *self == Self::Newline { Role::Newline } else { Role::Code }
//!     }
//! }
//!
//! use Token::*;
//! let tokens: Vec<_> = Token::lexer("a\n\n  b").indented().map(|(item, _)| item.unwrap()).collect();
//! assert_eq!(tokens, [Word, Newline, Indent, Word, Newline, Dedent]);
//! ```

mod lines;
mod triples;

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;

pub use triples::IndentedTriples;

use crate::error::Detail;
use crate::{Error, ErrorKind, Lexer, Scanner, Span};

/// Tells [`Indented`] about a token type. The [module](self) has an example.
pub trait Layout: Sized {
    /// The token that is added to end a line of code which has no newline token: the line break is
    /// part of a comment, or the input ends. Its span is empty.
    const NEWLINE: Self;
    /// Comes before a line that is indented further. Its span is the indentation.
    const INDENT: Self;
    /// Comes once for each block that a line, or the end of the input, closes. Its span is empty.
    const DEDENT: Self;
    /// A tab moves to the next multiple of this many columns. 0 counts as 1.
    const TAB_WIDTH: usize = 8;

    /// What this token means for the layout.
    fn role(&self) -> Role;
}

/// What a token means for the layout.
///
/// ```
/// # use lexgen::{Lexer, indent::{Layout, Role}};
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " +")]
/// # enum Token {
/// #     #[regex("[a-z]+")] Word, #[token("(")] Open, #[token(")")] Close, #[token("\n")] Newline,
/// #     Indent, Dedent,
/// # }
/// # use Token::*;
/// # impl Layout for Token {
/// #     const NEWLINE: Self = Newline;
/// #     const INDENT: Self = Indent;
/// #     const DEDENT: Self = Dedent;
/// fn role(&self) -> Role {
///     match self {
///         Newline => Role::Newline,
///         Open => Role::Open,
///         Close => Role::Close,
///         _ => Role::Code,
///     }
/// }
/// # }
///
/// let tokens = Token::lexer("(\n  a\n)").indented().map(|(item, _)| item.unwrap());
/// assert!(tokens.eq([Open, Word, Close, Newline]));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A line break. It is dropped inside brackets, and after a line with no code.
    Newline,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// A comment or white space. It is passed on, but a line with nothing else counts as blank, and
    /// its indentation is ignored.
    ///
    /// If the token ends in a line break, perhaps with white space after that, it ends its line.
    /// But if it is only a backslash and a line break, it joins the two lines.
    Comment,
    /// Any other token. If its text is only white space, its line can still count as blank.
    Code,
}

/// Yields `(item, span)` with indent and dedent tokens added.
///
/// A line that goes back to a column where no enclosing block starts gives an error of kind
/// [`UnknownDedent`](ErrorKind::UnknownDedent) over its indentation, and stays in the innermost
/// block that it has not left. Indents and dedents always balance.
///
/// A line break that is skipped, or that is in the middle of a token, joins two lines. Their
/// indentation is that of the first.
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
/// let items = Token::lexer("a\n    b\n  c").indented();
/// let errors = items.filter_map(|(item, span)| Some((item.err()?.kind(), span)));
/// assert!(errors.eq([(lexgen::ErrorKind::UnknownDedent, 8..10)]));
/// ```
pub struct Indented<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    ready: VecDeque<(Result<T, T::Error>, Span)>,
    /// The column of each open block.
    columns: Vec<usize>,
    open_brackets: usize,
    /// The token that held the last line break.
    last_break: Span,
    /// The offset of the first byte since then that is in a token and is not white space.
    line_head: Option<usize>,
    line_has_code: bool,
}

impl<'s, T: Lexer<'s, Error: From<Error>> + Layout> Scanner<'s, T> {
    /// Adds indent and dedent tokens, as the module [`indent`](crate::indent) shows. The error type
    /// must convert `From` [`Error`], for a dedent that matches no block.
    pub fn indented(self) -> Indented<'s, T> {
        let (ready, columns, last_break) = (VecDeque::new(), Vec::new(), 0..self.span().end);
        Indented {
            scanner: self,
            ready,
            columns,
            open_brackets: 0,
            last_break,
            line_head: None,
            line_has_code: false,
        }
    }
}

impl<'s, T: Lexer<'s, Error: From<Error>> + Layout> Indented<'s, T> {
    /// The item that `next` will give, which may be an indent or a dedent.
    ///
    /// The item is scanned now, so a later change of mode applies only after it.
    ///
    /// ```
    /// # use lexgen::{Lexer, indent::{Layout, Role}};
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " +")]
    /// # enum Token { #[regex("[a-z]+")] Word, Newline, Indent, Dedent }
    /// # impl Layout for Token {
    /// #     const NEWLINE: Self = Self::Newline;
    /// #     const INDENT: Self = Self::Indent;
    /// #     const DEDENT: Self = Self::Dedent;
    /// #     fn role(&self) -> Role { Role::Code }
    /// # }
    /// let mut tokens = Token::lexer("  a").indented();
    /// assert_eq!(tokens.peek(), Some(&Ok(Token::Indent)));
    /// assert_eq!(tokens.peek_span(), 0..2);
    /// assert_eq!(tokens.next(), Some((Ok(Token::Indent), 0..2)));
    /// assert_eq!(tokens.triples().next(), Some(Ok((2, Token::Word, 3))));
    /// ```
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.fill();
        self.ready.front().map(|(item, _)| item)
    }

    /// The span of the item that [`peek`](Self::peek) gives. After the last it is empty, at the end.
    pub fn peek_span(&mut self) -> Span {
        self.fill();
        self.ready.front().map_or_else(|| self.scanner.span(), |(_, span)| span.clone())
    }

    /// The scanner, which may be one token ahead.
    pub fn scanner(&self) -> &Scanner<'s, T> {
        &self.scanner
    }

    /// [`scanner`](Self::scanner), to change its mode or extras.
    pub fn scanner_mut(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    /// Scans until an item is ready or the input ends.
    fn fill(&mut self) {
        while self.ready.is_empty() {
            let (item, span) = (self.scanner.next(), self.scanner.span());
            match item {
                Some(item) if span.start < self.source().len() => self.take(item, span),
                // The items at the end of the input, such as the `#[eof]` token, come after the
                // last dedent.
                last => {
                    self.close_all(span.clone());
                    return self.ready.extend(last.map(|item| (item, span)));
                }
            }
        }
    }

    fn take(&mut self, item: Result<T, T::Error>, span: Span) {
        let (role, source) = (item.as_ref().map_or(Role::Code, T::role), self.source());
        if role == Role::Newline {
            if self.end_line(&span) {
                self.ready.push_back((item, span));
            }
            return;
        }
        if !self.line_has_code {
            let spaces = if item.is_ok() { lines::blank_prefix(&source[span.clone()]) } else { 0 };
            if spaces < span.len() {
                let head = *self.line_head.get_or_insert(span.start + spaces);
                if role != Role::Comment {
                    self.line_has_code = true;
                    self.start_line(head, span.start);
                }
            }
        }
        self.ready.push_back((item, span.clone()));
        match role {
            Role::Open => self.open_brackets += 1,
            Role::Close => self.open_brackets = self.open_brackets.saturating_sub(1),
            Role::Comment if lines::ends_line(source, &span) && self.end_line(&span) => {
                self.ready.push_back((Ok(T::NEWLINE), span.end..span.end));
            }
            _ => {}
        }
    }

    fn source(&self) -> &'s [u8] {
        self.scanner.source().as_ref()
    }

    /// Takes note of the token that holds a line break, and tells whether it ends a line of code.
    fn end_line(&mut self, token: &Span) -> bool {
        if self.open_brackets > 0 {
            return false;
        }
        (self.last_break, self.line_head) = (token.clone(), None);
        core::mem::take(&mut self.line_has_code)
    }

    fn start_line(&mut self, head: usize, code: usize) {
        let (column, indentation) =
            lines::indentation(&self.source()[..head], &self.last_break, T::TAB_WIDTH);
        let innermost = |columns: &[usize]| columns.last().copied().unwrap_or(0);
        if column > innermost(&self.columns) {
            self.columns.push(column);
            return self.ready.push_back((Ok(T::INDENT), indentation));
        }
        while let [outer @ .., _] = &self.columns[..]
            && column <= innermost(outer)
        {
            self.columns.pop();
            self.ready.push_back((Ok(T::DEDENT), code..code));
        }
        if column != innermost(&self.columns) {
            let message = Detail::Text("this indentation matches no enclosing block");
            let error = Error::new(indentation.clone(), ErrorKind::UnknownDedent, message);
            self.ready.push_back((Err(error.into()), indentation));
        }
    }

    fn close_all(&mut self, end: Span) {
        if core::mem::take(&mut self.line_has_code) {
            self.ready.push_back((Ok(T::NEWLINE), end.clone()));
        }
        self.ready.extend(self.columns.drain(..).map(|_| (Ok(T::DEDENT), end.clone())));
    }
}

impl<'s, T: Lexer<'s, Error: From<Error>> + Layout> Iterator for Indented<'s, T> {
    type Item = (Result<T, T::Error>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        self.fill();
        self.ready.pop_front()
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Indented<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Indented")
            .field("scanner", &self.scanner)
            .field("columns", &self.columns)
            .finish_non_exhaustive()
    }
}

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

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::fmt;

use crate::error::Detail;
use crate::{Error, ErrorKind, Lexer, Scanner, Span};

/// Tells [`Indented`] about a token type.
pub trait Layout: Sized {
    /// Ends a last line that has no line break of its own.
    const NEWLINE: Self;
    /// Comes before a line that is indented further. Its span is the indentation.
    const INDENT: Self;
    /// Comes once for each block that a line, or the end of the input, closes. Its span is empty.
    const DEDENT: Self;
    /// A tab moves to the next multiple of this many columns.
    const TAB_WIDTH: usize = 8;

    /// What this token means for the layout.
    fn role(&self) -> Role;
}

/// What a token means for the layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Role {
    /// A line break. It is dropped inside brackets, and after a line with no code.
    Newline,
    /// An opening bracket.
    Open,
    /// A closing bracket.
    Close,
    /// It is passed on, but does not make its line count.
    Comment,
    /// Anything else.
    Code,
}

/// Yields `(item, span)` with indent and dedent tokens added.
///
/// A line that goes back to a column where no enclosing block starts gives an error of kind
/// [`UnknownDedent`](ErrorKind::UnknownDedent) over its indentation, and stays in the innermost
/// block that it has not left. Indents and dedents always balance.
///
/// Where a skip joins lines, as a block comment or a backslash at a line's end does, the
/// indentation is that of the first.
pub struct Indented<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    ready: VecDeque<(Result<T, T::Error>, Span)>,
    /// The column of each open block.
    columns: Vec<usize>,
    open_brackets: usize,
    /// The last line break, and where the first token after it starts.
    last_break: Span,
    line_head: Option<usize>,
    line_has_code: bool,
}

impl<'s, T: Lexer<'s, Error: From<Error>> + Layout> Scanner<'s, T> {
    /// Adds indent and dedent tokens.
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
    /// The scanner, which may be one token ahead.
    pub fn scanner(&self) -> &Scanner<'s, T> {
        &self.scanner
    }

    /// [`scanner`](Self::scanner), to change its mode or extras.
    pub fn scanner_mut(&mut self) -> &mut Scanner<'s, T> {
        &mut self.scanner
    }

    fn take(&mut self, item: Result<T, T::Error>, span: Span) {
        let role = item.as_ref().map_or(Role::Code, T::role);
        if role == Role::Newline {
            if self.open_brackets == 0 {
                (self.last_break, self.line_head) = (span.clone(), None);
                if core::mem::take(&mut self.line_has_code) {
                    self.ready.push_back((item, span));
                }
            }
            return;
        }
        let head = *self.line_head.get_or_insert(span.start);
        if role != Role::Comment && !core::mem::replace(&mut self.line_has_code, true) {
            self.start_line(head, span.start);
        }
        match role {
            Role::Open => self.open_brackets += 1,
            Role::Close => self.open_brackets = self.open_brackets.saturating_sub(1),
            _ => {}
        }
        self.ready.push_back((item, span));
    }

    fn start_line(&mut self, head: usize, code: usize) {
        let (column, indentation) = self.indentation(head);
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

    /// The width and span of the white space that starts the line of the token at `head`.
    fn indentation(&self, head: usize) -> (usize, Span) {
        let source = self.scanner.source().as_ref();
        let line = &source[logical_line_start(&source[..head], &self.last_break)..head];
        let line = line.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(line);
        let (mut column, start) = (0_usize, head - line.len());
        let mut length = 0;
        for byte in line {
            column = match byte {
                b' ' => column + 1,
                b'\t' => (column + 1).next_multiple_of(T::TAB_WIDTH.max(1)),
                b'\x0C' => 0,
                _ => break,
            };
            length += 1;
        }
        (column, start..start + length)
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
        while self.ready.is_empty() {
            let (item, span) = (self.scanner.next(), self.scanner.span());
            match item {
                Some(item) if !span.is_empty() => self.take(item, span),
                // Only the items at the end of the input are empty.
                last => {
                    self.close_all(span.clone());
                    self.ready.extend(last.map(|item| (item, span)));
                    break;
                }
            }
        }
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

/// Where the line that `text` ends in starts. All after `last_break` was skipped.
fn logical_line_start(text: &[u8], last_break: &Span) -> usize {
    let line_start = |end: usize| {
        let ending =
            text[last_break.start..end].iter().rposition(|byte| matches!(byte, b'\n' | b'\r'));
        last_break.start + ending.map_or(0, |index| index + 1)
    };
    let (own, skipped) = (line_start(text.len()), &text[last_break.end..]);
    let is_first_on_line = text[own..].trim_ascii().is_empty();
    if is_first_on_line && !skipped.trim_ascii_end().ends_with(b"\\") {
        return own;
    }
    line_start(text.len() - skipped.trim_ascii_start().len())
}

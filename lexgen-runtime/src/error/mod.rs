//! The default error type.

mod beginning;
mod conversions;
pub(crate) mod fault;
mod wording;

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::hash::{Hash, Hasher};

use crate::Span;
use beginning::Beginning;
use wording::{Expected, NamedChar};

/// An error in scanned text: where it is, what kind it is, and a message for people.
///
/// A callback can make an error with [`Error::custom`]. It can also return any `Err` that converts
/// to this type: `()`, a message such as a `&'static str` or a `String`, a `Box<dyn Error>`, or one
/// of the standard library's errors from parsing and converting. The scanner fills in the span.
///
/// Errors are equal if their spans, kinds and messages are. An error allocates only if it holds a
/// message that was made at run time.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex("@[a-z]+", |s| Err::<(), _>(format!("{} is unknown", s.slice())))]
///     Directive,
/// }
///
/// let error = Token::lexer("@x").next().unwrap().unwrap_err();
/// assert_eq!((error.to_string().as_str(), error.span()), ("@x is unknown", 0..2));
/// ```
#[derive(Clone, Default)]
pub struct Error {
    span: Span,
    kind: ErrorKind,
    origin: Origin,
    /// For [`Origin::Scanner`], which text the span is in.
    text_fingerprint: u32,
    detail: Detail,
}

/// Who has given an error its span.
#[derive(Clone, Copy, Default)]
enum Origin {
    #[default]
    Nobody,
    /// The user, with [`Error::at`].
    User,
    Scanner,
}

/// What went wrong.
///
/// ```
/// use lexgen::{ErrorKind, Lexer};
///
/// #[derive(Lexer, Debug)]
/// enum Token {
///     #[regex("[0-9]+", |s| s.slice().parse())]
///     Byte(u8),
/// }
///
/// let kinds = Token::lexer("256?").map(|item| item.unwrap_err().kind());
/// assert!(kinds.eq([ErrorKind::Rejected, ErrorKind::Unmatched]));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches.
    #[default]
    Unmatched,
    /// A rule matched, and its callback refused the text or a field could not be parsed.
    Rejected,
    /// The input ended before a push had its pop. The span is that of the item that made the
    /// innermost such push. For a token with `through`, it is the span of the whole token.
    UnclosedMode,
    /// A line went back to a column at which no enclosing block starts.
    UnknownDedent,
    /// The input is too long for a `TokenBuffer`.
    TooLong,
    /// More callbacks were running inside one another than the lexer's `callback_depth` allows.
    TooDeep,
    /// The text began with a match of a rule's `commit` pattern, but the rest of that rule did not
    /// match. An unclosed string is an example.
    Unfinished,
}

/// What the message says.
///
/// The tag takes a whole word, because `Result` stores its own tag in the spare values of this one.
/// With a smaller tag, items would be copied in parts of odd sizes, which stalls the processor.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[repr(usize)]
pub(crate) enum Detail {
    #[default]
    None,
    /// No token starts with this character.
    Char(char),
    /// The unmatched text starts with this byte, which is not ASCII.
    Byte(u8),
    /// The unmatched text could have become a token.
    Incomplete {
        first: char,
        is_one_char: bool,
        expected: Expected,
    },
    Unfinished(Beginning),
    /// The limit that was reached.
    TooDeep(u32),
    Text(&'static str),
    #[cfg(feature = "alloc")]
    Owned(Box<str>),
}

impl Error {
    /// An error of kind [`Rejected`](ErrorKind::Rejected) with this message.
    ///
    /// Its span is `0..0` until a callback returns it, and then that of the match.
    ///
    /// ```
    /// use lexgen::{Error, Lexer};
    ///
    /// #[derive(Lexer, Debug)]
    /// enum Token {
    ///     #[token("\t", |_| Err::<(), _>(Error::custom("use spaces")))]
    ///     Tab,
    /// }
    ///
    /// let error = Token::lexer("\t").next().unwrap().unwrap_err();
    /// assert_eq!((error.to_string().as_str(), error.span()), ("use spaces", 0..1));
    /// ```
    pub fn custom(message: &'static str) -> Self {
        Self::new(0..0, ErrorKind::Rejected, Detail::Text(message))
    }

    /// The same error with this span.
    ///
    /// When a callback returns the error, the scanner keeps this span, unless it is outside the
    /// text or cuts a character. The span of the item itself does not change.
    ///
    /// ```
    /// use lexgen::{Error, Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug)]
    /// enum Token {
    ///     #[regex("'[^']*'", without_tabs)]
    ///     Text,
    /// }
    ///
    /// fn without_tabs(scanner: &mut Scanner<'_, Token>) -> Result<(), Error> {
    ///     let Some(index) = scanner.slice().find('\t') else { return Ok(()) };
    ///     let tab = scanner.span().start + index;
    ///     Err(Error::custom("write a tab as \\t").at(tab..tab + 1))
    /// }
    ///
    /// let mut scanner = Token::lexer("'a\tb'");
    /// assert_eq!((scanner.next().unwrap().unwrap_err().span(), scanner.span()), (2..3, 0..5));
    /// ```
    #[inline]
    #[must_use]
    pub fn at(self, span: Span) -> Self {
        Self { span, origin: Origin::User, ..self }
    }

    /// The bytes at fault.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    #[inline]
    pub(crate) fn new(span: Span, kind: ErrorKind, detail: Detail) -> Self {
        Self { span, kind, origin: Origin::Nobody, text_fingerprint: 0, detail }
    }

    #[cfg(feature = "alloc")]
    pub(crate) fn span_mut(&mut self) -> &mut Span {
        &mut self.span
    }

    /// Marks the span as one in the text that has this fingerprint.
    #[inline]
    pub(crate) fn in_text(self, text_fingerprint: u32) -> Self {
        Self { origin: Origin::Scanner, text_fingerprint, ..self }
    }

    /// Whether the span can be meant for the text that has this fingerprint.
    #[inline]
    pub(crate) fn may_be_in(&self, text_fingerprint: u32) -> bool {
        match self.origin {
            Origin::Nobody => false,
            Origin::User => true,
            Origin::Scanner => self.text_fingerprint == text_fingerprint,
        }
    }

    /// The parts that are compared and hashed. A static message equals an owned one with the same
    /// words, and it does not matter who set the span.
    fn content(&self) -> (&Span, ErrorKind, Result<&str, &Detail>) {
        let message = match &self.detail {
            Detail::Text(message) => Ok(*message),
            #[cfg(feature = "alloc")]
            Detail::Owned(message) => Ok(&**message),
            other => Err(other),
        };
        (&self.span, self.kind, message)
    }
}

impl PartialEq for Error {
    fn eq(&self, other: &Self) -> bool {
        self.content() == other.content()
    }
}

impl Eq for Error {}

impl Hash for Error {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.content().hash(state);
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { span, kind, detail, .. } = self;
        f.debug_struct("Error")
            .field("span", span)
            .field("kind", kind)
            .field("detail", detail)
            .finish()
    }
}

/// Prints the message without the span, since each program has its own way to show where an error
/// is.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, &self.detail) {
            (_, &Detail::Char(c)) => write!(f, "unexpected character {}", NamedChar(c)),
            (_, Detail::Byte(byte)) => write!(f, "unexpected byte 0x{byte:02X}"),
            (_, &Detail::Incomplete { first, is_one_char: true, expected }) => {
                write!(f, "incomplete token {}{expected}", NamedChar(first))
            }
            (_, &Detail::Incomplete { first, expected, .. }) => {
                write!(f, "unfinished token that starts with {}{expected}", NamedChar(first))
            }
            (_, Detail::Unfinished(beginning)) => {
                write!(f, "unfinished token that starts with {beginning}")
            }
            (_, Detail::TooDeep(limit)) => write!(
                f,
                "callbacks are nested more than {limit} deep; look ahead with `followed_by` rather \
                 than in a callback, or raise the lexer's `callback_depth`"
            ),
            (ErrorKind::UnclosedMode, Detail::Text(opener)) => {
                write!(f, "the input ends before {opener} is closed")
            }
            (_, Detail::Text(message)) => f.write_str(message),
            #[cfg(feature = "alloc")]
            (_, Detail::Owned(message)) => f.write_str(message),
            (ErrorKind::Rejected, Detail::None) => f.write_str("invalid token"),
            (_, Detail::None) => f.write_str("unexpected text"),
        }
    }
}

impl core::error::Error for Error {}

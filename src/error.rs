//! The default error type.

use core::fmt;

use crate::Span;

/// An error in scanned text: where it is, what kind it is, and a message for people.
///
/// A callback can return one of its own with [`Error::custom`], or any `Err` that converts to it:
/// `()`, a `&'static str`, or an error from parsing a number. The scanner fills in the span.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Error {
    span: Span,
    kind: ErrorKind,
    detail: Detail,
}

/// What went wrong.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// No rule matches.
    #[default]
    Unmatched,
    /// A rule matched, and its callback refused the text.
    Rejected,
    /// The input ended with a pushed mode still open. The span is that of the innermost opener.
    UnclosedMode,
    /// A line went back to a column at which no enclosing block starts.
    UnknownDedent,
    /// The input is too long for a `TokenBuffer`.
    TooLong,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Detail {
    #[default]
    None,
    /// The unmatched text is this one character.
    Char(char),
    /// The unmatched text starts with this character, and could have become a token.
    Unfinished(char),
    /// The unmatched text starts with this byte, which is not ASCII.
    Byte(u8),
    Text(&'static str),
}

impl Error {
    /// An error of kind [`Rejected`](ErrorKind::Rejected) with this message.
    pub fn custom(message: &'static str) -> Self {
        Self::new(0..0, ErrorKind::Rejected, Detail::Text(message))
    }

    /// The bytes at fault.
    pub fn span(&self) -> Span {
        self.span.clone()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    pub(crate) fn new(span: Span, kind: ErrorKind, detail: Detail) -> Self {
        Self { span, kind, detail }
    }

    /// Places an error that a callback made without a span.
    pub(crate) fn or_at(self, span: Span) -> Self {
        if self.span == (0..0) { Self { span, ..self } } else { self }
    }
}

/// The error for input that ends while the push of `opener`, at `span`, is open.
pub fn unclosed_error(span: Span, opener: &'static str) -> Error {
    Error::new(span, ErrorKind::UnclosedMode, Detail::Text(opener))
}

/// The error for `text`, at `span`, which no rule matches.
pub fn unmatched_error(span: Span, text: &[u8], utf8: bool) -> Error {
    let head = &text[..text.len().min(4)];
    let first = head.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    let detail = match first.filter(|first| utf8 || first.is_ascii()) {
        Some(first) if first.len_utf8() == text.len() => Detail::Char(first),
        Some(first) => Detail::Unfinished(first),
        None => text.first().map_or(Detail::None, |&byte| Detail::Byte(byte)),
    };
    Error::new(span, ErrorKind::Unmatched, detail)
}

/// The message alone: a compiler puts the place in front, in its own style.
impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.kind, self.detail) {
            (_, Detail::Char(c)) => write!(f, "unexpected character {}", Named(c)),
            (_, Detail::Unfinished(c)) => {
                write!(f, "unfinished token that starts with {}", Named(c))
            }
            (_, Detail::Byte(byte)) => write!(f, "unexpected byte 0x{byte:02X}"),
            (ErrorKind::UnclosedMode, Detail::Text(opener)) => {
                write!(f, "the input ends before {opener} is closed")
            }
            (_, Detail::Text(message)) => f.write_str(message),
            (ErrorKind::Rejected, Detail::None) => f.write_str("invalid token"),
            (_, Detail::None) => f.write_str("unexpected text"),
        }
    }
}

impl core::error::Error for Error {}

/// Shows a character so that the reader can tell what it is, even if it cannot be seen.
struct Named(char);

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(c) = *self;
        let name = match c {
            '!'..='~' => return write!(f, "`{c}`"),
            '\0' => "null",
            '\t' => "tab",
            '\n' => "line feed",
            '\x0B' => "vertical tab",
            '\x0C' => "form feed",
            '\r' => "carriage return",
            '\x1B' => "escape",
            ' ' => "space",
            '\u{A0}' | '\u{202F}' => "no-break space",
            '\u{AD}' => "soft hyphen",
            '\u{200B}' => "zero-width space",
            '\u{200C}' => "zero-width non-joiner",
            '\u{200D}' => "zero-width joiner",
            '\u{2028}' => "line separator",
            '\u{2029}' => "paragraph separator",
            '\u{2060}' => "word joiner",
            '\u{FEFF}' => "byte-order mark",
            '\u{61C}'
            | '\u{200E}'
            | '\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2066}'..='\u{2069}' => "text direction control",
            '\u{FE00}'..='\u{FE0F}' => "variation selector",
            '\u{115F}' | '\u{1160}' | '\u{3164}' | '\u{FFA0}' => "Hangul filler",
            _ if c.is_control() => "control character",
            _ if c.is_whitespace() => "white space",
            _ if c.escape_debug().len() > 1 => "combining or invisible character",
            _ => return write!(f, "`{c}` (U+{:04X})", u32::from(c)),
        };
        write!(f, "U+{:04X} ({name})", u32::from(c))
    }
}

impl From<()> for Error {
    fn from((): ()) -> Self {
        Self::new(0..0, ErrorKind::Rejected, Detail::None)
    }
}

impl From<&'static str> for Error {
    fn from(message: &'static str) -> Self {
        Self::custom(message)
    }
}

impl From<core::convert::Infallible> for Error {
    fn from(never: core::convert::Infallible) -> Self {
        match never {}
    }
}

impl From<core::num::ParseIntError> for Error {
    fn from(error: core::num::ParseIntError) -> Self {
        use core::num::IntErrorKind::{NegOverflow, PosOverflow};
        let overflow = matches!(error.kind(), PosOverflow | NegOverflow);
        Self::custom(if overflow { "integer out of range" } else { "invalid integer" })
    }
}

impl From<core::num::ParseFloatError> for Error {
    fn from(_: core::num::ParseFloatError) -> Self {
        Self::custom("invalid floating-point number")
    }
}

/// Lets a lexer with `error = ()` use the adapters that make errors of their own.
impl From<Error> for () {
    fn from(_: Error) {}
}

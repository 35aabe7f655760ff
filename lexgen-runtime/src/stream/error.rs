//! What can go wrong in a stream.

use core::fmt;

use crate::Error;

/// An error item of a [`Stream`](crate::Stream), where `E` is the lexer's error type.
///
/// ```
/// # use lexgen::Lexer;
/// # #[derive(Lexer, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// use lexgen::{ReadStream, StreamError};
///
/// let mut stream = ReadStream::<Token, _>::new(&b"\xFFok?"[..]);
/// assert_eq!(stream.next(), Some((Err(StreamError::InvalidUtf8 { offset: 0 }), 0..1)));
/// assert_eq!(stream.next(), Some((Ok(Token::Word), 1..3)));
/// assert!(matches!(stream.next(), Some((Err(StreamError::Lexer(_)), _))));
/// ```
#[derive(Debug)]
#[non_exhaustive]
pub enum StreamError<E = Error> {
    /// The error that a [`Scanner`](crate::Scanner) would give.
    Lexer(E),
    /// The bytes here are not UTF-8. The text before them is scanned as if it ended there, and
    /// scanning resumes after them.
    InvalidUtf8 {
        /// Where the bytes start.
        offset: usize,
    },
    /// The stream is longer than a `usize` can count, which is 4 GiB on a 32-bit target. It is over,
    /// and the text up to there has been scanned as if it ended there.
    TooLong,
    /// Reading failed. After `WouldBlock` or `TimedOut` the stream can go on. After any other
    /// error it is over, and the text before has been scanned as if it ended there.
    #[cfg(feature = "std")]
    Io {
        /// How many bytes had been read.
        offset: usize,
        /// The reader's error.
        source: std::io::Error,
    },
}

impl<E: fmt::Display> fmt::Display for StreamError<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lexer(error) => error.fmt(f),
            Self::InvalidUtf8 { offset } => write!(f, "invalid UTF-8 at byte {offset}"),
            Self::TooLong => write!(f, "a stream has at most {} bytes on this target", usize::MAX),
            #[cfg(feature = "std")]
            Self::Io { offset, source } => write!(f, "cannot read past byte {offset}: {source}"),
        }
    }
}

impl<E: fmt::Debug + fmt::Display> core::error::Error for StreamError<E> {}

/// I/O errors are equal if their offsets and kinds are.
impl<E: PartialEq> PartialEq for StreamError<E> {
    fn eq(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Lexer(a), Self::Lexer(b)) => a == b,
            (Self::InvalidUtf8 { offset: a }, Self::InvalidUtf8 { offset: b }) => a == b,
            (Self::TooLong, Self::TooLong) => true,
            #[cfg(feature = "std")]
            (Self::Io { offset: a, source: x }, Self::Io { offset: b, source: y }) => {
                a == b && x.kind() == y.kind()
            }
            _ => false,
        }
    }
}

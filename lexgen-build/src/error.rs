//! Why nothing was generated.

use std::fmt;

/// Everything that kept [`Builder::generate`](crate::Builder::generate) from finishing. Mistakes in
/// a lexer come as rustc shows them, with file, line and column.
///
/// `Debug` prints the same as `Display`, so `main` can return it.
#[derive(Clone, PartialEq, Eq)]
pub struct Error(String);

impl Error {
    pub(crate) fn new(message: impl fmt::Display) -> Self {
        Self(message.to_string())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl std::error::Error for Error {}

//! Mistakes in what is read.

use std::fmt;

/// Why a text could not be read. It prints as `line N: message`.
///
/// ```
/// let error = automata_engine::decode(b"one\n\xFF").unwrap_err();
/// assert_eq!(error.to_string(), format!("line 2: {}", error.message));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// The line at fault, counted from 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

impl ReadError {
    pub(crate) fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    /// An error at the place that `before` leads up to.
    pub(crate) fn after(before: &str, message: impl Into<String>) -> Self {
        Self::new(before.matches('\n').count() + 1, message)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for ReadError {}

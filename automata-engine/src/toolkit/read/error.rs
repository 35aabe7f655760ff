//! Mistakes in what is read.

use std::fmt;

use crate::names::is_visible;

/// Why a text could not be read.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadError {
    /// The line at fault, counted from 1.
    pub line: usize,
    /// What is wrong there.
    pub message: String,
}

impl ReadError {
    pub(super) fn new(line: usize, message: impl Into<String>) -> Self {
        Self { line, message: message.into() }
    }

    /// An error at the place that `before` leads up to.
    pub(super) fn after(before: &str, message: impl Into<String>) -> Self {
        Self::new(before.matches('\n').count() + 1, message)
    }
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

impl std::error::Error for ReadError {}

/// Users' text for a message: in backticks, with what cannot be seen escaped, and not too long.
pub(super) fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let show = |c: char| match c {
        _ if c == ' ' || is_visible(c) => c.to_string(),
        _ => c.escape_default().to_string(),
    };
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{}{more}`", text.chars().take(LONGEST).map(show).collect::<String>())
}

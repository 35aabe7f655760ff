//! Why an operation gives no result.

use std::fmt;

use crate::LimitError;

/// Why an operation of the [`Toolkit`](super::Toolkit) was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// An automaton would be too large.
    Limit(LimitError),
    /// The operation takes more than this many steps.
    Work(usize),
    /// The regex would have more than this many symbols: 100,000.
    RegexLength(usize),
    /// The regex would nest deeper than this: 120 levels.
    RegexDepth(usize),
    /// The working would take more than this many bytes: 4,000,000.
    StepsLength(usize),
    /// The working of the subset construction is not shown for an automaton with anchors.
    StepsWithAnchors,
    /// Textbook notation has no way to write a byte past ASCII.
    TextbookBytes,
    /// A move reads this symbol or class, which is not in the stated alphabet.
    OutsideAlphabet(String),
}

impl From<LimitError> for Error {
    fn from(error: LimitError) -> Self {
        Self::Limit(error)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Limit(error) => error.fmt(f),
            Self::Work(limit) => write!(f, "the operation takes more than {limit} steps"),
            Self::RegexLength(limit) => write!(f, "the regex would have more than {limit} symbols"),
            Self::RegexDepth(limit) => write!(f, "the regex would nest more than {limit} levels deep"),
            Self::StepsLength(limit) => write!(f, "the steps would take more than {limit} bytes"),
            Self::StepsWithAnchors => f.write_str(
                "the steps of the subset construction cannot be shown for an automaton with anchors",
            ),
            Self::TextbookBytes => f.write_str("textbook notation cannot write bytes past ASCII"),
            Self::OutsideAlphabet(symbols) => {
                write!(f, "a move reads `{symbols}`, which is not in the alphabet")
            }
        }
    }
}

impl std::error::Error for Error {}

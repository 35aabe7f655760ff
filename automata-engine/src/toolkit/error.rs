//! Why an operation gives no result.

use std::fmt;

use super::Toolkit;
use crate::support::limits::TOOLKIT_WORK_LIMIT;
use crate::{Limit, LimitError};

/// Why an operation of the [`Toolkit`] was refused.
///
/// ```
/// use automata_engine::toolkit::{Error, Toolkit};
/// use automata_engine::{Encoding, Regex};
///
/// let mut kit = Toolkit::new().with_state_limit(100);
/// let nfa = kit.thompson(&Regex::parse("[ab]*a[ab]{9}")?, Encoding::Chars)?;
/// let error = kit.determinize(&nfa).unwrap_err();
/// assert!(matches!(error, Error::Limit(_)) && error.yields_to_state_limit());
/// assert!(kit.with_state_limit(2_000).determinize(&nfa).is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    /// The operation would fill more than this many MiB of memory: 1,024.
    Memory(usize),
    /// A parse tree would have more than this many variables.
    TreeSize(usize),
    /// Two languages are not both over characters, bytes, or the same tokens.
    MixedSymbols,
    /// The format cannot hold the result, for this reason.
    Unwritable(String),
}

impl Error {
    /// Whether a higher [limit on states](Toolkit::with_state_limit) would lift this one.
    pub fn yields_to_state_limit(&self) -> bool {
        match *self {
            Self::Limit(LimitError { limit: Limit::DfaStates(limit), .. }) => {
                limit < Toolkit::HIGHEST_STATE_LIMIT
            }
            Self::Limit(LimitError { limit: Limit::Work(limit), .. }) | Self::Work(limit) => {
                limit < TOOLKIT_WORK_LIMIT
            }
            _ => false,
        }
    }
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
            Self::Memory(limit) => write!(f, "the operation needs more than {limit} MiB of memory"),
            Self::TreeSize(limit) => write!(f, "the derivation takes more than {limit} steps"),
            Self::MixedSymbols => f.write_str("the two languages must both be over characters, or both over bytes"),
            Self::Unwritable(reason) => f.write_str(reason),
            Self::OutsideAlphabet(symbols) => {
                write!(f, "a move reads `{symbols}`, which is not in the alphabet")
            }
        }
    }
}

impl std::error::Error for Error {}

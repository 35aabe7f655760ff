//! Finite automata over classes of characters.
//!
//! A [`Regex`] becomes an [`Nfa`] by [`thompson`], a [`Dfa`] by [`determinize`], and the minimal
//! `Dfa` by [`minimize`]. Each stage prints as a transition table.
//!
//! The feature `export` also writes a [`Table`] as JSON, DOT, Mermaid or JFLAP. The feature `toolkit`
//! adds the module `toolkit`: the classic constructions, and readers for tables and grammars.
//!
//! Hidden items serve lexgen's own crates, and may change in any release.
//!
//! ```
//! use automata_engine::{DEFAULT_STATE_LIMIT, Encoding, Regex, determinize, minimize, thompson};
//!
//! let nfa = thompson(&[Regex::parse("a(a|b)*")?], Encoding::Chars)?;
//! let subset = determinize(&nfa, DEFAULT_STATE_LIMIT)?;
//! let minimal = minimize(&subset);
//! assert_eq!((nfa.state_count(), subset.state_count(), minimal.state_count()), (10, 4, 2));
//! assert_eq!(
//!     minimal.to_string(),
//!     "| Q   | a  | b  |\n\
//!      | --- | -- | -- |\n\
//!      | >q0 | q1 | -  |\n\
//!      | *q1 | q1 | q1 |\n"
//! );
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

#![forbid(unsafe_code)]

mod alphabet;
#[cfg(feature = "export")]
mod decode;
mod dfa;
#[cfg(feature = "export")]
mod export;
mod hash;
mod ids;
mod label;
mod limits;
mod look;
mod markdown;
mod minimize;
mod names;
mod nfa;
mod partition;
mod product;
#[cfg(feature = "export")]
mod read_error;
mod regex;
mod rows;
mod sort;
mod subset;
mod symbols;
mod table;
mod thompson;
#[cfg(feature = "toolkit")]
pub mod toolkit;
mod utf8;

pub use alphabet::Alphabet;
#[cfg(feature = "export")]
pub use decode::decode;
pub use dfa::{Accept, Dfa, Move};
#[cfg(feature = "export")]
pub use export::{Edge, Format, UnknownFormat};
pub use ids::{ClassId, RuleId, StateId};
pub use label::ClassLabels;
pub use limits::{DEFAULT_STATE_LIMIT, Limit, LimitError};
pub use look::{Neighbor, NeighborSet};
pub use minimize::minimize;
pub use nfa::{Nfa, NfaBuilder};
pub use product::{SetOperation, product};
#[cfg(feature = "export")]
pub use read_error::ReadError;
pub use regex::{Case, ParseOptions, Parser, Regex, RegexError, Unsupported};
#[doc(hidden)]
pub use sort::sort;
pub use subset::determinize;
pub use symbols::{Encoding, Symbol, SymbolSet};
pub use table::Table;
pub use thompson::thompson;

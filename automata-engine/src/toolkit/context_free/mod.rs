//! Context-free grammars and pushdown automata.
//!
//! A [`Reader`] takes either from text, JSON or a JFLAP file. The operations are methods of
//! [`Grammar`] and [`Pda`]. Each takes a [`Toolkit`](super::Toolkit) for its limits, and those that
//! take it as `&mut` can show their working.
//!
//! ```
//! use automata_engine::toolkit::context_free::Grammar;
//! use automata_engine::toolkit::{Toolkit, Word};
//!
//! let grammar: Grammar = "S -> aSb | λ".parse()?;
//! let mut kit = Toolkit::new();
//! let tree = grammar.parse(&Word::from("ab"), &kit)??.tree()?;
//! assert_eq!(tree.derivation().to_string(), "  S\n⇒ a S b\n⇒ a b\n");
//!
//! let normal = grammar.chomsky(&mut kit)?;
//! assert!(grammar.compare(&normal, 10, &kit)?.found.is_none());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! # Errors
//! Any operation may stop at a limit, with an [`Error`](super::Error) that states it. None recurses,
//! so neither a deep tree nor a long chain of rules needs a deep stack.

mod convert;
mod facts;
mod files;
mod info;
mod parse;
mod search;
mod transform;

pub use crate::grammar::productions::Grammar;
pub use crate::grammar::terminals::TokenKinds;
pub use crate::pushdown::automaton::Pda;
pub use convert::PdaRun;
pub use files::{Language, Reader};
pub use info::GrammarInfo;
pub use parse::{Parse, Rejection, Tree, TreeSplit};
pub use search::{Ambiguity, Search};

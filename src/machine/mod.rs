//! Finding matches. Nothing here knows about token types or callbacks: a match is a span and an
//! [action](lexgen_tables::action).
//!
//! The [`matcher`] tries three ways to run the one DFA. Each defers to the next what it cannot settle.
//!
//! 1. A [`block`] of 64 bytes is cut into chunks by bit masks, and each chunk is looked up whole.
//! 2. The DFA loop, [`Automaton::scan`], reads a token byte by byte. It is direct code from the
//!    generator, or the [`table_loop`].
//! 3. The [`search`] knows the whole matching rule: conditions that fail, backing up far, and input
//!    that has not all arrived.

mod automaton;
mod block;
pub(crate) mod budget;
pub(crate) mod conditions;
pub(crate) mod groups;
mod markers;
pub(crate) mod matcher;
pub(crate) mod memo;
pub(crate) mod runs;
mod search;
mod steps;
pub(crate) mod table_loop;
#[cfg(all(test, feature = "derive", feature = "std"))]
mod tests;
pub(crate) mod text;
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
pub(crate) mod unchecked;
pub(crate) mod unit_token;
mod vector;

pub(crate) use automaton::{Automaton, Compiled};
pub use automaton::{Machine, StubMachine};

//! From a grammar to a pushdown automaton, and back.

mod balance;
mod run;
mod single_moves;
mod to_grammar;
mod to_pushdown;

pub use run::PdaRun;

//! Pushdown automata, and the forms that they are written in.

pub(crate) mod automaton;
pub(crate) mod files;
pub(crate) mod spelling;

//! Deterministic automata: made by the subset construction, then minimized or combined.

pub(crate) mod automaton;
pub(crate) mod minimize;
pub(crate) mod partition;
pub(crate) mod product;
pub(crate) mod subset;

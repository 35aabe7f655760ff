//! Transition tables, which every written form of an automaton starts from.

pub(crate) mod grid;
pub(crate) mod markdown;

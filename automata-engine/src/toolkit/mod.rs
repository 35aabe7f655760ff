//! The classic constructions on finite automata.

mod read;

pub use read::{ReadError, decode};

//! The lexgen macro crate.

//! The lexgen build crate.

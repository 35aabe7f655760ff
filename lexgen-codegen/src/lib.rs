//! The lexgen codegen crate.

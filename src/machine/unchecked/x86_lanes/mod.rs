//! The lanes' vector operations for x86-64, in the widest instructions that the processor has.
//!
//! Each call of a function with `target_feature` follows a check for those features.

mod matches;
mod support;
mod translate;

pub(crate) use matches::find_matches;
pub(crate) use translate::{translate, translate_leaves};

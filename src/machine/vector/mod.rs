//! The three operations that vector instructions speed up, in the best version for the target.
//!
//! Each is written once in [`algorithms`], over the traits there. A target implements those in
//! [`unchecked`](super::unchecked), or gets the [`portable`] versions.

#[cfg(not(feature = "forbid_unsafe"))]
#[allow(dead_code, reason = "a target without vectors has no use for it")]
pub(super) mod algorithms;
#[allow(dead_code, reason = "a target with vectors uses only part of it")]
pub(super) mod portable;

#[cfg(feature = "forbid_unsafe")]
pub(super) use portable::{HAS_VECTORS, first_in_ranges, first_outside_run, with_members};

#[cfg(not(feature = "forbid_unsafe"))]
pub(super) use super::unchecked::best::{
    HAS_VECTORS, first_in_ranges, first_outside_run, with_members,
};

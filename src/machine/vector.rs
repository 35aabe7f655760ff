//! The few operations that vector instructions speed up: the best version for the target.

#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use super::portable as best;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use super::unchecked::x86 as best;

pub(super) use best::{HAS_VECTORS, bytes_in, bytes_in_run};
#[cfg(feature = "alloc")]
pub(super) use best::{find_matches, translate, translate_leaves};

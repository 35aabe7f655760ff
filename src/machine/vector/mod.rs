//! The few operations that vector instructions speed up, each with a portable twin.

#[cfg(feature = "alloc")]
mod buffers;
mod portable;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
#[allow(unsafe_code)]
mod x86;

#[cfg(feature = "alloc")]
pub(super) use buffers::{CHUNK, LANE, LaneStates, RECORD_SLOTS, Records};
#[cfg(not(all(
    target_arch = "x86_64",
    target_feature = "sse2",
    not(feature = "forbid_unsafe")
)))]
use portable as best;
pub(super) use portable::ByteRanges;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(feature = "forbid_unsafe")))]
use x86 as best;

pub(super) use best::{bytes_in, bytes_in_run};
#[cfg(feature = "alloc")]
pub(super) use best::{find_matches, translate};

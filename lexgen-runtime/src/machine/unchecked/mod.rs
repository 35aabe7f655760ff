//! All of the runtime's `unsafe`, behind functions that are safe to call with any arguments.
//! The feature `forbid_unsafe` leaves this module out.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[path = "x86.rs"]
pub(super) mod best;
#[cfg(all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"))]
#[path = "neon.rs"]
pub(super) mod best;

use core::mem::ManuallyDrop;

#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon", target_endian = "little"),
)))]
pub(super) use super::vector::portable as best;

/// Moves one element out of `array`, and forgets the others. For a constant array that is one load.
#[inline]
pub fn pick<T, const N: usize>(array: [T; N], index: usize) -> T {
    let array = ManuallyDrop::new(array);
    // SAFETY: the reference is valid, and the array is never used or dropped after this.
    unsafe { core::ptr::read(&array[index]) }
}

//! All of the runtime's `unsafe`, behind functions that are safe to call with any arguments.
//! The feature `forbid_unsafe` leaves this module out.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
pub(super) mod x86;
#[cfg(all(target_arch = "x86_64", target_feature = "sse2", feature = "alloc"))]
mod x86_lanes;

use core::mem::ManuallyDrop;

/// Moves one element out of `array`, and forgets the others. For a constant array that is one load.
#[inline(always)]
pub fn pick<T, const N: usize>(array: [T; N], index: usize) -> T {
    let array = ManuallyDrop::new(array);
    // SAFETY: the reference is valid, and the array is never used or dropped after this.
    unsafe { core::ptr::read(&array[index]) }
}

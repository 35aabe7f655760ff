//! Which instructions the processor has, and vector loads and stores that check their bounds.

use core::arch::x86_64::{__m128i, __m256i, __m512i};

/// Without `std` there is no detection, and only what the build itself enables counts.
macro_rules! has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let found = $(std::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let found = cfg!(all($(target_feature = $feature),*));
        found
    }};
}

pub(super) fn has_avx512() -> bool {
    has!("avx512bw", "avx512vbmi", "avx512vbmi2", "bmi2", "popcnt")
}

pub(super) fn has_avx2() -> bool {
    has!("avx2", "popcnt")
}

/// An integer or a vector of integers: it has no padding, and any bits are a valid value.
pub(super) trait Plain: Copy {}
impl Plain for u8 {}
impl Plain for u16 {}
impl Plain for __m128i {}
impl Plain for __m256i {}
impl Plain for __m512i {}

/// Reads a vector from the front of `items`, and panics if they are too few.
#[inline(always)]
pub(super) fn load<V: Plain, T: Plain>(items: &[T]) -> V {
    assert!(size_of_val(items) >= size_of::<V>());
    // SAFETY: the bytes were just shown to be there, and both types are plain.
    unsafe { items.as_ptr().cast::<V>().read_unaligned() }
}

/// Writes a vector to the front of `items`, and panics if they are too few.
#[inline(always)]
pub(super) fn store<V: Plain, T: Plain>(items: &mut [T], vector: V) {
    assert!(size_of_val(items) >= size_of::<V>());
    // SAFETY: the bytes were just shown to be there, and both types are plain.
    unsafe { items.as_mut_ptr().cast::<V>().write_unaligned(vector) }
}

//! Tests of 16 bytes at once, by SSE2. Having it is a condition of compiling this module.

use core::arch::x86_64::*;

use crate::machine::portable::ByteRanges;
use crate::machine::tables::Run;

pub(crate) const HAS_VECTORS: bool = true;

/// A bit for each of the bytes that is in `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn bytes_in<const N: usize>(chunk: &[u8; 16], ranges: ByteRanges<N>) -> u16 {
    // SAFETY: SSE2 is enabled, and `chunk` is 16 readable bytes.
    unsafe {
        let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
        let mut found = _mm_setzero_si128();
        for (first, last) in ranges {
            let in_range = if first == last {
                _mm_cmpeq_epi8(bytes, _mm_set1_epi8(first as i8))
            } else {
                // Shifts the range to the top of the signed bytes, where one comparison finds it.
                let shifted = _mm_add_epi8(bytes, _mm_set1_epi8(0x7F_u8.wrapping_sub(last) as i8));
                _mm_cmpgt_epi8(shifted, _mm_set1_epi8(0x7E_u8.wrapping_sub(last - first) as i8))
            };
            found = _mm_or_si128(found, in_range);
        }
        _mm_movemask_epi8(found) as u16
    }
}

/// A bit for each of the bytes that is in `run`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn bytes_in_run(chunk: &[u8; 16], run: &Run) -> u16 {
    // SAFETY: SSE2 is enabled, `chunk` is 16 readable bytes, and `run` is eight times that.
    unsafe {
        let bytes = _mm_loadu_si128(chunk.as_ptr().cast());
        let [a, b, c, d, e, f, g, h] = run.as_ptr().cast::<[__m128i; 8]>().read_unaligned();
        let test = |shift, floor| _mm_cmpgt_epi8(_mm_add_epi8(bytes, shift), floor);
        _mm_movemask_epi8(_mm_or_si128(
            _mm_or_si128(test(a, b), test(c, d)),
            _mm_or_si128(test(e, f), test(g, h)),
        )) as u16
    }
}

#[cfg(feature = "alloc")]
pub(crate) use super::x86_lanes::{find_matches, translate, translate_leaves};

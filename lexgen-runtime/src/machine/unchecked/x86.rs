//! x86-64: SSE2, which is a condition of compiling this module, and AVX2 where the processor has it.

use core::arch::x86_64::*;
use core::sync::atomic::{AtomicBool, Ordering::Relaxed};

use lexgen_tables::chunks::{BLOCK, SETS};
use lexgen_tables::{Chunks, Run};

use crate::machine::vector::algorithms::{self, Lookup, Vector};
use crate::machine::vector::portable::{self, ByteRanges};

pub(crate) const HAS_VECTORS: bool = true;

#[inline(always)]
pub(crate) fn first_in_ranges<const N: usize>(
    bytes: &[u8; 16],
    ranges: ByteRanges<N>,
    outcome: bool,
) -> Option<usize> {
    algorithms::first_in_ranges::<Sse2, N>(bytes, ranges, outcome)
}

#[inline(always)]
pub(crate) fn first_outside_run(bytes: &[u8; 16], run: &Run) -> Option<usize> {
    algorithms::first_outside_run::<Sse2>(bytes, run)
}

#[inline(always)]
pub(crate) fn with_members<R>(
    bytes: &[u8; BLOCK],
    chunks: &Chunks<'_>,
    then: impl FnOnce(&Chunks<'_>, [u64; SETS]) -> R,
) -> R {
    #[target_feature(enable = "avx2")]
    fn by_avx2<R>(
        bytes: &[u8; BLOCK],
        chunks: &Chunks<'_>,
        then: impl FnOnce(&Chunks<'_>, [u64; SETS]) -> R,
    ) -> R {
        then(chunks, algorithms::members::<Avx2>(bytes, chunks.sets))
    }

    #[cold]
    #[inline(never)]
    fn without_avx2<R>(
        bytes: &[u8; BLOCK],
        chunks: &Chunks<'_>,
        then: impl FnOnce(&Chunks<'_>, [u64; SETS]) -> R,
    ) -> R {
        if !HAS_ASKED.load(Relaxed) {
            HAS_AVX2.store(ask_for_avx2(), Relaxed);
            HAS_ASKED.store(true, Relaxed);
        }
        portable::with_members(bytes, chunks, then)
    }

    if cfg!(target_feature = "avx2") || HAS_AVX2.load(Relaxed) {
        // SAFETY: the processor has AVX2.
        unsafe { by_avx2(bytes, chunks, then) }
    } else {
        without_avx2(bytes, chunks, then)
    }
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub(crate) fn with_best_instructions(work: impl FnOnce()) {
    #[target_feature(enable = "avx2,bmi1,bmi2")]
    #[inline(never)]
    fn by_avx2(work: impl FnOnce()) {
        work();
    }

    if HAS_AVX2.load(Relaxed) {
        // SAFETY: the processor has AVX2, BMI1 and BMI2.
        unsafe { by_avx2(work) }
    } else {
        portable::with_best_instructions(work);
    }
}

/// Whether the processor is known to have AVX2, BMI1 and BMI2.
static HAS_AVX2: AtomicBool = AtomicBool::new(false);
static HAS_ASKED: AtomicBool = AtomicBool::new(false);

/// Asks the processor itself, since `is_x86_feature_detected!` needs `std`.
pub(crate) fn ask_for_avx2() -> bool {
    if cfg!(any(miri, target_env = "sgx")) {
        return false;
    }
    const XGETBV_AND_AVX: u32 = 0b11 << 27;
    const SAVES_VECTORS: u64 = 0b110;
    const AVX2_AND_BMI: u32 = 1 << 5 | 1 << 3 | 1 << 8;
    // SAFETY: every x86-64 has `cpuid`, and it says whether there is `xgetbv` before that runs.
    unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & XGETBV_AND_AVX == XGETBV_AND_AVX
            && _xgetbv(0) & SAVES_VECTORS == SAVES_VECTORS
            && __cpuid_count(7, 0).ebx & AVX2_AND_BMI == AVX2_AND_BMI
    }
}

#[derive(Clone, Copy)]
struct Sse2(__m128i);

// SAFETY, for each `unsafe` below: SSE2 is enabled, and the only pointer is to 16 readable bytes.
impl Vector for Sse2 {
    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        Self(unsafe { _mm_loadu_si128(bytes.as_ptr().cast()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(unsafe { _mm_set1_epi8(byte as i8) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(unsafe { _mm_add_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { _mm_or_si128(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(unsafe { _mm_cmpeq_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(unsafe { _mm_cmpgt_epi8(self.0, other.0) })
    }

    #[inline(always)]
    fn first(self, outcome: bool) -> Option<usize> {
        let bits = unsafe { _mm_movemask_epi8(self.0) } as u32 ^ if outcome { 0 } else { 0xFFFF };
        if bits == 0 { None } else { Some(bits.trailing_zeros() as usize) }
    }
}

/// 64 bytes in two vectors. Only `by_avx2` may use this type, since its methods need AVX2.
#[derive(Clone, Copy)]
struct Avx2(__m256i, __m256i);

// SAFETY, for each `unsafe` below: it runs only inside `by_avx2`, and the pointers are to enough
// readable bytes.
impl Lookup for Avx2 {
    #[inline(always)]
    fn load(bytes: &[u8; BLOCK]) -> Self {
        let first = bytes.as_ptr().cast::<__m256i>();
        unsafe { Self(_mm256_loadu_si256(first), _mm256_loadu_si256(first.add(1))) }
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        unsafe {
            let nibble = _mm256_set1_epi8(0xF);
            Self(
                _mm256_and_si256(_mm256_srli_epi16::<4>(self.0), nibble),
                _mm256_and_si256(_mm256_srli_epi16::<4>(self.1), nibble),
            )
        }
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        unsafe {
            let table = _mm256_broadcastsi128_si256(Sse2::load(table).0);
            Self(_mm256_shuffle_epi8(table, self.0), _mm256_shuffle_epi8(table, self.1))
        }
    }

    #[inline(always)]
    fn intersects(self, other: Self) -> u64 {
        unsafe {
            let zero = _mm256_setzero_si256();
            let low = _mm256_cmpeq_epi8(_mm256_and_si256(self.0, other.0), zero);
            let high = _mm256_cmpeq_epi8(_mm256_and_si256(self.1, other.1), zero);
            !(u64::from(_mm256_movemask_epi8(low) as u32)
                | (_mm256_movemask_epi8(high) as u64) << 32)
        }
    }
}

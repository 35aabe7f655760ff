//! Little-endian aarch64 with NEON, which is a condition of compiling this module.

use core::arch::aarch64::*;

use lexgen_tables::chunks::{BLOCK, SETS};
use lexgen_tables::{Chunks, Run};

use crate::machine::vector::algorithms::{self, Lookup, Vector};
use crate::machine::vector::portable::ByteRanges;

#[cfg(feature = "alloc")]
pub(crate) use crate::machine::vector::portable::with_best_instructions;

pub(crate) const HAS_VECTORS: bool = true;

#[inline(always)]
pub(crate) fn first_in_ranges<const N: usize>(
    bytes: &[u8; 16],
    ranges: ByteRanges<N>,
    outcome: bool,
) -> Option<usize> {
    algorithms::first_in_ranges::<Neon, N>(bytes, ranges, outcome)
}

#[inline(always)]
pub(crate) fn first_outside_run(bytes: &[u8; 16], run: &Run) -> Option<usize> {
    algorithms::first_outside_run::<Neon>(bytes, run)
}

#[inline(always)]
pub(crate) fn with_members<R>(
    bytes: &[u8; BLOCK],
    chunks: &Chunks<'_>,
    then: impl FnOnce(&Chunks<'_>, [u64; SETS]) -> R,
) -> R {
    then(chunks, algorithms::members::<Interleaved>(bytes, chunks.sets))
}

#[derive(Clone, Copy)]
struct Neon(uint8x16_t);

// SAFETY, for each `unsafe` below: NEON is enabled, and the only pointer is to 16 readable bytes.
impl Vector for Neon {
    #[inline(always)]
    fn load(bytes: &[u8; 16]) -> Self {
        Self(unsafe { vld1q_u8(bytes.as_ptr()) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(unsafe { vdupq_n_u8(byte) })
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(unsafe { vaddq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(unsafe { vorrq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn equal(self, other: Self) -> Self {
        Self(unsafe { vceqq_u8(self.0, other.0) })
    }

    #[inline(always)]
    fn greater(self, other: Self) -> Self {
        Self(unsafe { vcgtq_s8(vreinterpretq_s8_u8(self.0), vreinterpretq_s8_u8(other.0)) })
    }

    #[inline(always)]
    fn first(self, outcome: bool) -> Option<usize> {
        let nibbles = narrow(self.0) ^ if outcome { 0 } else { u64::MAX };
        if nibbles == 0 { None } else { Some(nibbles.trailing_zeros() as usize / 4) }
    }
}

/// The high nibble of each even byte and the low nibble of each odd one.
#[inline(always)]
fn narrow(bytes: uint8x16_t) -> u64 {
    // SAFETY: NEON is enabled.
    unsafe {
        vget_lane_u64::<0>(vreinterpret_u64_u8(vshrn_n_u16::<4>(vreinterpretq_u16_u8(bytes))))
    }
}

/// 64 bytes in four vectors. Vector `n` holds the bytes `n`, `n + 4`, `n + 8` and so on. The
/// results for four neighbouring bytes then lie in the same lane, and can be merged into one
/// nibble.
#[derive(Clone, Copy)]
struct Interleaved([uint8x16_t; 4]);

// SAFETY, for each `unsafe` below: NEON is enabled, and the pointers are to enough readable bytes.
impl Lookup for Interleaved {
    #[inline(always)]
    fn load(bytes: &[u8; BLOCK]) -> Self {
        let uint8x16x4_t(a, b, c, d) = unsafe { vld4q_u8(bytes.as_ptr()) };
        Self([a, b, c, d])
    }

    #[inline(always)]
    fn high_nibbles(self) -> Self {
        Self(self.0.map(|bytes| unsafe { vshrq_n_u8::<4>(bytes) }))
    }

    #[inline(always)]
    fn look_up(self, table: &[u8; 16]) -> Self {
        let table = Neon::load(table).0;
        // An index with its top bit set is out of range, which gives 0.
        Self(self.0.map(|bytes| unsafe { vqtbl1q_u8(table, vandq_u8(bytes, vdupq_n_u8(0x8F))) }))
    }

    #[inline(always)]
    fn intersects(self, other: Self) -> u64 {
        let [a, b, c, d] = core::array::from_fn(|n| unsafe { vtstq_u8(self.0[n], other.0[n]) });
        narrow(unsafe {
            let nibbles = vsriq_n_u8::<2>(vsriq_n_u8::<1>(d, c), vsriq_n_u8::<1>(b, a));
            vsriq_n_u8::<4>(nibbles, nibbles)
        })
    }
}

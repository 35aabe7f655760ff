//! The vector operations in safe code for every target, mostly on eight bytes in a general register.

use lexgen_tables::chunks::{BLOCK, SETS};
use lexgen_tables::{Chunks, Run};

/// Inclusive ranges of bytes.
pub(crate) type ByteRanges<const N: usize> = [(u8, u8); N];

/// Whether testing 16 bytes at once beats testing 8.
pub(crate) const HAS_VECTORS: bool = false;

#[inline(always)]
pub(crate) fn eight_of(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// The top bit of each byte of `word` that is in `ranges`.
#[inline(always)]
pub(crate) fn word_in<const N: usize>(word: u64, ranges: ByteRanges<N>) -> u64 {
    // Seven bits leave room for a sum to carry into the top bit and no further.
    let low_bits = word & eight_of(0x7F);
    let within = |first: u8, last: u8| {
        (low_bits + eight_of(0x80 - first)) & !(low_bits + eight_of(0x7F - last))
    };
    let (mut ascii, mut others) = (0, 0);
    for (first, last) in ranges {
        if first < 0x80 {
            ascii |= within(first, last.min(0x7F));
        }
        if last >= 0x80 {
            others |= within(first.saturating_sub(0x80), last - 0x80);
        }
    }
    (ascii & !word | others & word) & eight_of(0x80)
}

/// The index of the first byte that is in `ranges` if `outcome` is true, or that is not in them if
/// it is false.
pub(crate) fn first_in_ranges<const N: usize>(
    bytes: &[u8; 16],
    ranges: ByteRanges<N>,
    outcome: bool,
) -> Option<usize> {
    let is_in = |byte| ranges.iter().any(|&(first, last)| (first..=last).contains(byte));
    bytes.iter().position(|byte| is_in(byte) == outcome)
}

/// The first byte that is not in `run`, in a shape that compilers vectorise where they can.
#[inline]
pub(crate) fn first_outside_run(bytes: &[u8; 16], run: &Run) -> Option<usize> {
    let mut outside = [1; 16];
    for [shift, floor] in run.as_chunks::<16>().0.as_chunks().0 {
        for index in 0..16 {
            outside[index] &=
                (bytes[index].wrapping_add(shift[index]) as i8 <= floor[index] as i8) as u8;
        }
    }
    let outside = u128::from_le_bytes(outside);
    (outside != 0).then(|| outside.trailing_zeros() as usize / 8)
}

/// Calls `then` with a mask for each set of `chunks`, which has a bit for each byte of the block
/// that is in the set. Passing a closure lets the caller's code be compiled with the same
/// instructions as the vector code.
#[inline(always)]
pub(crate) fn with_members<R>(
    bytes: &[u8; BLOCK],
    chunks: &Chunks<'_>,
    then: impl FnOnce(&Chunks<'_>, [u64; SETS]) -> R,
) -> R {
    then(chunks, members(bytes, chunks))
}

/// Runs `work` in a function of its own, compiled for the best instructions that the processor has.
#[inline(never)]
pub(crate) fn with_best_instructions(work: impl FnOnce()) {
    work();
}

#[inline(never)]
pub(crate) fn members(bytes: &[u8; BLOCK], chunks: &Chunks<'_>) -> [u64; SETS] {
    let mut members = [0; SETS];
    for (index, sixteen) in bytes.as_chunks::<16>().0.iter().enumerate() {
        // One number gathers 16 bits for each of the four sets.
        let mut gathered = 0_u64;
        for &byte in sixteen.iter().rev() {
            gathered = 2 * gathered + u64::from_le_bytes(chunks.memberships[byte as usize]);
        }
        for (set, members) in members.iter_mut().enumerate() {
            *members |= (gathered >> (16 * set) & 0xFFFF) << (16 * index);
        }
    }
    members
}

//! The pieces that the fast loops are made of.

use super::portable::ByteRanges;
use super::tables::{ClassMap, Run};
use super::vector;

/// Whether `bytes` has `expected` at `position`: a chain of single moves in one comparison.
#[inline]
pub fn starts_with<const N: usize>(bytes: &[u8], position: usize, expected: &[u8; N]) -> bool {
    bytes.get(position..).and_then(<[u8]>::first_chunk) == Some(expected)
}

/// The end of the run from `position` of bytes that are in `ranges`, or not in them if `negated`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_run<const N: usize>(
    bytes: &[u8],
    position: usize,
    ranges: ByteRanges<N>,
    negated: bool,
) -> usize {
    let flip = if negated { 0 } else { u16::MAX };
    skip_by_vectors(bytes, position, |chunk| vector::bytes_in(chunk, ranges) ^ flip)
}

/// [`skip_run`] for a run from the tables.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(super) fn skip_table_run(bytes: &[u8], position: usize, run: &Run) -> usize {
    skip_by_vectors(bytes, position, |chunk| !vector::bytes_in_run(chunk, run))
}

/// The first byte from `position` on for which `stops` gives a bit, testing 16 at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
fn skip_by_vectors(bytes: &[u8], mut position: usize, stops: impl Fn(&[u8; 16]) -> u16) -> usize {
    loop {
        #[cfg(test)]
        super::steps::add(16);
        let found =
            match bytes.get(position..position.wrapping_add(16)).and_then(<[u8]>::first_chunk) {
                Some(chunk) => stops(chunk),
                None => {
                    let (chunk, passed) = last_chunk(bytes, position);
                    let found = (u32::from(stops(&chunk)) | 1 << 16) >> passed;
                    return position + found.trailing_zeros() as usize;
                }
            };
        if found != 0 {
            return position + found.trailing_zeros() as usize;
        }
        position += 16;
    }
}

/// The last 16 bytes, padded in front if there are fewer, and how many come before `position`.
#[inline]
fn last_chunk(bytes: &[u8], position: usize) -> ([u8; 16], usize) {
    (bytes.last_chunk().copied().unwrap_or_else(|| padded(bytes)), position + 16 - bytes.len())
}

/// Joins overlapping loads in a register: copying to memory would stall the vector load.
#[inline(never)]
fn padded(bytes: &[u8]) -> [u8; 16] {
    let at_end = |word: u64, length: usize| u128::from(word) << (8 * (16 - length));
    let joined = if let (Some(&first), Some(&last)) = (bytes.first_chunk(), bytes.last_chunk()) {
        at_end(u64::from_le_bytes(first), bytes.len()) | at_end(u64::from_le_bytes(last), 8)
    } else {
        at_end(bytes.iter().fold(0, |word, &byte| word >> 8 | u64::from(byte) << 56), 8)
    };
    joined.to_le_bytes()
}

/// The end of the run from `position` of characters that are not ASCII and whose class `stays`.
#[inline]
pub fn skip_wide_run(
    classes: &ClassMap<'_>,
    bytes: &[u8],
    mut position: usize,
    stays: impl Fn(usize) -> bool,
) -> usize {
    while position < bytes.len() && bytes[position] >= 0x80 {
        let (class, width) = classes.wide_at(bytes, position);
        if !stays(class) {
            break;
        }
        position += width;
    }
    position
}

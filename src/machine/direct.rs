//! The pieces that the direct code of the `match` back end is made of.

use super::vector::{self, ByteRanges};

/// The length of the UTF-8 character that starts with `byte`, which is not ASCII.
#[inline(always)]
pub fn char_width(byte: u8) -> usize {
    2 + (byte >= 0xE0) as usize + (byte >= 0xF0) as usize
}

/// Whether `bytes` has `expected` at `position`: a chain of single moves in one comparison.
#[inline]
pub fn starts_with<const N: usize>(bytes: &[u8], position: usize, expected: &[u8; N]) -> bool {
    bytes.get(position..).and_then(<[u8]>::first_chunk) == Some(expected)
}

/// The end of the run from `position` of bytes that are in `ranges`, or not in them if `negated`.
/// It tests 16 bytes at a time.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn skip_run<const N: usize>(
    bytes: &[u8],
    mut position: usize,
    ranges: ByteRanges<N>,
    negated: bool,
) -> usize {
    let flip = if negated { 0 } else { u16::MAX };
    while position + 16 <= bytes.len() {
        let Some(chunk) = bytes[position..].first_chunk() else { break };
        let stops = vector::bytes_in(chunk, ranges) ^ flip;
        if stops != 0 {
            return position + stops.trailing_zeros() as usize;
        }
        position += 16;
    }
    if let Some(last) = bytes.last_chunk() {
        let passed = position + 16 - bytes.len();
        let stops = u32::from(vector::bytes_in(last, ranges) ^ flip) | 1 << 16;
        return position + (stops >> passed).trailing_zeros() as usize;
    }
    while position < bytes.len() && vector::byte_in(bytes[position], ranges) != negated {
        position += 1;
    }
    position
}

//! Safe code for every target, shaped so that the compiler can vectorise it.

#[cfg(feature = "alloc")]
use super::buffers::{CHUNK, LANE, LaneStates, Records};

/// Inclusive ranges of bytes.
pub(crate) type ByteRanges<const N: usize> = [(u8, u8); N];

#[inline(always)]
pub(crate) fn byte_in<const N: usize>(byte: u8, ranges: ByteRanges<N>) -> bool {
    let mut found = false;
    for (first, last) in ranges {
        found |= byte.wrapping_sub(first) <= last - first;
    }
    found
}

/// Gathers eight bytes that are each 0 or 1 into eight bits.
#[cfg_attr(all(target_arch = "x86_64", not(feature = "forbid_unsafe")), allow(dead_code))]
#[inline(always)]
fn pack(flags: [u8; 8]) -> u64 {
    u64::from_le_bytes(flags).wrapping_mul(0x0102_0408_1020_4080) >> 56
}

/// A bit for each of the bytes that is in `ranges`.
#[cfg_attr(all(target_arch = "x86_64", not(feature = "forbid_unsafe")), allow(dead_code))]
#[inline(always)]
pub(crate) fn bytes_in<const N: usize>(chunk: &[u8; 16], ranges: ByteRanges<N>) -> u16 {
    let mut flags = [0; 16];
    for index in 0..16 {
        flags[index] = byte_in(chunk[index], ranges) as u8;
    }
    let halves = flags.as_chunks().0;
    (pack(halves[0]) | pack(halves[1]) << 8) as u16
}

/// Looks each byte up in `map`, and says whether all were ASCII.
#[cfg(feature = "alloc")]
pub(crate) fn translate(bytes: &[u8], map: &[u8; 256], output: &mut [u8]) -> bool {
    for (output, &byte) in output.iter_mut().zip(bytes) {
        *output = map[byte as usize];
    }
    bytes.is_ascii()
}

/// Finds the matches in the first `length` bytes of a lane, and gives their number.
///
/// A state below `bounds[1]` starts a match. One below `bounds[0]` also ends a match to record.
#[cfg(feature = "alloc")]
#[cfg_attr(all(target_arch = "x86_64", not(feature = "forbid_unsafe")), allow(dead_code))]
pub(crate) fn find_matches(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
) -> usize {
    find_matches_by_masks(states, length, bounds, records, |chunk, bound| {
        let mut flags = [0; CHUNK];
        for index in 0..CHUNK {
            flags[index] = (chunk[index] < bound) as u8;
        }
        flags.as_chunks().0.iter().rev().fold(0, |mask, &flags| mask << 8 | pack(flags))
    })
}

/// [`find_matches`], given a way to get a bit for each state that is below a bound.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn find_matches_by_masks(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
    below: impl Fn(&[u16; CHUNK], u16) -> u64,
) -> usize {
    let (mut count, mut open_start) = (0, 0);
    for (index, chunk) in states[1..=length.min(LANE)].as_chunks().0.iter().enumerate() {
        let base = index * CHUNK;
        let (mut ends, starts) = (below(chunk, bounds[0]), below(chunk, bounds[1]));
        let (first, found) = (count, ends.count_ones() as usize);
        let first_started_earlier = (ends & starts & starts.wrapping_neg()) != 0;
        // Eight at a time, garbage included, because a loop of the exact length would mispredict.
        while ends != 0 {
            let group = count.min(Records::INDEX_BOUND - 8);
            for slot in group..group + 8 {
                let end = ends.trailing_zeros() as usize;
                let earlier_starts = starts & !ends & ends.wrapping_sub(1);
                records.starts[slot] = (base + (earlier_starts | 1).ilog2() as usize) as u16;
                records.ends[slot] = (base + end) as u16;
                records.states[slot] = states[base + end];
                ends &= ends.wrapping_sub(1);
            }
            count += 8;
        }
        count = first + found;
        let start = &mut records.starts[first % Records::INDEX_BOUND];
        *start = if first_started_earlier { open_start } else { *start };
        open_start = if starts == 0 { open_start } else { (base + starts.ilog2() as usize) as u16 };
    }
    count
}

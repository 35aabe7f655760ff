//! The vector operations in safe code for every target, mostly on eight bytes in a general register.

// Beside the x86 versions, only tests call some of these.
#![cfg_attr(all(target_arch = "x86_64", not(feature = "forbid_unsafe")), allow(dead_code))]

#[cfg(feature = "alloc")]
use super::buffers::{CHUNK, FAVORITES, LANE, LaneStates, Leaf, Records};
use super::tables::Run;

/// Inclusive ranges of bytes.
pub(crate) type ByteRanges<const N: usize> = [(u8, u8); N];

/// Whether testing 16 bytes at once beats testing 8.
pub(crate) const HAS_VECTORS: bool = false;

#[inline(always)]
pub(crate) fn eight_of(byte: u8) -> u64 {
    u64::from_ne_bytes([byte; 8])
}

/// The top bit of each byte of `word` that is in `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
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

/// Gathers bytes that are each 0 or 1 into bits.
#[inline(always)]
fn pack(flags: u64) -> u64 {
    flags.wrapping_mul(0x0102_0408_1020_4080) >> 56
}

#[inline(always)]
fn pack_all<const N: usize>(flags: &[u8; N]) -> u64 {
    flags
        .as_chunks()
        .0
        .iter()
        .rev()
        .fold(0, |mask, &eight| mask << 8 | pack(u64::from_le_bytes(eight)))
}

/// A bit for each of the bytes that is in `ranges`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn bytes_in<const N: usize>(chunk: &[u8; 16], ranges: ByteRanges<N>) -> u16 {
    let words = u128::from_le_bytes(*chunk);
    (pack(word_in(words as u64, ranges) >> 7)
        | pack(word_in((words >> 64) as u64, ranges) >> 7) << 8) as u16
}

/// A bit for each of the bytes that is in `run`.
#[cfg_attr(not(debug_assertions), inline(always))]
pub(crate) fn bytes_in_run(chunk: &[u8; 16], run: &Run) -> u16 {
    let mut flags = [0; 16];
    for range in run.as_chunks::<32>().0 {
        for index in 0..16 {
            flags[index] |=
                (chunk[index].wrapping_add(range[index]) as i8 > range[16 + index] as i8) as u8;
        }
    }
    pack_all(&flags) as u16
}

/// Looks each byte up in `map`, and says whether all were ASCII.
#[cfg(feature = "alloc")]
pub(crate) fn translate(bytes: &[u8], map: &[u8; 256], output: &mut [u8]) -> bool {
    for (output, &byte) in output.iter_mut().zip(bytes) {
        *output = map[byte as usize];
    }
    bytes.is_ascii()
}

/// Writes the classes of characters in `leaves`, and gives how many each had. It may leave out any,
/// and without a vector lookup it leaves out all.
#[cfg(feature = "alloc")]
pub(crate) fn translate_leaves(
    _: &[u8],
    _: [Leaf<'_>; FAVORITES],
    _: &mut [u8],
) -> [usize; FAVORITES] {
    [0; FAVORITES]
}

/// Finds the matches in the first `length` bytes of a lane, and gives their number and the
/// start of the unfinished one.
///
/// A state below `bounds[1]` starts a match. One below `bounds[0]` also ends a match to record.
#[cfg(feature = "alloc")]
pub(crate) fn find_matches(
    states: &LaneStates,
    length: usize,
    bounds: [u16; 2],
    records: &mut Records,
) -> (usize, u16) {
    find_matches_by_masks(states, length, bounds, records, |chunk, bound| {
        let mut flags = [0; CHUNK];
        for index in 0..CHUNK {
            flags[index] = (chunk[index] < bound) as u8;
        }
        // Flags that must reach memory are the shape that the compiler vectorises.
        pack_all(core::hint::black_box(&flags))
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
) -> (usize, u16) {
    let [match_starts, match_ends, match_states] = records;
    let (mut count, mut open_start) = (0, 0);
    for (index, chunk) in states[1..=length.min(LANE)].as_chunks().0.iter().enumerate() {
        let base = index * CHUNK;
        let (mut ends, starts) = (below(chunk, bounds[0]), below(chunk, bounds[1]));
        let (first, found) = (count, ends.count_ones() as usize);
        let first_started_earlier = (ends & starts & starts.wrapping_neg()) != 0;
        // Eight at a time, garbage included, because a loop of the exact length would mispredict.
        while ends != 0 {
            let group = count.min(LANE);
            for slot in group..group + 8 {
                let end = ends.trailing_zeros() as usize;
                let earlier_starts = starts & !ends & ends.wrapping_sub(1);
                match_starts[slot] = (base + (earlier_starts | 1).ilog2() as usize) as u16;
                match_ends[slot] = (base + end) as u16;
                match_states[slot] = states[base + end];
                ends &= ends.wrapping_sub(1);
            }
            count += 8;
        }
        count = first + found;
        let start = &mut match_starts[first.min(LANE)];
        *start = if first_started_earlier { open_start } else { *start };
        open_start = if starts == 0 { open_start } else { (base + starts.ilog2() as usize) as u16 };
    }
    (count, open_start)
}

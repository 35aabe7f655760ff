//! Helpers for the DFA loops. Most of them pass over a *run*: a stretch of bytes on which a state
//! moves to itself.

use lexgen_tables::{ClassMap, Run};

use super::best_vector::{self, HAS_VECTORS};
use super::steps;
use super::vector::portable::{self, ByteRanges, eight_of};

/// Whether `bytes` has `expected` at `position`. Direct code uses this for a chain of states that
/// each have a single move.
#[inline]
pub fn starts_with<const N: usize>(bytes: &[u8], position: usize, expected: &[u8; N]) -> bool {
    bytes.get(position..).and_then(<[u8]>::first_chunk) == Some(expected)
}

/// Passes over the bytes from `position` on that are in `ranges`, and gives the position after
/// them. If `negated`, it passes over the bytes that are not in `ranges`.
///
/// Direct code wraps this in one function for each set, so the ranges are constants.
#[inline(always)]
pub fn skip_run<const N: usize>(
    bytes: &[u8],
    position: usize,
    ranges: ByteRanges<N>,
    negated: bool,
) -> usize {
    if let ([(first, last @ ..0x80)], false) = (ranges.as_slice(), negated)
        && last - first < 16
    {
        // A narrow range such as the digits is tested 8 bytes at a time. A borrow or a carry can
        // only spoil the bytes after the first byte that is outside the range.
        let (low, high) = (eight_of(*first), eight_of(0x7F - last));
        let outside =
            |word: u64| (word.wrapping_sub(low) | word.wrapping_add(high)) & eight_of(0x80);
        return skip_by_words(bytes, position, outside);
    }
    if !HAS_VECTORS {
        let flip = if negated { 0 } else { eight_of(0x80) };
        return skip_by_words(
            bytes,
            position,
            #[inline(always)]
            |word| portable::word_in(word, ranges) ^ flip,
        );
    }
    skip_by_vectors(
        bytes,
        position,
        #[inline(always)]
        |sixteen| best_vector::first_in_ranges(sixteen, ranges, negated),
    )
}

/// [`skip_run`] for a run from the tables.
#[inline]
pub(super) fn skip_table_run(bytes: &[u8], position: usize, run: &Run) -> usize {
    skip_by_vectors(bytes, position, |sixteen| best_vector::first_outside_run(sixteen, run))
}

/// Passes over the byte at `position` and all copies of it that follow. `position` must be inside
/// `bytes`.
#[inline]
pub fn skip_copies(bytes: &[u8], position: usize) -> usize {
    let copies = eight_of(bytes[position]);
    skip_by_words(bytes, position + 1, |word| word ^ copies)
}

/// The position of the first byte from `position` on that is outside the run. `outside` takes 8
/// bytes, and sets a bit in each byte that is outside.
///
/// Runs of digits or spaces are short, and a general register answers in half the time that a
/// vector takes.
#[inline(always)]
fn skip_by_words(bytes: &[u8], mut position: usize, outside: impl Fn(u64) -> u64) -> usize {
    while let Some(&eight) =
        bytes.get(position..position.wrapping_add(8)).and_then(<[u8]>::first_chunk)
    {
        steps::count(8);
        let found = outside(u64::from_le_bytes(eight));
        if found != 0 {
            return position + found.trailing_zeros() as usize / 8;
        }
        position += 8;
    }
    while position < bytes.len() && outside(bytes[position].into()) as u8 == 0 {
        position += 1;
    }
    position
}

/// The first byte from `position` on that `first_stop` finds, testing 16 at a time.
#[inline(always)]
fn skip_by_vectors(
    bytes: &[u8],
    mut position: usize,
    first_stop: impl Fn(&[u8; 16]) -> Option<usize>,
) -> usize {
    loop {
        steps::count(16);
        let Some(sixteen) =
            bytes.get(position..position.wrapping_add(16)).and_then(<[u8]>::first_chunk)
        else {
            let found = first_stop(&last_bytes(bytes, position).to_le_bytes());
            return bytes.len().min(position + found.unwrap_or(16));
        };
        if let Some(index) = first_stop(sixteen) {
            return position + index;
        }
        position += 16;
    }
}

/// The rest of the text, which is less than 16 bytes, as a little-endian number. It is put together
/// from overlapping loads, since copying the bytes to memory first would stall the vector load.
#[cold]
#[inline(never)]
fn last_bytes(bytes: &[u8], position: usize) -> u128 {
    let rest = &bytes[position..];
    debug_assert!(rest.len() < 16);
    if let Some(&last) = bytes.last_chunk() {
        return u128::from_le_bytes(last) >> 8 >> (8 * (15 - rest.len()));
    }
    if let (Some(&first), Some(&last)) = (rest.first_chunk(), rest.last_chunk()) {
        return u128::from(u64::from_le_bytes(first))
            | u128::from(u64::from_le_bytes(last)) << (8 * (rest.len() - 8));
    }
    rest.iter().rev().fold(0_u64, |word, &byte| word << 8 | u64::from(byte)).into()
}

/// Passes over the characters from `position` on that are not ASCII and for whose class `stays`
/// holds.
#[inline(always)]
pub fn skip_wide_run(
    classes: &ClassMap<'_>,
    bytes: &[u8],
    mut position: usize,
    stays: impl Fn(usize) -> bool,
) -> usize {
    while position < bytes.len() && bytes[position] >= 0x80 {
        let (class, width) = classes.inlined_wide_at(bytes, position);
        if !stays(class) {
            break;
        }
        position += width;
    }
    position
}

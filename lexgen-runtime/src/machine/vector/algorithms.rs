//! The vector algorithms, written once for every instruction set.

use lexgen_tables::Run;
use lexgen_tables::chunks::{BLOCK, SETS};
use lexgen_tables::run::range_test;

use super::portable::ByteRanges;

/// 16 bytes. A comparison gives all ones in each byte for which it holds.
pub(crate) trait Vector: Copy {
    fn load(bytes: &[u8; 16]) -> Self;
    fn splat(byte: u8) -> Self;
    fn add(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn equal(self, other: Self) -> Self;
    /// As signed numbers.
    fn greater(self, other: Self) -> Self;
    /// The index of the first byte for which a comparison came out as `outcome`.
    fn first(self, outcome: bool) -> Option<usize>;
}

/// A block of bytes, on an instruction set that can look them up in a table of 16.
pub(crate) trait Lookup: Copy {
    fn load(bytes: &[u8; BLOCK]) -> Self;
    fn high_nibbles(self) -> Self;
    /// The element of `table` for the low nibble of each ASCII byte, and 0 for any other byte.
    fn look_up(self, table: &[u8; 16]) -> Self;
    /// A bit for each byte that shares a bit with the same byte of `other`.
    fn intersects(self, other: Self) -> u64;
}

/// The index of the first byte that is in `ranges` if `outcome` is true, or that is not in them if
/// it is false.
#[inline(always)]
pub(crate) fn first_in_ranges<V: Vector, const N: usize>(
    bytes: &[u8; 16],
    ranges: ByteRanges<N>,
    outcome: bool,
) -> Option<usize> {
    let (bytes, mut found) = (V::load(bytes), V::splat(0));
    for (first, last) in ranges {
        let [shift, floor] = range_test(first, last);
        found = found.or(match first == last {
            true => bytes.equal(V::splat(first)),
            false => bytes.add(V::splat(shift)).greater(V::splat(floor)),
        });
    }
    found.first(outcome)
}

/// The first byte that is not in `run`.
#[inline(always)]
pub(crate) fn first_outside_run<V: Vector>(bytes: &[u8; 16], run: &Run) -> Option<usize> {
    let (bytes, mut found) = (V::load(bytes), V::splat(0));
    for [shift, floor] in run.as_chunks().0.as_chunks().0 {
        found = found.or(bytes.add(V::load(shift)).greater(V::load(floor)));
    }
    found.first(false)
}

/// For each set, a bit for each byte that is in it.
#[inline(always)]
pub(crate) fn members<L: Lookup>(bytes: &[u8; BLOCK], sets: &[[u8; 16]; SETS]) -> [u64; SETS] {
    const BIT_OF_NIBBLE: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 0, 0, 0, 0, 0, 0, 0, 0];
    let bytes = L::load(bytes);
    let bits = bytes.high_nibbles().look_up(&BIT_OF_NIBBLE);
    let mut members = [0; SETS];
    for set in 0..SETS {
        members[set] = bytes.look_up(&sets[set]).intersects(bits);
    }
    members
}

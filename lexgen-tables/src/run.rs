//! A *run* is a set of bytes on which a state stays where it is, ready for a vector test.

/// The ranges of bytes in a run.
pub const RANGES: usize = 4;

/// For each range, 16 copies of each of the two numbers that [`range_test`] gives.
pub type Run = [u8; 32 * RANGES];

/// What to add to a byte, and the signed value that the sum exceeds just if the byte is in
/// `first..=last`. The range may wrap around, and cannot hold all bytes.
#[inline(always)]
pub const fn range_test(first: u8, last: u8) -> [u8; 2] {
    [0x7F_u8.wrapping_sub(last), 0x7E_u8.wrapping_sub(last.wrapping_sub(first))]
}

/// The one byte that is not in `run`, if it holds all the others. The longest range comes first.
#[inline(always)]
pub const fn only_stop(run: &Run) -> Option<u8> {
    let stop = 0x80_u8.wrapping_sub(run[0]);
    let all_others = range_test(stop.wrapping_add(1), stop.wrapping_sub(1));
    if run[16] == all_others[1] { Some(stop) } else { None }
}

//! The interleaved table scanner: a block of input, scanned ahead without branching on it.
//!
//! Direct code mispredicts about one branch a token on source code, and a plain table loop waits
//! for one load a byte. Here a block is cut into lanes that step together, so their loads overlap,
//! through a table with the restart [folded in](super::tables::Restarts).
//!
//! Each lane guesses that a match starts at its first byte, and may be wrong. That is harmless,
//! because each record says only this: *a scan that starts here, in this mode, stops there, in that
//! state*. The cursor follows records for as long as they chain, and uses the fast loop to cross a
//! seam, a `CAREFUL` record or a `bump` until it lands on a record again.

use alloc::boxed::Box;

use super::tables::{ASK_TRIE, ClassMap, Layout, ROW_HEADER, Restarts, Tables};
use super::vector::{self, CHUNK, LANE, LaneStates, Records};
use crate::Span;

const LANE_COUNT: usize = 8;

/// The shortest block worth the cost of its seams, and the longest.
pub(super) const MIN_BLOCK: usize = LANE_COUNT * 2 * CHUNK;
pub(super) const MAX_BLOCK: usize = LANE_COUNT * LANE;

/// The padding keeps the lanes from competing for the same cache sets.
type LaneClasses = [u8; LANE + 2 * CHUNK];

/// A scanned block.
pub(super) struct Lanes {
    pub(super) block: Span,
    pub(super) mode: usize,
    classes: Box<[LaneClasses; LANE_COUNT]>,
    states: Box<[LaneStates; LANE_COUNT]>,
}

/// Builds the array on the heap: a debug build would otherwise copy it across a small stack.
fn boxed<T: Clone, const N: usize>(element: T) -> Box<[T; N]> {
    alloc::vec![element; N].try_into().unwrap_or_else(|_| unreachable!("the length is N"))
}

/// What a table must be to run in lanes.
fn lane_layout(tables: &Tables<'_>) -> (Restarts, usize) {
    match (tables.restarts, tables.layout) {
        (Some(restarts), Layout::Dense { scale }) => (restarts, scale),
        _ => unreachable!("only a dense table with restarts runs in lanes"),
    }
}

impl Lanes {
    pub(super) fn new() -> Self {
        Self { block: 0..0, mode: 0, classes: boxed([0; _]), states: boxed([0; _]) }
    }

    /// Scans a block from `start`, of which there are at least `MIN_BLOCK` bytes.
    pub(super) fn scan(&mut self, tables: &Tables<'_>, bytes: &[u8], start: usize, mode: usize) {
        let (restarts, scale) = lane_layout(tables);
        let length = (bytes.len() - start).min(MAX_BLOCK) / (LANE_COUNT * CHUNK) * CHUNK;
        (self.block, self.mode) = (start..start + length * LANE_COUNT, mode);
        #[cfg(test)]
        super::tests::count_steps(self.block.len());
        for (lane, classes) in self.classes.iter_mut().enumerate() {
            classify(&tables.classes, &bytes[start + lane * length..], &mut classes[..length]);
        }
        let targets = &tables.rows.as_chunks().0[ROW_HEADER..];
        let lost = restarts.first_lost + (mode as u32 * tables.state_step) as u16;
        let (classes, states) = (&*self.classes, &mut *self.states);
        match scale {
            1 => step(targets, |state| state, lost, length, classes, states),
            _ => step(targets, |state| state * scale, lost, length, classes, states),
        }
    }

    /// Lists the matches of the lane that holds `position`, and gives the lane's span and their
    /// number. One more record follows them: the unfinished match at the end, in the lost state.
    pub(super) fn extract(
        &self,
        tables: &Tables<'_>,
        position: usize,
        records: &mut Records,
    ) -> (Span, usize) {
        let (Restarts { first_after_skip, first_lost }, _) = lane_layout(tables);
        let length = self.block.len() / LANE_COUNT;
        let lane = (position - self.block.start) / length;
        let (count, open_start) = vector::find_matches(
            &self.states[lane],
            length,
            [first_after_skip, first_lost],
            records,
        );
        let [starts, ends, states] = records;
        (starts[count], ends[count], states[count]) = (open_start, u16::MAX, first_lost);
        let start = self.block.start + lane * length;
        (start..start + length, count)
    }
}

/// Writes the class of each of the first bytes. A character's class stands at its first byte.
fn classify(map: &ClassMap<'_>, bytes: &[u8], classes: &mut [u8]) {
    let all_ascii = vector::translate(&bytes[..classes.len()], map.by_byte, classes);
    if all_ascii || map.branches.is_empty() {
        return;
    }
    // The positions are listed first, so that the lookups run in one loop that predicts well.
    let (mut unknown, mut count) = ([0_u16; LANE + CHUNK], 0);
    for (index, chunk) in classes.as_chunks::<CHUNK>().0.iter().enumerate() {
        let in_part = |part| u64::from(vector::bytes_in(part, [(ASK_TRIE, ASK_TRIE)]));
        let mut found =
            chunk.as_chunks().0.iter().rev().fold(0, |mask, part| mask << 16 | in_part(part));
        let total = count + found.count_ones() as usize;
        while found != 0 {
            for slot in &mut unknown[count..count + 8] {
                *slot = (index * CHUNK) as u16 + found.trailing_zeros() as u16;
                found &= found.wrapping_sub(1);
            }
            count += 8;
        }
        count = total;
    }
    for &position in &unknown[..count] {
        classes[position as usize] = map.in_trie(bytes, position as usize).0 as u8;
    }
}

/// Steps every lane from the `lost` state, and stores the state after each byte.
#[inline(never)]
fn step(
    targets: &[[u8; 2]],
    row_of: impl Fn(usize) -> usize,
    lost: u16,
    length: usize,
    classes: &[LaneClasses; LANE_COUNT],
    states: &mut [LaneStates; LANE_COUNT],
) {
    let mut current = [lost as usize; LANE_COUNT];
    for lane in states.iter_mut() {
        lane[0] = lost;
    }
    for index in 0..length.min(LANE) {
        for lane in 0..LANE_COUNT {
            let next =
                u16::from_le_bytes(targets[row_of(current[lane]) + classes[lane][index] as usize]);
            states[lane][index + 1] = next;
            current[lane] = next as usize;
        }
    }
}

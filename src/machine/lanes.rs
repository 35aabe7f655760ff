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

use super::buffers::{CHUNK, LANE, LaneStates, Records};
use super::classify::Classifier;
use super::tables::{Layout, ROW_HEADER, Restarts, Tables};
use super::vector;
use crate::Span;

const LANE_COUNT: usize = 8;

/// The shortest block worth the cost of its seams, and the longest.
pub(super) const MIN_BLOCK: usize = LANE_COUNT * 2 * CHUNK;
pub(super) const MAX_BLOCK: usize = LANE_COUNT * LANE;

/// A lookup in the trie costs about as much as this many bytes.
const LOOKUP_COST: usize = 3;

/// The padding keeps the lanes from competing for the same cache sets.
type LaneClasses = [u8; LANE + 2 * CHUNK];

/// A scanned block.
pub(super) struct Lanes {
    pub(super) block: Span,
    pub(super) mode: usize,
    /// What scanning it cost, in bytes of ASCII.
    pub(super) cost: usize,
    classifier: Classifier,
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
        Self {
            block: 0..0,
            mode: 0,
            cost: 0,
            classifier: Classifier::default(),
            classes: boxed([0; _]),
            states: boxed([0; _]),
        }
    }

    /// Scans a block from `start`, of which there are at least `MIN_BLOCK` bytes.
    pub(super) fn scan(&mut self, tables: &Tables<'_>, bytes: &[u8], start: usize, mode: usize) {
        let (restarts, scale) = lane_layout(tables);
        let length = (bytes.len() - start).min(MAX_BLOCK) / (LANE_COUNT * CHUNK) * CHUNK;
        (self.block, self.mode) = (start..start + length * LANE_COUNT, mode);
        #[cfg(test)]
        super::steps::add(self.block.len());
        self.cost = self.block.len();
        for (lane, classes) in self.classes.iter_mut().enumerate() {
            self.cost += LOOKUP_COST
                * self.classifier.classify(
                    &tables.classes,
                    &bytes[start + lane * length..],
                    &mut classes[..length],
                );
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

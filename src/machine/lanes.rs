//! The interleaved table scanner: a block of input, scanned ahead without branching on it.
//!
//! Direct code mispredicts about one branch a token on source code, and a plain table loop waits
//! for one load a byte. Here a block is cut into lanes that step together, so their loads overlap,
//! through a table with the restart [folded in](super::tables::Restarts).
//!
//! Each lane guesses that a match starts at its first byte, and may be wrong. That is harmless,
//! because each record says only this: *a scan that starts here, in this mode, finds this match*.
//! The cursor follows records for as long as they chain, and uses the fast loop to cross a seam, a
//! `CAREFUL` record or a `bump` until it lands on a record again.

use alloc::boxed::Box;

use super::CAREFUL;
use super::tables::{ASK_TRIE, Layout, ROW_HEADER, Restarts, Tables};
use super::vector::{self, CHUNK, LANE, LaneStates, Records};
use crate::Span;

pub(super) const LANE_COUNT: usize = 8;

/// The shortest block worth the cost of its seams, and the longest.
pub(super) const MIN_BLOCK: usize = LANE_COUNT * 2 * CHUNK;
pub(super) const MAX_BLOCK: usize = LANE_COUNT * LANE;

/// The padding keeps the lanes from competing for the same cache sets.
type LaneClasses = [u8; LANE + CHUNK];

pub(super) struct Lanes {
    /// The next record.
    next: usize,
    /// Where the lane in `records` starts.
    base: usize,
    /// One lane's matches, with actions in place of states. The last is always `CAREFUL`.
    records: Records,
    /// The position of that last record, or `None` if no lane is in `records`.
    last: Option<usize>,
    pub(super) block: Span,
    pub(super) mode: usize,
    /// How many records have been passed over, and how many extracted, since the block was scanned.
    passed_over: usize,
    extracted: usize,
    classes: Box<[LaneClasses; LANE_COUNT]>,
    states: Box<[LaneStates; LANE_COUNT]>,
}

/// Builds the array on the heap: a debug build would otherwise copy it across a small stack.
fn boxed<T: Clone, const N: usize>(element: T) -> Box<[T; N]> {
    alloc::vec![element; N].try_into().unwrap_or_else(|_| unreachable!("the length is N"))
}

impl Lanes {
    pub(super) fn new() -> Box<Self> {
        Box::new(Self {
            next: 0,
            base: 0,
            records: Records::EMPTY,
            last: None,
            block: 0..0,
            mode: 0,
            passed_over: 0,
            extracted: 0,
            classes: boxed([0; _]),
            states: boxed([0; _]),
        })
    }

    /// Moves `span` to the next record and gives its action, unless that is `CAREFUL`.
    #[inline(always)]
    pub(super) fn take(&mut self, span: &mut Span) -> Option<u32> {
        let index = self.next % Records::INDEX_BOUND;
        let action = self.records.states[index] as u32;
        if action == CAREFUL {
            return None;
        }
        self.next = index + 1;
        span.start = self.base + self.records.starts[index] as usize;
        span.end = self.base + self.records.ends[index] as usize;
        Some(action)
    }

    /// How many of this block's records were taken.
    pub(super) fn taken(&self) -> usize {
        self.extracted - self.passed_over - self.last.map_or(0, |last| last - self.next)
    }

    /// Scans about `length` bytes from `start`.
    pub(super) fn scan_block(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        start: usize,
        length: usize,
        mode: usize,
    ) {
        let (Some(restarts), Layout::Dense { scale }) = (tables.restarts, tables.layout) else {
            return;
        };
        let lane_length = length.min(MAX_BLOCK) / (LANE_COUNT * CHUNK) * CHUNK;
        self.block = start..start + lane_length * LANE_COUNT;
        (self.mode, self.last, self.passed_over, self.extracted) = (mode, None, 0, 0);
        for (lane, classes) in self.classes.iter_mut().enumerate() {
            classify(tables, &bytes[start + lane * lane_length..], &mut classes[..lane_length]);
        }
        let targets = &tables.rows.as_chunks().0[ROW_HEADER..];
        let lost = restarts.first_lost + (mode as u32 * tables.state_step) as u16;
        match scale {
            1 => step(targets, |state| state, lost, lane_length, &self.classes, &mut self.states),
            _ => step(
                targets,
                |state| state * scale,
                lost,
                lane_length,
                &self.classes,
                &mut self.states,
            ),
        }
    }

    /// Makes the next record the one that starts at or follows `position`, if the scan of its lane
    /// had a boundary there. `position` is before the end of the block.
    pub(super) fn seek(&mut self, tables: &Tables<'_>, position: usize) -> bool {
        let (Some(restarts), Layout::Dense { scale }) = (tables.restarts, tables.layout) else {
            return false;
        };
        let lane_length = self.block.len() / LANE_COUNT;
        if position < self.last.map_or(self.block.start, |_| self.base) {
            return false;
        }
        let last = match self.last {
            Some(last) if position < self.base + lane_length => last,
            _ => self.extract(
                tables.rows.as_chunks().0,
                scale,
                restarts,
                (position - self.block.start) / lane_length,
            ),
        };
        let offset = (position - self.base) as u16;
        let passed =
            self.records.ends[self.next..last].iter().take_while(|&&end| end <= offset).count();
        self.next += passed;
        self.passed_over += passed;
        let follows_record = self.next > 0 && self.records.ends[self.next - 1] == offset;
        follows_record || (self.next < last && self.records.starts[self.next] == offset)
    }

    fn extract(
        &mut self,
        cells: &[[u8; 2]],
        scale: usize,
        restarts: Restarts,
        lane: usize,
    ) -> usize {
        let lane_length = self.block.len() / LANE_COUNT;
        self.passed_over += self.last.map_or(0, |last| last - self.next);
        let bounds = [restarts.first_after_skip, restarts.first_lost];
        let count =
            vector::find_matches(&self.states[lane], lane_length, bounds, &mut self.records);
        for state in &mut self.records.states[..count] {
            *state = u16::from_le_bytes(cells[*state as usize * scale]);
        }
        self.records.states[count] = CAREFUL as u16;
        (self.base, self.next, self.last) = (self.block.start + lane * lane_length, 0, Some(count));
        self.extracted += count;
        count
    }

    /// Forgets the block.
    pub(super) fn clear(&mut self) {
        self.block = 0..0;
    }
}

/// Writes the class of each of the first bytes. A character's class stands at its first byte.
fn classify(tables: &Tables<'_>, bytes: &[u8], classes: &mut [u8]) {
    let all_ascii = vector::translate(&bytes[..classes.len()], tables.classes.by_byte, classes);
    if all_ascii || tables.classes.branches.is_empty() {
        return;
    }
    for (index, chunk) in classes.as_chunks_mut::<CHUNK>().0.iter_mut().enumerate() {
        let parts = chunk.as_chunks().0.iter().rev();
        let in_part = |part| u64::from(vector::bytes_in(part, [(ASK_TRIE, ASK_TRIE)]));
        let mut unknown = parts.fold(0, |mask, part| mask << 16 | in_part(part));
        while unknown != 0 {
            let offset = unknown.trailing_zeros() as usize;
            chunk[offset] = tables.classes.of_wide_char(bytes, index * CHUNK + offset) as u8;
            unknown &= unknown - 1;
        }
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

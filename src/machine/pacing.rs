//! Following the records of the lanes, and deciding when to use them at all.
//!
//! Lanes cost about the same for every byte, so they pay where tokens are short and their guesses
//! hold. Each block is judged by how many of its records were used, and after poor ones the fast
//! loop runs alone for a stretch that doubles each time. So no input costs much more than that loop.

use alloc::boxed::Box;

use super::buffers::{RECORD_SLOTS, Records};
use super::head::Head;
use super::lanes::{Lanes, MAX_BLOCK, MIN_BLOCK};
use super::tables::Tables;
use crate::Span;

/// The least that a scanner covers by itself before it turns to the lanes.
pub(super) const WARM_UP: usize = 512;

/// Less input than this does not repay allocating the buffers.
pub(super) const WORTH_ALLOCATING: usize = 4096;

/// A block is poor if it gave less than one match for this many bytes.
const BYTES_PER_MATCH: usize = 24;

/// A block is also poor if the cursor looked for a record more than once in this many matches.
const MATCHES_PER_SEEK: usize = 3;

const LONGEST_PAUSE: usize = 64 * MAX_BLOCK;

/// As the next record: there is none that follows the cursor.
const PARKED: usize = usize::MAX;

pub(crate) struct Speculation {
    next: usize,
    /// The fast loop runs alone up to here.
    next_try: usize,
    pace: Option<Box<Pace>>,
}

/// What a scanner allocates once its input proves long.
struct Pace {
    /// Where the lane in `records` starts.
    base: usize,
    records: Records,
    lanes: Lanes,
    /// The end of the lane in `records`, or 0 if none of this block is there.
    lane_end: usize,
    /// The index of that lane's last record.
    last: usize,
    /// The record at which the cursor last joined or left the chain.
    mark: usize,
    /// How many records the cursor has taken in this block, and how often it looked for one.
    taken: usize,
    seeks: usize,
    /// The length of the pause after the next poor block.
    pause: usize,
}

/// Records that follow the cursor, with offsets from `base`.
pub(crate) struct Ready<'a> {
    pub(crate) base: usize,
    pub(crate) starts: &'a [u16],
    pub(crate) ends: &'a [u16],
    pub(crate) states: &'a [u16],
}

impl Speculation {
    #[inline(always)]
    pub(super) fn new(position: usize, length: usize) -> Self {
        // A scanner may be made to read only a little of a long input. One that `clone` or `morph`
        // starts in the middle usually is. A block scanned for it would be wasted.
        let warm_up =
            if position > 0 { MAX_BLOCK } else { (length / 64).clamp(WARM_UP, MAX_BLOCK) };
        Self { next: PARKED, next_try: position + warm_up, pace: None }
    }

    #[inline(always)]
    pub(super) fn next_try(&self) -> usize {
        self.next_try
    }

    /// Moves `span` to the next record, and gives its state.
    #[inline(always)]
    pub(super) fn take(&mut self, span: &mut Span) -> Option<u32> {
        if self.next >= RECORD_SLOTS {
            return None;
        }
        let Pace { base, records: [starts, ends, states], .. } = self.pace.as_deref()?;
        let index = self.next;
        self.next += 1;
        *span = base + starts[index] as usize..base + ends[index] as usize;
        Some(states[index] as u32)
    }

    /// The records that [`take`](Self::take) would give, up to the end of the lane.
    #[inline]
    pub(crate) fn ready(&self) -> Option<Ready<'_>> {
        let Pace { base, records, last, .. } =
            self.pace.as_deref().filter(|_| self.next != PARKED)?;
        let [starts, ends, states] =
            records.each_ref().map(|column| &column[self.next.min(*last)..*last]);
        Some(Ready { base: *base, starts, ends, states })
    }

    /// The state of the record that was just taken, unless the cursor has left the records.
    #[inline]
    pub(super) fn last_state(&self) -> Option<u32> {
        let [_, _, states] = &self.pace.as_deref()?.records;
        states.get(self.next.wrapping_sub(1)).map(|&state| state.into())
    }

    /// Takes `count` of the [`ready`](Self::ready) records.
    #[inline]
    pub(crate) fn take_many(&mut self, count: usize, span: &mut Span) {
        if count > 0 {
            self.next += count - 1;
            self.take(span);
        }
    }

    #[inline]
    pub(super) fn hold(&mut self) -> usize {
        core::mem::replace(&mut self.next, PARKED)
    }

    /// A clone of the cursor has no records to go back to.
    #[inline]
    pub(super) fn release(&mut self, next: usize) {
        self.next = if self.pace.is_some() { next } else { PARKED };
    }

    /// Stops following the records, and says whether they were being followed.
    #[inline]
    pub(super) fn park(&mut self) -> bool {
        let (next @ ..PARKED, Some(pace)) = (self.hold(), &mut self.pace) else { return false };
        pace.taken += next - pace.mark;
        pace.mark = next;
        true
    }

    /// Takes the record that follows the head, scanning a new block if need be. After `None` the
    /// cursor must find the next match by itself.
    pub(super) fn resume(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        head: &mut Head,
    ) -> Option<u32> {
        let position = head.span.end;
        if position < self.next_try {
            return None;
        }
        let in_block = self.pace.as_ref().is_some_and(|pace| position < pace.lanes.block.end);
        if !in_block && !self.start_block(tables, bytes, head) {
            return None;
        }
        let pace = self.pace.as_mut()?;
        pace.seeks += 1;
        if pace.lanes.mode != head.mode || position < pace.lanes.block.start {
            return None;
        }
        if position >= pace.lane_end {
            let (lane, count) = pace.lanes.extract(tables, position, &mut pace.records);
            (pace.base, pace.lane_end, pace.last, pace.mark) = (lane.start, lane.end, count, 0);
        }
        let ([starts, ends, _], offset) = (&pace.records, position.checked_sub(pace.base)? as u16);
        pace.mark +=
            ends.get(pace.mark..pace.last)?.iter().take_while(|&&end| end <= offset).count();
        if starts[pace.mark] != offset && (pace.mark == 0 || ends[pace.mark - 1] != offset) {
            return None;
        }
        self.next = pace.mark;
        self.take(&mut head.span)
    }

    fn start_block(&mut self, tables: &Tables<'_>, bytes: &[u8], head: &Head) -> bool {
        let position = head.span.end;
        let pause = self.pace.as_mut().map_or(0, |pace| pace.judge_block());
        let shortest = if self.pace.is_some() { MIN_BLOCK } else { WORTH_ALLOCATING };
        if pause > 0 || bytes.len() - position < shortest {
            self.next_try = if pause > 0 { position + pause } else { bytes.len() };
            return false;
        }
        let pace = self.pace.get_or_insert_with(Pace::new);
        pace.lanes.scan(tables, bytes, position, head.mode);
        (pace.lane_end, pace.taken, pace.seeks) = (0, 0, 0);
        true
    }

    /// Follows a stream that drops its first `length` bytes.
    pub(super) fn discard_front(&mut self, length: usize) {
        self.park();
        if let Some(pace) = &mut self.pace {
            pace.lanes.block = 0..0;
        }
        self.next_try = self.next_try.saturating_sub(length);
    }
}

impl Pace {
    /// Not inlined, so that only this frame holds the records on their way to the heap.
    #[inline(never)]
    fn new() -> Box<Self> {
        let lanes = Lanes::new();
        Box::new(Self {
            base: 0,
            records: const { [[0; _]; _] },
            lanes,
            lane_end: 0,
            last: 0,
            mark: 0,
            taken: 0,
            seeks: 0,
            pause: 0,
        })
    }

    /// Drops the block, and gives the length of the pause after it. One poor block is forgiven.
    fn judge_block(&mut self) -> usize {
        if core::mem::take(&mut self.lanes.block).is_empty() {
            return 0;
        }
        if self.taken * BYTES_PER_MATCH >= self.lanes.cost
            && self.taken >= self.seeks * MATCHES_PER_SEEK
        {
            self.pause /= 8;
            return 0;
        }
        let longer = (2 * self.pause).clamp(MAX_BLOCK / 2, LONGEST_PAUSE);
        core::mem::replace(&mut self.pause, longer)
    }
}

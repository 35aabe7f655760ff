//! When to use the lanes.
//!
//! They cost about the same for every byte, so they pay where tokens are short and their guesses
//! hold. Each block is judged by how many of its records were used, and after poor ones the fast
//! loop runs alone for a stretch that doubles each time. So no input costs much more than that loop.

use alloc::boxed::Box;

use super::lanes::{Lanes, MAX_BLOCK, MIN_BLOCK};
use super::tables::Tables;
use crate::Span;

/// A scanner first covers this many bytes by itself. One that is made to read a few tokens of a
/// long input, by `clone` or `morph` for example, never allocates.
const WARM_UP: usize = 256;

/// Less input than this does not repay allocating the buffer.
const WORTH_ALLOCATING: usize = 4096;

/// A block is poor if it gave less than one match for this many bytes.
const BYTES_PER_MATCH: usize = 24;

/// A block is also poor if the cursor came back for a record more than once in this many matches.
const MATCHES_PER_SEEK: usize = 3;

const LONGEST_PAUSE: usize = 64 * MAX_BLOCK;

pub(super) struct Speculation {
    /// The lanes, while their next record follows the cursor's span.
    active: Option<Box<Lanes>>,
    parked: Option<Box<Lanes>>,
    /// The fast loop runs alone up to here.
    next_try: usize,
    /// The length of the pause after the next poor block.
    pause: u32,
    /// How often the cursor has come back for a record in this block.
    seeks: u32,
}

impl Speculation {
    #[inline(always)]
    pub(super) fn new(position: usize) -> Self {
        Self { active: None, parked: None, next_try: position + WARM_UP, pause: 0, seeks: 0 }
    }

    #[inline(always)]
    pub(super) fn next_try(&self) -> usize {
        self.next_try
    }

    #[inline(always)]
    pub(super) fn take(&mut self, span: &mut Span) -> Option<u32> {
        match &mut self.active {
            Some(lanes) => lanes.take(span),
            None => None,
        }
    }

    /// Stops following the records, and says whether they were being followed.
    #[inline]
    pub(super) fn park(&mut self) -> bool {
        let was_active = self.active.is_some();
        if was_active {
            core::mem::swap(&mut self.active, &mut self.parked);
        }
        was_active
    }

    /// Takes the record that follows `span`, scanning a new block if need be. After `None` the
    /// cursor must find the next match by itself.
    pub(super) fn resume(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        mode: usize,
        span: &mut Span,
    ) -> Option<u32> {
        let position = span.end;
        if self.park() || position < self.next_try {
            return None;
        }
        let in_block = self.parked.as_ref().is_some_and(|lanes| position < lanes.block.end);
        if !in_block && !self.start_block(tables, bytes, mode, position) {
            return None;
        }
        self.seeks += 1;
        let lanes = self.parked.as_mut()?;
        if lanes.mode != mode || !lanes.seek(tables, position) {
            return None;
        }
        let action = lanes.take(span)?;
        core::mem::swap(&mut self.active, &mut self.parked);
        Some(action)
    }

    fn start_block(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        mode: usize,
        position: usize,
    ) -> bool {
        if let Some(lanes) = self.parked.as_mut().filter(|lanes| !lanes.block.is_empty()) {
            let poor = lanes.taken() * BYTES_PER_MATCH < lanes.block.len()
                || lanes.taken() < self.seeks as usize * MATCHES_PER_SEEK;
            lanes.clear();
            let pause = self.pause as usize;
            self.pause = if poor {
                (2 * pause).clamp(MAX_BLOCK / 2, LONGEST_PAUSE) as u32
            } else {
                self.pause / 8
            };
            if poor && pause > 0 {
                self.next_try = position + pause;
                return false;
            }
        }
        let remaining = bytes.len() - position;
        if remaining < if self.parked.is_some() { MIN_BLOCK } else { WORTH_ALLOCATING } {
            self.next_try = bytes.len();
            return false;
        }
        self.seeks = 0;
        self.parked
            .get_or_insert_with(Lanes::new)
            .scan_block(tables, bytes, position, remaining, mode);
        true
    }

    /// Follows a stream that drops its first `length` bytes.
    pub(super) fn discard_front(&mut self, length: usize) {
        self.park();
        if let Some(lanes) = &mut self.parked {
            lanes.clear();
        }
        self.next_try = self.next_try.saturating_sub(length);
    }
}

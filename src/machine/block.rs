//! 64 bytes of the input, cut into [chunks](lexgen_tables::chunks).

use core::num::NonZero;

use lexgen_tables::Chunks;
use lexgen_tables::chunks::{BLOCK, DIGIT, KEY_BYTES, OPERATOR, SETS, SPACE, WORD};

use super::text::Text;
use super::{steps, vector};
use crate::Span;

/// A copy of the bytes, and masks with a bit for each. Only `starts`, `lasts` and `ends_input`
/// depend on where the scan is, and [`seek`](Self::seek) derives them from the rest.
#[derive(Clone, Debug)]
pub(super) struct Block {
    /// The first and the last byte of each chunk that is still to come. A chunk that may reach past
    /// the block has no last.
    starts: u64,
    lasts: u64,
    /// Whether the input has nothing but skipped space after those.
    ends_input: bool,
    /// The offset of the first byte in the whole input.
    base: usize,
    /// The index of the chunk table that cut it.
    table: usize,
    all_starts: u64,
    all_lasts: u64,
    /// The bytes that are in a chunk.
    unskipped: u64,
    /// The bytes at which the masks hold for a token that starts there: all but the inside of a word.
    entries: u64,
    holds_end: bool,
    /// With room to load a key at the last byte.
    bytes: [u8; BLOCK + KEY_BYTES],
}

impl Block {
    #[inline(always)]
    pub(super) fn new() -> Self {
        Self {
            starts: 0,
            lasts: 0,
            ends_input: false,
            base: 0,
            table: 0,
            all_starts: 0,
            all_lasts: 0,
            unskipped: 0,
            entries: 0,
            holds_end: false,
            bytes: [0; BLOCK + KEY_BYTES],
        }
    }

    /// Cuts the bytes from `position` on, which is before the end of `text`. `offset` is where
    /// `text` starts in the whole input.
    #[inline(always)]
    pub(super) fn load(
        &mut self,
        chunks: &Chunks<'_>,
        table: usize,
        text: Text<'_>,
        offset: usize,
        position: usize,
    ) {
        steps::count(1);
        self.table = table;
        let rest = &text.bytes[position..];
        if rest.len() > BLOCK
            && let Some(bytes) = rest.first_chunk()
        {
            self.base = offset + position;
            self.load_whole(bytes, chunks);
        } else {
            self.load_last(chunks, text, offset, position);
        }
    }

    /// Not inlined, so that no user's build compiles the vector code again.
    #[inline(never)]
    fn load_whole(&mut self, bytes: &[u8; BLOCK], chunks: &Chunks<'_>) {
        vector::with_members(
            bytes,
            chunks,
            #[inline(always)]
            |bytes: &[u8; BLOCK], chunks: &Chunks<'_>, sets| {
                self.bytes[..BLOCK].copy_from_slice(bytes);
                self.cut(chunks, sets, BLOCK, false);
            },
        );
    }

    #[inline(never)]
    fn load_last(&mut self, chunks: &Chunks<'_>, text: Text<'_>, offset: usize, position: usize) {
        // A whole block is much quicker to copy, so it moves back if there is room.
        let first = text.bytes.len().saturating_sub(BLOCK);
        let rest = &text.bytes[first..];
        let mut padded = [0; BLOCK];
        let bytes = rest.first_chunk().unwrap_or_else(|| {
            copy_short(rest, &mut padded);
            &padded
        });
        vector::with_members(
            bytes,
            chunks,
            #[inline(always)]
            |bytes: &[u8; BLOCK], chunks: &Chunks<'_>, sets| {
                self.bytes[..BLOCK].copy_from_slice(bytes);
                self.cut(chunks, sets, rest.len(), !text.is_partial);
            },
        );
        self.base = offset + first;
        self.seek(Some(self.table), offset + position);
    }

    /// Derives the masks from the members of each set. Only the first `length` bytes count.
    #[inline(always)]
    fn cut(&mut self, chunks: &Chunks<'_>, sets: [u64; SETS], length: usize, holds_end: bool) {
        let (words, digits) = (sets[WORD], sets[DIGIT]);
        let inside_word = words & words << 1;
        let after_digits = digits.wrapping_add(digits & words & !inside_word) & !digits;
        let inside_word = inside_word & !after_digits;
        let (spaces, operators) = (sets[SPACE], sets[OPERATOR]);
        let changes = (spaces ^ spaces << 1) | (operators ^ operators << 1);
        let starts = !(inside_word | digits & digits << 1 | (spaces | operators) & !changes);

        let present = u64::MAX >> (BLOCK - length);
        let last_of_input = if holds_end { present ^ present >> 1 } else { 0 };
        self.unskipped =
            if chunks.skips_spaces { present & (operators | !spaces) } else { present };
        self.all_starts = starts & self.unskipped;
        self.all_lasts = ((starts & present) >> 1 | last_of_input) & self.unskipped;
        (self.entries, self.holds_end) = (present & !inside_word, holds_end);
        (self.starts, self.lasts, self.ends_input) = (self.all_starts, self.all_lasts, holds_end);
    }

    /// Moves to a token that starts at `offset`, in a mode with this chunk table. If the block is
    /// of no use there, it has no chunks to give.
    #[inline(always)]
    pub(super) fn seek(&mut self, table: Option<usize>, offset: usize) {
        let index = offset.wrapping_sub(self.base);
        let bit = 1 << (index % BLOCK);
        let fits = table == Some(self.table) && index < BLOCK && self.entries & bit != 0;
        let from_here = if fits { bit.wrapping_neg() } else { 0 };
        self.starts = (self.all_starts | self.unskipped & bit) & from_here;
        self.lasts = self.all_lasts & from_here;
        self.ends_input = self.holds_end & fits;
    }

    #[inline(always)]
    pub(super) fn has_chunks(&self) -> bool {
        self.lasts != 0
    }

    /// Whether nothing but skipped space follows the chunks.
    #[inline(always)]
    pub(super) fn ends_input(&self) -> bool {
        self.ends_input
    }

    /// Whether the chunks to come are those of a scan at `offset` with this chunk table.
    pub(super) fn is_at(&self, table: Option<usize>, offset: usize) -> bool {
        let mut fresh = self.clone();
        fresh.seek(table, offset);
        !self.has_chunks() || (fresh.starts, fresh.lasts) == (self.starts, self.lasts)
    }

    /// Takes the next chunk. Its action may be `DEFER`.
    #[inline(always)]
    pub(super) fn take(&mut self, tables: &[Chunks<'_>]) -> Option<(u32, Span)> {
        let (starts, lasts) = (self.starts, NonZero::new(self.lasts)?);
        // The bits that are added change nothing, but show the compiler that there is one.
        let start = (lasts | starts).trailing_zeros() as usize;
        let last = lasts.trailing_zeros() as usize;
        (self.starts, self.lasts) =
            (starts & starts.wrapping_sub(1), lasts.get() & (lasts.get() - 1));
        let head = self.bytes[start..].first_chunk().map_or(0, |&head| u64::from_le_bytes(head));
        let chunks = &tables[if tables.len() == 1 { 0 } else { self.table }];
        let action = chunks.action(head, last.wrapping_sub(start), self.bytes[last + 1]);
        Some((action, self.base + start..self.base + last + 1))
    }
}

/// Copies less than a block in two overlapping pieces, which takes fewer branches than `memcpy`.
#[inline(always)]
fn copy_short(from: &[u8], to: &mut [u8; BLOCK]) {
    #[inline(always)]
    fn ends<const N: usize>(from: &[u8], to: &mut [u8]) {
        to[..N].copy_from_slice(&from[..N]);
        to[from.len() - N..][..N].copy_from_slice(&from[from.len() - N..]);
    }
    match from.len() {
        32..BLOCK => ends::<32>(from, to),
        16..32 => ends::<16>(from, to),
        8..16 => ends::<8>(from, to),
        4..8 => ends::<4>(from, to),
        _ => to.iter_mut().zip(from).for_each(|(to, from)| *to = *from),
    }
}

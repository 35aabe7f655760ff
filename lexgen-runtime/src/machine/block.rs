//! 64 bytes of the input, cut into [chunks](lexgen_tables::chunks).

use core::num::NonZero;

use lexgen_tables::chunks::{BLOCK, DIGIT, KEY_BYTES, OPERATOR, SETS, SPACE, WORD};
use lexgen_tables::{Chunks, Tables};

use super::{Text, best_vector, steps};
use crate::Span;

/// The chunks that are still to come, as two masks with a bit for each byte of the block.
///
/// ```text
/// text    let x1 += 42;
/// starts  1000100100101
/// lasts   0010010010011
/// ```
#[derive(Clone, Copy, Debug)]
pub(super) struct Block {
    /// The position of the block's first byte. It has 32 bits, so the compiler knows that adding an
    /// index to it cannot overflow.
    base: u32,
    /// The index of the chunk table that cut it.
    table: u8,
    /// The first byte of each chunk. At the end of a partial text the top bit is set too, to show
    /// that more chunks may come.
    starts: u64,
    /// The last byte of each chunk. A chunk that may go on past the block has no bit here.
    lasts: u64,
}

/// The bytes of a block, with room to read a key at the last one.
#[cfg(feature = "alloc")]
type BlockBytes = [u8; BLOCK + KEY_BYTES];

impl Block {
    /// A block that has no chunk to give, and does not end the input.
    pub(super) const NONE: Self = Self { base: 0, table: 0, starts: 1 << (BLOCK - 1), lasts: 0 };

    /// Cuts the bytes from `position` on with the chunk table that has the index `table`. Past the
    /// first 4 GiB of a text there are no blocks, and the DFA loop does all the work.
    #[inline(always)]
    pub(super) fn load(tables: &Tables<'_>, table: usize, text: Text<'_>, position: usize) -> Self {
        steps::count(1);
        debug_assert!(u8::try_from(table).is_ok());
        let (Ok(base), chunks) = (u32::try_from(position), &tables.chunks[table]) else {
            return Self::NONE;
        };
        let (starts, lasts) = match text.bytes[position..].first_chunk() {
            Some(bytes) => cut_out_of_line(bytes, chunks),
            None if position == text.bytes.len() => return Self::NONE,
            None => cut_last(text, position, chunks),
        };
        Self { base, table: table as u8, starts, lasts }
    }

    /// Like [`load`](Self::load) with the same chunk table, but with the vector code inlined into
    /// the caller's loop. It gives the bytes of the new block. Near the end of the text it gives
    /// `None` and loads nothing.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn load_inline<'t>(
        &mut self,
        chunks: &Chunks<'_>,
        bytes: &'t [u8],
        position: usize,
    ) -> Option<&'t BlockBytes> {
        steps::count(1);
        let own_bytes: &BlockBytes = bytes.get(position..)?.first_chunk()?;
        self.base = u32::try_from(position).ok()?;
        (self.starts, self.lasts) = cut_whole(own_bytes.first_chunk()?, chunks);
        Some(own_bytes)
    }

    #[inline(always)]
    pub(super) fn table(&self) -> usize {
        self.table.into()
    }

    /// The chunk table that cut it.
    #[inline(always)]
    pub(super) fn chunks<'t>(&self, tables: &Tables<'t>) -> &'t Chunks<'t> {
        &tables.chunks[if tables.chunks.len() == 1 { 0 } else { self.table() }]
    }

    /// Passes over the chunks before `position`.
    ///
    /// If `position` is inside a chunk, the masks are wrong for the token that starts there. For
    /// example, `x1y` is one chunk, but a chunk that starts at its `1` would hold only that digit.
    /// The block is then dropped.
    #[inline(always)]
    pub(super) fn skip_to(&mut self, position: usize) {
        let index = position.wrapping_sub(self.base as usize);
        let from_here = u64::MAX << (index % BLOCK);
        (self.starts, self.lasts) = (self.starts & from_here, self.lasts & from_here);
        let before_next_start = self.starts.wrapping_sub(1) & !self.starts;
        if index >= BLOCK || self.lasts & before_next_start != 0 {
            *self = Self::NONE;
        }
    }

    /// The mask of the last bytes of the remaining chunks, or `None` if no chunk remains.
    #[inline(always)]
    pub(super) fn lasts(&self) -> Option<NonZero<u64>> {
        NonZero::new(self.lasts)
    }

    /// Takes the next chunk, and gives the indices of its first and its last byte. The argument
    /// comes from [`lasts`](Self::lasts), and proves that a chunk remains.
    #[inline(always)]
    pub(super) fn take(&mut self, lasts: NonZero<u64>) -> (usize, usize) {
        debug_assert!(
            self.lasts == lasts.get() && self.starts.trailing_zeros() <= lasts.trailing_zeros()
        );
        // Including `lasts` does not change the result, but shows the compiler that a bit is set.
        let start = (lasts | self.starts).trailing_zeros() as usize;
        self.starts &= self.starts.wrapping_sub(1);
        self.lasts = lasts.get() & (lasts.get() - 1);
        (start, lasts.trailing_zeros() as usize)
    }

    /// The positions of the chunk with these indices.
    #[inline(always)]
    pub(super) fn span(&self, start: usize, last: usize) -> Span {
        self.base as usize + start..self.base as usize + last + 1
    }

    /// The bytes of the block, unless they are too near the end of the text for [`look_up`].
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(super) fn bytes_in<'t>(&self, bytes: &'t [u8]) -> Option<&'t BlockBytes> {
        let base = self.base as usize;
        bytes.get(base..base + size_of::<BlockBytes>())?.first_chunk()
    }

    /// Whether the input has nothing left but skipped space.
    #[inline(always)]
    pub(super) fn ends_input(&self, text: Text<'_>) -> bool {
        self.starts | self.lasts == 0 && text.bytes.len() - (self.base as usize) < BLOCK
    }
}

/// The action of the chunk from `start` to `last`, or `DEFER`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn look_up(chunks: &Chunks<'_>, bytes: &BlockBytes, start: usize, last: usize) -> u32 {
    let head = bytes[start..].first_chunk().map_or(0, |&head| u64::from_le_bytes(head));
    chunks.action(head, last.wrapping_sub(start), bytes[last + 1])
}

/// Like `look_up`, but for a chunk that may be near the end of the text. Zeros stand for the bytes
/// past the end.
#[inline(always)]
pub(super) fn look_up_anywhere(chunks: &Chunks<'_>, bytes: &[u8], chunk: Span) -> u32 {
    let first = chunk.start.min(bytes.len().saturating_sub(KEY_BYTES));
    let eight = match bytes[first..].first_chunk() {
        Some(&eight) => u64::from_le_bytes(eight),
        None => bytes.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
    };
    let head = eight >> (8 * (chunk.start - first));
    chunks.action(head, chunk.len() - 1, bytes.get(chunk.end).copied().unwrap_or(0))
}

/// Neither this nor [`cut_last`] is inlined, so that no user's build compiles the vector code again.
#[inline(never)]
fn cut_out_of_line(bytes: &[u8; BLOCK], chunks: &Chunks<'_>) -> (u64, u64) {
    cut_whole(bytes, chunks)
}

/// Cuts a full block, and gives the masks `starts` and `lasts`.
#[inline(always)]
fn cut_whole(bytes: &[u8; BLOCK], chunks: &Chunks<'_>) -> (u64, u64) {
    best_vector::with_members(
        bytes,
        chunks,
        #[inline(always)]
        |chunks, sets| {
            let (unskipped, starts) = cut(chunks, sets);
            (starts & unskipped, starts >> 1 & unskipped)
        },
    )
}

/// Cuts the rest of the text, which is shorter than a block.
#[inline(never)]
fn cut_last(text: Text<'_>, position: usize, chunks: &Chunks<'_>) -> (u64, u64) {
    let (rest, mut padded) = (&text.bytes[position..], [0; BLOCK]);
    debug_assert!((1..BLOCK).contains(&rest.len()));
    // Copying is slow. So if the text has 64 bytes, its last 64 are used, and the masks are
    // shifted.
    let (bytes, bytes_before) = match text.bytes.last_chunk() {
        Some(last) => (last, BLOCK - rest.len()),
        None => {
            copy_short(rest, &mut padded);
            (&padded, 0)
        }
    };
    let (unskipped, starts) = best_vector::with_members(
        bytes,
        chunks,
        #[inline(always)]
        |chunks, sets| cut(chunks, sets.map(|set| set >> bytes_before)),
    );
    let present = (1 << rest.len()) - 1;
    let (end, unskipped) = (present + 1, unskipped & present);
    if text.is_partial {
        (starts & unskipped | Block::NONE.starts, (starts & present) >> 1 & unskipped)
    } else {
        (starts & unskipped, (starts | end) >> 1 & unskipped)
    }
}

/// Takes a mask of the members of each set. It gives a mask of the bytes that are not skipped, and
/// a mask of the first byte of each run, skipped or not.
#[inline(always)]
fn cut(chunks: &Chunks<'_>, sets: [u64; SETS]) -> (u64, u64) {
    let (words, digits) = (sets[WORD], sets[DIGIT]);
    let inside_word = words & words << 1;
    // A word that starts with digits is cut after them. Adding the bit of the first digit makes a
    // carry run through those digits, and stop at the byte after them.
    let after_digits = digits.wrapping_add(digits & words & !inside_word) & !digits;
    let inside_word = inside_word & !after_digits;
    let (spaces, operators) = (sets[SPACE], sets[OPERATOR]);
    let changes = (spaces ^ spaces << 1) | (operators ^ operators << 1);
    let starts = !(inside_word | digits & digits << 1 | (spaces | operators) & !changes);
    (if chunks.skips_spaces { operators | !spaces } else { u64::MAX }, starts)
}

/// Copies less than a block in two overlapping pieces, which takes fewer branches than `memcpy`.
#[inline(always)]
fn copy_short(from: &[u8], to: &mut [u8; BLOCK]) {
    #[inline(always)]
    fn ends<const N: usize>(from: &[u8], to: &mut [u8]) {
        to[..N].copy_from_slice(&from[..N]);
        to[from.len() - N..][..N].copy_from_slice(&from[from.len() - N..]);
    }
    debug_assert!(from.len() < BLOCK);
    match from.len() {
        32..BLOCK => ends::<32>(from, to),
        16..32 => ends::<16>(from, to),
        8..16 => ends::<8>(from, to),
        4..8 => ends::<4>(from, to),
        _ => to.iter_mut().zip(from).for_each(|(to, from)| *to = *from),
    }
}

//! What the DFA does with a whole piece of text, in one lookup.
//!
//! Four sets of ASCII bytes cut a text into *chunks*. A chunk is a longest run of bytes from the set
//! of its first byte, or a single byte that is in no set. Digits may be word bytes too, and then a
//! chunk that starts with one holds only digits. Bytes that are in the sets of both white space and
//! operators are in neither, and make a fifth set, for line breaks.
//!
//! Where a token starts with a chunk, [`Chunks::action`] either shows that the DFA's longest match is
//! that chunk and gives its action, or leaves the token to the DFA.

use core::hint::select_unpredictable;

use crate::action::{DEFER, SKIP};

/// The bytes of text that are cut at once. No chunk is longer.
pub const BLOCK: usize = 64;

/// The index of the set of bytes that identifiers are made of.
pub const WORD: usize = 0;
/// The index of the set of digits.
pub const DIGIT: usize = 1;
/// The index of the set of white space.
pub const SPACE: usize = 2;
/// The index of the set of bytes that make up operators such as `<<=`.
pub const OPERATOR: usize = 3;
/// The number of sets.
pub const SETS: usize = 4;

/// The bytes of a chunk that its key holds.
pub const KEY_BYTES: usize = 8;

/// The chunk table of one mode.
#[derive(Debug)]
pub struct Chunks<'t> {
    /// Each set, for vector lookups: element `byte & 15` has the bit `byte >> 4` if the byte is in it.
    pub sets: &'t [[u8; 16]; SETS],
    /// The same by byte, as a 64-bit number with the bit `16 * set` for each set that it is in.
    pub memberships: &'t [[u8; 8]; 256],
    /// Whether white space is skipped between chunks, rather than being a chunk itself.
    pub skips_spaces: bool,
    /// By first byte, what [`first_entry`] gives.
    pub firsts: &'t [[u8; 4]; 256],
    /// By byte, the bits of the sets of such bytes that it is in.
    pub followers: &'t [[u8; 2]; 256],
    /// By length less one, what [`padding`] gives.
    pub paddings: &'t [[u8; 8]; BLOCK],
    /// The hash function.
    pub hash: Hash,
    /// By bucket, what is added to the slots of its keys to keep them from all others. It may be empty.
    pub displacements: &'t [[u8; 2]],
    /// By slot, a key. Their number is a power of two.
    pub keys: &'t [[u8; 8]],
    /// By slot, the action of that key.
    pub actions: &'t [[u8; 2]],
}

/// `action` is that of a chunk with no key in the hash table. `followers` is a bit that names the
/// bytes on which the DFA may go on after a chunk.
pub const fn first_entry(action: u32, followers: u16) -> [u8; 4] {
    (action << 16 | followers as u32).to_le_bytes()
}

/// What turns the eight bytes from a chunk's start into its key, by `|`.
///
/// It covers the bytes after a short chunk, and writes the length of a long one into the top bits,
/// which ASCII leaves free. With `folds_case` it sets the bit by which the cases of a letter differ,
/// in any chunk of several bytes.
pub const fn padding(length: usize, folds_case: bool) -> u64 {
    let mut padding = if folds_case && length > 1 { u64::from_le_bytes([0x20; 8]) } else { 0 };
    let mut index = 0;
    while index < KEY_BYTES {
        if index >= length {
            padding |= 0xFF << (8 * index);
        } else if length > KEY_BYTES && length >> index & 1 != 0 {
            padding |= 0x80 << (8 * index);
        }
        index += 1;
    }
    padding
}

/// A multiplicative hash of keys.
#[derive(Clone, Copy, Debug)]
pub struct Hash {
    /// What keys are multiplied by.
    pub multiplier: u64,
    /// The bits of a slot's number, from 1 to 16.
    pub slot_bits: u32,
}

impl Hash {
    /// The slot of `key` before displacement, and a number from which its bucket is taken.
    #[inline(always)]
    pub fn of(self, key: u64) -> (usize, usize) {
        let product = key.wrapping_mul(self.multiplier);
        ((product >> (64 - self.slot_bits)) as usize, (product >> 32) as u16 as usize)
    }
}

impl Chunks<'_> {
    #[inline(always)]
    fn first(&self, byte: u8) -> (u32, u16) {
        let entry = u32::from_le_bytes(self.firsts[byte as usize]);
        (entry >> 16, entry as u16)
    }

    /// Whether the skip before a chunk that starts with `first` may reach into it. The DFA must then
    /// start where that skip does. Such a byte has the action `SKIP`, and may always go on.
    #[inline(always)]
    pub fn may_join_skip(&self, first: u8) -> bool {
        self.first(first).0 == SKIP
    }

    /// The action of a chunk, or `DEFER`. `head` is the eight bytes from its start, `last` is its
    /// length less one, and `next` is the byte after it.
    #[inline(always)]
    pub fn action(&self, head: u64, last: usize, next: u8) -> u32 {
        let (default, followers) = self.first(head as u8);
        if followers & u16::from_le_bytes(self.followers[next as usize]) != 0 {
            return DEFER;
        }
        let key = head | u64::from_le_bytes(self.paddings[last % BLOCK]);
        let (mut slot, bucket) = self.hash.of(key);
        if !self.displacements.is_empty() {
            let displacement = self.displacements[bucket & (self.displacements.len() - 1)];
            slot = (slot + u16::from_le_bytes(displacement) as usize) & (self.keys.len() - 1);
        }
        // Whether a word is a keyword is a coin toss to the branch predictor.
        let is_key = u64::from_le_bytes(self.keys[slot]) == key;
        select_unpredictable(is_key, u16::from_le_bytes(self.actions[slot]) as u32, default)
    }
}

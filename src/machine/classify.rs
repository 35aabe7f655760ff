//! From the bytes of a lane to their classes.
//!
//! The first byte of a character often settles its class. Otherwise the trie does, at several
//! cycles a character. But most scripts fit in a few of its leaves, so those that a text keeps to
//! are looked up a vector at a time.

use super::buffers::{CHUNK, FAVORITES, Leaf};
use super::tables::{ASK_TRIE, ClassMap};
use super::vector;

/// A lane with fewer characters for the trie than this does not repay a pass with the favorites.
const WORTH_A_PASS: usize = 128;

/// What the lanes so far say about the next one. It affects only speed.
#[derive(Default)]
pub(super) struct Classifier {
    /// The branches to leaves in much use. No character takes branch 0.
    favorites: [usize; FAVORITES],
    /// How many characters of the last lane needed the trie.
    demand: usize,
}

impl Classifier {
    /// Writes the class of each of the first bytes, and gives the number of single lookups in the
    /// trie. A character's class stands at its first byte.
    pub(super) fn classify(
        &mut self,
        map: &ClassMap<'_>,
        bytes: &[u8],
        classes: &mut [u8],
    ) -> usize {
        let all_ascii = vector::translate(&bytes[..classes.len()], map.by_byte, classes);
        let Some(branches) = map.branches.as_chunks().0.first_chunk().filter(|_| !all_ascii) else {
            return 0;
        };
        let trie = BasicPlane { branches, leaves: map.leaves.as_chunks().0 };
        let mut hits = [0; FAVORITES];
        if self.demand >= WORTH_A_PASS {
            hits = vector::translate_leaves(
                bytes,
                self.favorites.map(|branch| trie.leaf(branch)),
                classes,
            );
        }
        let (lookups, last_branch) = look_up_the_rest(map, &trie, bytes, classes);
        if let Some(branch) = last_branch.filter(|branch| !self.favorites.contains(branch)) {
            let least_used = (0..FAVORITES).min_by_key(|&index| hits[index]).unwrap_or(0);
            self.favorites[least_used] = branch;
        }
        self.demand = lookups + hits.iter().sum::<usize>();
        lookups
    }
}

/// The trie of the characters below U+10000, in a form that needs few bounds checks.
struct BasicPlane<'t> {
    branches: &'t [[u8; 2]; 1024],
    leaves: &'t [[u8; 64]],
}

impl<'t> BasicPlane<'t> {
    #[inline(always)]
    fn leaf(&self, branch: usize) -> Leaf<'t> {
        let prefix = match branch {
            ..0x20 => [0xC0 | branch as u8, 0],
            _ => [0xE0 | (branch >> 6) as u8, 0x80 | branch as u8 & 0x3F],
        };
        Leaf {
            prefix,
            classes: &self.leaves[usize::from(u16::from_le_bytes(self.branches[branch]))],
        }
    }
}

/// Replaces each `ASK_TRIE`, and gives their number and one of the branches taken.
fn look_up_the_rest(
    map: &ClassMap<'_>,
    trie: &BasicPlane<'_>,
    bytes: &[u8],
    classes: &mut [u8],
) -> (usize, Option<usize>) {
    let (mut lookups, mut last_branch) = (0, 0);
    for (start, chunk) in (0..).step_by(CHUNK).zip(classes.as_chunks_mut::<CHUNK>().0) {
        let in_part = |part| u64::from(vector::bytes_in(part, [(ASK_TRIE, ASK_TRIE)]));
        let mut unknown =
            chunk.as_chunks().0.iter().rev().fold(0, |mask, part| mask << 16 | in_part(part));
        let window = bytes[start..].first_chunk::<{ CHUNK + 2 }>();
        while unknown != 0 {
            let offset = unknown.trailing_zeros() as usize % CHUNK;
            let mut class = |branch: usize, last: u8| {
                last_branch = branch;
                trie.leaf(branch).classes[usize::from(last & 0x3F)]
            };
            // The common lengths are decoded here, without the checks that `wide_at` makes.
            chunk[offset] = match window
                .map(|window| [window[offset], window[offset + 1], window[offset + 2]])
            {
                Some([a @ ..0xE0, b, _]) => class(usize::from(a & 0x1F), b),
                Some([a @ ..0xF0, b, c]) => {
                    class(usize::from(a & 0xF) << 6 | usize::from(b & 0x3F), c)
                }
                _ => map.wide_at(bytes, start + offset).0 as u8,
            };
            unknown &= unknown - 1;
            lookups += 1;
        }
    }
    (lookups, (last_branch != 0).then_some(last_branch))
}

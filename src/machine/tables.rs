//! The DFA as the generator writes it down. Numbers are little-endian in byte strings, which rustc
//! reads far faster than arrays of integers.

use crate::source::{char_width, is_continuation};

/// The DFAs of every mode and look-ahead of one lexer, over one set of classes.
#[derive(Debug)]
pub struct Tables<'t> {
    /// From symbols to columns.
    pub classes: ClassMap<'t>,
    /// One row for each state, as `layout` says.
    pub rows: &'t [u8],
    /// The shape of `rows`.
    pub layout: Layout,
    /// A move to anything below this state is no move.
    pub first_state: u32,
    /// The difference between one state and the next.
    pub state_step: u32,
    /// Present if the table can run in lanes.
    pub restarts: Option<Restarts>,
    /// For each mode and then each look-ahead, the start state after each kind of neighbor.
    pub starts: &'t [[u32; 6]],
    /// The kind of neighbor that each class is. Empty if the lexer has no anchors.
    pub neighbors: &'t [u8],
    /// Five words for each [`Candidate`].
    pub candidates: Words<'t>,
    /// Ascending: the states from which a scan can run past a match without bound, and then fail.
    pub rescanning: Words<'t>,
    /// The sets of bytes on which states stay where they are.
    pub runs: &'t [Run],
}

/// Four ranges of bytes, ready for a vector test: 16 copies of what to add to a byte, then 16 of the
/// signed value that the sum must exceed, for each.
pub type Run = [u8; 128];

/// A row starts with the action to take if the scan stops there, and its first candidate plus one.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    /// 16-bit cells: the two above, the state's run plus one, then a target for each class. A state's
    /// row starts at cell `state * scale`; small tables number their states so that `scale` is 1.
    Dense {
        /// See above.
        scale: usize,
    },
    /// For tables too large for that. Four 32-bit words a row: the two above, then where its pairs
    /// of class and target start and end. The pairs follow the rows.
    Sparse,
}

/// The cells of a dense row before its targets.
pub(crate) const ROW_HEADER: usize = 3;

/// The rows below `first_state`, which fold the restart after each match into the table.
///
/// Where a state has no move, its cell holds a *twin* of the state that the next match would start
/// with, so "a match starts here" is one comparison. Twins that follow a match worth recording come
/// first, then twins that follow a skip, then one *lost* state for each mode. The lost state starts
/// a lane, and stands in wherever no match can start.
#[derive(Clone, Copy, Debug)]
pub struct Restarts {
    /// The first twin that follows a skip.
    pub first_after_skip: u16,
    /// The lost state of the first mode.
    pub first_lost: u16,
}

/// A rule that a state accepts if its conditions hold. A state's candidates are in order of rank.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    /// Its position among all candidates.
    pub index: usize,
    /// The rule's action.
    pub action: u32,
    /// A bit for each kind of neighbor that may come next.
    pub before: u32,
    /// The look-ahead that must match, as an index of `starts`, or 0.
    pub followed_by: usize,
    /// The look-ahead that must not match, likewise.
    pub not_followed_by: usize,
}

/// The neighbor kind of the edge of the input, and the set of all kinds.
pub(crate) const EDGE: usize = 0;
pub(crate) const ANY_NEIGHBOR: u32 = 0b11_1111;

/// An array of 32-bit words.
#[derive(Clone, Copy, Debug)]
pub struct Words<'t>(pub &'t [u8]);

impl Words<'_> {
    #[inline]
    pub(crate) fn len(self) -> usize {
        self.0.len() / 4
    }

    #[inline]
    pub(crate) fn get(self, index: usize) -> u32 {
        u32::from_le_bytes(self.0.as_chunks().0[index])
    }

    pub(crate) fn position(self, word: u32) -> Option<usize> {
        self.0.as_chunks().0.binary_search_by_key(&word, |bytes| u32::from_le_bytes(*bytes)).ok()
    }
}

#[inline(always)]
fn half_word(bytes: &[u8], index: usize) -> usize {
    u16::from_le_bytes(bytes.as_chunks().0[index]) as usize
}

/// From bytes or characters to classes.
#[derive(Debug)]
pub struct ClassMap<'t> {
    /// Whether a move reads a UTF-8 character rather than a byte.
    pub utf8: bool,
    /// The number of classes.
    pub count: usize,
    /// The class by first byte, or `ASK_TRIE`. A continuation byte has the class `count`, on which
    /// every state stays where it is.
    pub by_byte: &'t [u8; 256],
    /// 16-bit cells. The first 1,024 give the leaf for each 64 characters below U+10000. The next
    /// 256 each say where the 64 leaves of 4,096 further characters are listed. Empty if `by_byte`
    /// is enough.
    pub branches: &'t [u8],
    /// 64 classes a leaf: bytes, or 16-bit cells if there are more than 256 classes.
    pub leaves: &'t [u8],
}

/// In `by_byte`: characters that start with this byte differ in class.
#[cfg(feature = "alloc")]
pub(crate) const ASK_TRIE: u8 = 0xFF;

impl ClassMap<'_> {
    /// The class and length of the symbol at `position`.
    #[inline(always)]
    pub(crate) fn at(&self, bytes: &[u8], position: usize) -> Option<(usize, usize)> {
        if position >= bytes.len() {
            return None;
        }
        #[cfg(test)]
        super::steps::add(1);
        let byte = bytes[position];
        if byte < 0x80 || !self.utf8 {
            return Some((self.by_byte[byte as usize] as usize, 1));
        }
        Some(self.wide_at(bytes, position))
    }

    /// The class and length of the character at `position`, which is not ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn wide_at(&self, bytes: &[u8], position: usize) -> (usize, usize) {
        if !self.branches.is_empty() {
            return self.in_trie(bytes, position);
        }
        (self.by_byte[bytes[position] as usize] as usize, char_width(bytes[position]))
    }

    /// The length comes from the branch taken, so the next character need not wait for a load.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn in_trie(&self, bytes: &[u8], position: usize) -> (usize, usize) {
        let low = |offset: usize| (bytes[position + offset] & 0x3F) as usize;
        let (branch, last, width) = match bytes[position] {
            ..0xE0 => (low(0), low(1), 2),
            0xE0..0xF0 => ((low(0) & 0xF) << 6 | low(1), low(2), 3),
            0xF0.. => {
                let group = (low(0) & 0x7) << 6 | low(1);
                (half_word(self.branches, 1024 - 16 + group) + low(2), low(3), 4)
            }
        };
        let index = half_word(self.branches, branch) << 6 | last;
        (
            if self.count <= 256 {
                self.leaves[index] as usize
            } else {
                half_word(self.leaves, index)
            },
            width,
        )
    }
}

impl Tables<'_> {
    /// No states at all.
    pub const EMPTY: Self = Self {
        classes: ClassMap { utf8: false, count: 1, by_byte: &[0; 256], branches: &[], leaves: &[] },
        rows: &[],
        layout: Layout::Sparse,
        first_state: 0,
        state_step: 1,
        restarts: None,
        starts: &[],
        neighbors: &[],
        candidates: Words(&[]),
        rescanning: Words(&[]),
        runs: &[],
    };

    #[inline(always)]
    fn header(&self, state: u32, field: usize) -> u32 {
        match self.layout {
            Layout::Dense { scale } => half_word(self.rows, state as usize * scale + field) as u32,
            Layout::Sparse => Words(self.rows).get(state as usize * 4 + field),
        }
    }

    /// The action for a scan that stops in `state`: `CAREFUL` unless that is sure to be a match.
    #[inline(always)]
    pub(crate) fn stop_action(&self, state: u32) -> u32 {
        self.header(state, 0)
    }

    /// Bytes that `state` can pass over.
    #[inline(always)]
    pub(crate) fn run(&self, state: u32) -> Option<&Run> {
        if self.runs.is_empty() {
            None
        } else {
            self.runs.get((self.header(state, 2) as usize).wrapping_sub(1))
        }
    }

    /// Where `state` goes on `class`.
    #[inline(always)]
    pub(crate) fn next(&self, state: u32, class: usize) -> Option<u32> {
        let target = match self.layout {
            Layout::Dense { .. } => self.header(state, ROW_HEADER + class),
            Layout::Sparse => self.sparse_next(state, class as u32)?,
        };
        if target >= self.first_state { Some(target) } else { None }
    }

    fn sparse_next(&self, state: u32, class: u32) -> Option<u32> {
        let [start, end] = [2, 3].map(|field| self.header(state, field) as usize * 4);
        let pairs = self.rows[start..end].as_chunks::<8>().0;
        let index = pairs.binary_search_by_key(&class, |pair| Words(pair).get(0)).ok()?;
        Some(Words(&pairs[index]).get(1))
    }

    pub(crate) fn has_moves(&self, state: u32) -> bool {
        (0..self.classes.count).any(|class| self.next(state, class).is_some())
    }

    #[inline(always)]
    pub(crate) fn has_candidates(&self, state: u32) -> bool {
        self.header(state, 1) != 0
    }

    pub(crate) fn candidates_of(&self, state: u32) -> impl Iterator<Item = Candidate> {
        let mut next = self.header(state, 1) as usize;
        core::iter::from_fn(move || {
            let index = next.checked_sub(1)?;
            let word = |field| self.candidates.get(index * 5 + field);
            next = word(4) as usize;
            let (followed_by, not_followed_by) = (word(2) as usize, word(3) as usize);
            Some(Candidate {
                index,
                action: word(0),
                before: word(1),
                followed_by,
                not_followed_by,
            })
        })
    }

    /// The state in which mode or look-ahead number `automaton` starts at `position`.
    #[inline(always)]
    pub fn start(&self, automaton: usize, bytes: &[u8], position: usize) -> u32 {
        let starts = &self.starts[if self.starts.len() == 1 { 0 } else { automaton }];
        if self.neighbors.is_empty() {
            return starts[EDGE];
        }
        starts[self.neighbor_before(bytes, position)]
    }

    #[inline]
    fn neighbor_before(&self, bytes: &[u8], position: usize) -> usize {
        let starts_symbol = |&byte: &u8| !self.classes.utf8 || !is_continuation(byte);
        let previous = bytes[..position].iter().rposition(starts_symbol);
        previous.map_or(EDGE, |previous| self.neighbor_at(bytes, previous))
    }

    #[inline]
    pub(crate) fn neighbor_at(&self, bytes: &[u8], position: usize) -> usize {
        self.classes.at(bytes, position).map_or(EDGE, |(class, _)| self.neighbors[class].into())
    }
}

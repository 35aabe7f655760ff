//! The buffers of one lane, with room for whole vectors past their ends.

/// A lane's length is a multiple of this.
pub(crate) const CHUNK: usize = 64;

/// The longest lane.
pub(crate) const LANE: usize = 2048 - CHUNK;

/// The state before a lane, then the state after each of its bytes.
pub(crate) type LaneStates = [u16; LANE + CHUNK + 32];

/// The room for records in one lane.
pub(crate) const RECORD_SLOTS: usize = LANE + CHUNK + 32;

/// The matches of one lane: the offsets at which they start and end, and the states they end in.
pub(crate) type Records = [[u16; RECORD_SLOTS]; 3];

/// How many leaves of the trie one pass over a lane looks up.
pub(crate) const FAVORITES: usize = 4;

/// The 64 characters of two or three bytes that differ only in the last.
#[derive(Clone, Copy)]
pub(crate) struct Leaf<'t> {
    /// Their first byte, then their middle one or 0.
    #[allow(dead_code, reason = "only vector code reads it")]
    pub(crate) prefix: [u8; 2],
    pub(crate) classes: &'t [u8; 64],
}

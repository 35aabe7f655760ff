//! The buffers of one lane, with room for whole vectors past their ends.

/// A lane's length is a multiple of this.
pub(crate) const CHUNK: usize = 64;

/// The longest lane.
pub(crate) const LANE: usize = 2048 - CHUNK;

/// The state before a lane, then the state after each of its bytes.
pub(crate) type LaneStates = [u16; LANE + CHUNK + 32];

/// The matches of one lane, as offsets in it, with the state that each ended in.
pub(crate) struct Records {
    pub(crate) starts: [u16; Self::INDEX_BOUND],
    pub(crate) ends: [u16; Self::INDEX_BOUND],
    pub(crate) states: [u16; Self::INDEX_BOUND],
}

impl Records {
    /// A power of two, so that masking an index replaces its bounds check.
    pub(crate) const INDEX_BOUND: usize = LANE + CHUNK;

    pub(crate) const EMPTY: Self = Self { starts: [0; _], ends: [0; _], states: [0; _] };
}

//! What the loops read, and what they find.

/// The bytes in memory.
#[derive(Clone, Copy, Debug)]
pub struct Text<'t> {
    /// Whole characters, unless the lexer scans bytes.
    pub bytes: &'t [u8],
    /// Whether more input may follow them.
    pub is_partial: bool,
}

/// A match, by positions in a [`Text`]. It is empty for `DEFER`, `END` and `UNDECIDED`.
#[derive(Clone, Copy, Debug)]
pub struct Match {
    /// What to do with it.
    pub action: u32,
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

impl Match {
    #[inline(always)]
    pub(super) fn empty(action: u32, position: usize) -> Self {
        Self { action, start: position, end: position }
    }
}

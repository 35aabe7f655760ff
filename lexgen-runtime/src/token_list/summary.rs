//! What the tree knows about consecutive segments without looking inside them.

/// Sums up one or more consecutive segments. Nothing in it depends on where they are in the text,
/// so an edit changes only the summaries on its path to the root.
#[derive(Clone, Copy, Debug)]
pub(super) struct Summary {
    pub(super) segments: usize,
    pub(super) items: usize,
    pub(super) bytes: usize,
    /// How many bytes the items depend on, counted from the start of the first segment. It is
    /// `usize::MAX` if they depend on all the rest of the text.
    pub(super) reach: usize,
    /// Whether they depend on the text before them, or on its length.
    pub(super) looks_back: bool,
    /// How many of the pushes that are open at the start stay open throughout.
    pub(super) kept_pushes: usize,
}

impl Summary {
    pub(super) const EMPTY: Self = Self {
        segments: 0,
        items: 0,
        bytes: 0,
        reach: 0,
        looks_back: false,
        kept_pushes: usize::MAX,
    };

    /// The summary of these segments followed by those of `next`.
    #[inline]
    pub(super) fn then(self, next: &Self) -> Self {
        Self {
            segments: self.segments + next.segments,
            items: self.items + next.items,
            bytes: self.bytes + next.bytes,
            reach: self.reach.max(self.bytes.saturating_add(next.reach)),
            looks_back: self.looks_back | next.looks_back,
            kept_pushes: self.kept_pushes.min(next.kept_pushes),
        }
    }
}

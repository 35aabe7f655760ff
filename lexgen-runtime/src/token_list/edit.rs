//! A replacement in the text, and what it does to offsets.

use super::summary::Summary;
use crate::{Source, Span};

pub(super) struct Edit {
    /// In the old text.
    pub(super) replaced: Span,
    /// What the edit adds to the offsets after it. The number wraps around if the text shrinks.
    pub(super) growth: usize,
}

impl Edit {
    /// # Panics
    /// If this edit cannot have turned a text of `old_length` bytes into `text`.
    #[track_caller]
    pub(super) fn new<S: Source + ?Sized>(
        old_length: usize,
        text: &S,
        replaced: Span,
        inserted: usize,
    ) -> Self {
        assert!(
            replaced.start <= replaced.end && replaced.end <= old_length,
            "cannot replace the bytes {replaced:?} of a text that had {old_length}"
        );
        let (length, kept) = (text.as_ref().len(), old_length - replaced.len());
        assert!(
            kept.checked_add(inserted) == Some(length),
            "the new text has {length} bytes, but the edit keeps {kept} and inserts {inserted}"
        );
        let new = replaced.start..replaced.start + inserted;
        assert!(
            text.slice(new.clone()).is_some(),
            "the inserted bytes {new:?} start or end inside a character"
        );
        Self { replaced, growth: length.wrapping_sub(old_length) }
    }

    /// Whether any of the segments that `own` sums up must be scanned again. `before` sums up all
    /// the segments before them. A segment that starts right after the edit counts too, since an
    /// anchor sees the character before a token.
    pub(super) fn touches(&self, before: &Summary, own: &Summary) -> bool {
        before.bytes.saturating_add(own.reach) > self.replaced.start
            && (before.bytes <= self.replaced.end || own.looks_back)
    }

    /// The new value of an old offset, which must not be inside the replaced bytes.
    pub(super) fn moved(&self, offset: usize) -> usize {
        debug_assert!(offset <= self.replaced.start || offset > self.replaced.end);
        if offset > self.replaced.end { offset.wrapping_add(self.growth) } else { offset }
    }
}

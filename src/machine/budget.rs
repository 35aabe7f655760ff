//! How much text may be read twice before the [memo](super::memo) has to step in.

use super::text::Text;

/// Backing up this far is always allowed: it adds only a constant to each match.
pub(super) const FREE_RESCAN: usize = 32;

/// Longer rescans may add up to this many times the input.
const ALLOWANCE: usize = 2;

/// The bytes that long rescans have read so far.
#[derive(Clone, Debug, Default)]
pub struct RescanBudget {
    spent: usize,
}

impl RescanBudget {
    /// Whether the DFA loop may settle a scan that failed at `stop`, after looking at up to `reach`
    /// more bytes, by going back to `end`.
    #[inline]
    pub fn may_back_up(&mut self, text: Text<'_>, end: usize, stop: usize, reach: usize) -> bool {
        (!text.is_partial || stop + reach <= text.bytes.len()) && self.affords(text, stop - end)
    }

    #[inline]
    pub(super) fn affords(&mut self, text: Text<'_>, length: usize) -> bool {
        if length <= FREE_RESCAN {
            return true;
        }
        self.spent = self.spent.saturating_add(length);
        self.spent / ALLOWANCE < text.bytes.len()
    }

    /// Follows a stream that drops its first `length` bytes.
    #[cfg(feature = "alloc")]
    pub(super) fn discard_front(&mut self, length: usize) {
        self.spent = self.spent.saturating_sub(length.saturating_mul(ALLOWANCE));
    }
}

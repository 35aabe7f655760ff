//! Changing modes.

use super::{Lexer, Scanner};
use crate::Mode;
use crate::mode::ModeChange;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The mode in which the next item is scanned.
    #[inline]
    pub fn mode(&self) -> T::Mode {
        let before_peek = self.peeked.as_ref().map(|peeked| peeked.mode_before);
        T::Mode::ALL[before_peek.unwrap_or(self.progress.cursor.mode())]
    }

    /// Enters `mode` and leaves the stack as it is. A peeked item is scanned again if the mode differs.
    #[inline]
    pub fn set_mode(&mut self, mode: T::Mode) {
        if mode != self.mode() {
            self.change_mode(ModeChange::Switch(mode.index()));
        }
    }

    /// Enters `mode` until the matching pop. The current item is the opener that the unclosed-mode
    /// error points at. A peeked item is scanned again.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn push_mode(&mut self, mode: T::Mode) {
        self.change_mode(ModeChange::push(mode.index()));
    }

    /// Goes back to the mode before the last push, or to `Main` if none is open. A peeked item is
    /// scanned again.
    #[inline]
    pub fn pop_mode(&mut self) {
        self.change_mode(ModeChange::Pop);
    }

    #[inline(always)]
    pub(super) fn change_mode(&mut self, change: ModeChange) {
        if !matches!(change, ModeChange::Stay) {
            self.forget_peeked();
            self.progress.change_mode(change);
        }
    }
}

//! Looking one item ahead.

use super::progress::Peeked;
use super::{Lexer, Scanner};
use crate::Span;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will give. The current span, slice and mode stay as they are.
    ///
    /// Its callback runs now, and not again when it is taken. If the mode changes or the scanner is
    /// bumped before then, the item is dropped and its text is scanned again; what its callback did
    /// to the extras is not undone. In a stream, a callback that peeks at an item that is not
    /// certain yet [waits](Self::wait_for_input) for it.
    #[inline]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        self.fill_peeked().item.as_ref()
    }

    /// The span of the item that [`peek`](Self::peek) gives.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        let offset = self.progress.offset;
        let span = &self.fill_peeked().span;
        offset + span.start..offset + span.end
    }

    #[inline]
    fn fill_peeked(&mut self) -> &Peeked<Result<T, T::Error>> {
        if self.peeked.is_none() {
            self.scan_ahead();
        }
        self.peeked.as_ref().expect("an item was just scanned")
    }

    fn scan_ahead(&mut self) {
        let current = self.progress.cursor.head.span.clone();
        let (mode_before, ending_before) = (self.progress.cursor.mode(), self.progress.ending);
        let stack_mark = self.progress.stack.mark();
        let item = self.next();
        // The item's own callback may have peeked further.
        self.forget_peeked();
        let span = core::mem::replace(&mut self.progress.cursor.head.span, current);
        let held = self.progress.cursor.hold();
        self.peeked = Some(Peeked { item, span, mode_before, ending_before, stack_mark, held });
    }

    #[inline]
    pub(super) fn take_peeked(&mut self) -> Option<Result<T, T::Error>> {
        let peeked = self.peeked.take()?;
        self.progress.cursor.head.span = peeked.span;
        self.progress.cursor.release(peeked.held);
        self.progress.stack.keep();
        peeked.item
    }

    /// Moves back to before the peeked item, if there is one.
    #[inline]
    pub(crate) fn forget_peeked(&mut self) {
        if self.peeked.is_some() {
            self.undo_peek();
        }
    }

    #[cold]
    fn undo_peek(&mut self) {
        let Some(peeked) = self.peeked.take() else { return };
        self.progress.stack.undo(peeked.stack_mark);
        self.progress.ending = peeked.ending_before;
        self.progress.cursor.release(peeked.held);
        self.progress.cursor.set_mode(peeked.mode_before);
        self.progress.cursor.interrupt();
    }
}

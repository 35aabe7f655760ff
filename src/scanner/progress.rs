//! Everything that a scanner knows besides its source and its tokens. A stream keeps this between
//! chunks.

use crate::machine::Machine;
use crate::machine::cursor::{Cursor, Held};
use crate::mode::{MAIN, ModeChange, ModeStack};
use crate::{ErrorKind, Span};

pub(crate) struct Progress<M: Machine> {
    pub(crate) cursor: Cursor<M>,
    /// How many bytes of a stream come before the source.
    pub(crate) offset: usize,
    pub(crate) stack: ModeStack,
    pub(crate) ending: Ending,
    /// The error that the error callback is being asked about.
    pub(crate) reporting: Option<ErrorKind>,
    /// Whether the running callback has asked for more input.
    pub(crate) waiting: bool,
    /// The stretch that a waiting callback has already searched for its closer, in the stream.
    pub(crate) searched: Span,
    /// A hash of that closer.
    pub(crate) sought: u64,
}

/// How far the items at the end of the input have got.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    Ahead,
    /// The unclosed-mode error is out.
    Reported,
    Passed,
}

impl<M: Machine> Progress<M> {
    #[inline(always)]
    pub(crate) fn new(span: Span, length: usize, partial: bool) -> Self {
        Self {
            cursor: Cursor::new(span, length, partial),
            offset: 0,
            stack: ModeStack::default(),
            ending: Ending::Ahead,
            reporting: None,
            waiting: false,
            searched: 0..0,
            sought: 0,
        }
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.offset.wrapping_add(self.cursor.head.span.start)
            ..self.offset.wrapping_add(self.cursor.head.span.end)
    }

    #[inline]
    pub(crate) fn change_mode(&mut self, change: ModeChange) {
        let mode = match change {
            ModeChange::Stay => return,
            ModeChange::Switch(mode) => mode,
            ModeChange::Pop => self.stack.pop().unwrap_or(MAIN),
            #[cfg(feature = "alloc")]
            ModeChange::Push(mode, description) => {
                let (outer_mode, span) = (self.cursor.mode(), self.span());
                self.stack.push(crate::mode::Opener { outer_mode, span, description });
                mode
            }
        };
        self.cursor.set_mode(mode);
    }

    /// Goes back to the start of the match if its callback is waiting for input.
    pub(crate) fn rewind_if_waiting(&mut self) -> bool {
        let waiting = core::mem::take(&mut self.waiting);
        if waiting {
            self.cursor.head.span.end = self.cursor.head.span.start;
            self.cursor.interrupt();
        }
        waiting
    }

    /// Says whether the end of the source is the end of the input. Where it is only a fault in a
    /// stream, the items that belong to the end are held back.
    #[cfg(feature = "alloc")]
    pub(crate) fn set_final(&mut self, is_final: bool) {
        self.ending = if is_final { Ending::Ahead } else { Ending::Passed };
    }
}

impl<M: Machine> Clone for Progress<M> {
    fn clone(&self) -> Self {
        let (cursor, stack) = (self.cursor.clone(), self.stack.clone());
        Self { cursor, stack, searched: self.searched.clone(), ..*self }
    }
}

/// An item that has been scanned and not yet taken. The scanner has moved on in everything but its
/// span; the rest is here so that it can move back.
#[derive(Clone)]
pub(super) struct Peeked<Item> {
    pub(super) item: Option<Item>,
    pub(super) span: Span,
    pub(super) mode_before: usize,
    pub(super) ending_before: Ending,
    pub(super) stack_mark: usize,
    pub(super) held: Held,
}

impl<Item> Peeked<Item> {
    pub(super) fn is_nothing(&self) -> bool {
        self.item.is_none()
    }
}

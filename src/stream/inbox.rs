//! The bytes of a stream on their way to becoming its source.

use alloc::vec::Vec;

use crate::source::Text;

/// What comes after the text that is ready to scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    /// Whatever is pushed later.
    Unknown,
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    End,
    /// An I/O error that ends the input.
    #[cfg(feature = "std")]
    Failure,
}

pub(super) struct Inbox<S: Text + ?Sized> {
    pub(super) text: S::Buffer,
    /// From `held_from` on: an unfinished character, or invalid bytes and all that follows them.
    held: Vec<u8>,
    held_from: usize,
    pub(super) next: Next,
    /// What comes after all that has been pushed.
    pub(super) last: Next,
    /// Whether the invalid bytes that come next have had their error.
    pub(super) invalid_reported: bool,
}

impl<S: Text + ?Sized> Inbox<S> {
    pub(super) fn new() -> Self {
        Self {
            text: S::Buffer::default(),
            held: Vec::new(),
            held_from: 0,
            next: Next::Unknown,
            last: Next::Unknown,
            invalid_reported: false,
        }
    }

    pub(super) fn push(&mut self, chunk: &[u8]) {
        if self.held_from >= self.held_len() {
            self.held.drain(..core::mem::take(&mut self.held_from));
        }
        self.held.extend_from_slice(chunk);
        self.release();
    }

    pub(super) fn close(&mut self, last: Next) {
        self.last = last;
        self.release();
    }

    pub(super) fn held_len(&self) -> usize {
        self.held.len() - self.held_from
    }

    /// Puts one NUL in place of the text and the invalid bytes after it, so that anchors see neither
    /// a word nor the start of the input there. It gives the number of bytes that this drops.
    pub(super) fn skip_invalid(&mut self) -> usize {
        let Next::Invalid(length) = self.next else { return 0 };
        let scanned = self.text.as_ref().len();
        S::discard_front(&mut self.text, scanned);
        S::append_valid(&mut self.text, b"\0");
        self.held_from += length;
        self.invalid_reported = false;
        self.release();
        scanned + length - 1
    }

    fn release(&mut self) {
        let (valid, invalid) = S::append_valid(&mut self.text, &self.held[self.held_from..]);
        self.held_from += valid;
        self.next = match (invalid, self.last, self.held_len()) {
            (Some(length), ..) => Next::Invalid(length),
            (None, Next::End, unfinished @ 1..) => Next::Invalid(unfinished),
            (None, last, _) => last,
        };
    }
}

//! A stream's buffer. It checks that the pushed bytes are UTF-8 if they need to be, and drops text
//! that has been scanned.

use alloc::vec::Vec;

use lexgen_tables::classes::is_continuation;

use crate::Source;
use crate::machine::Text;
use crate::scanner::input::{After, Host, Input};

/// How much scanned text stays in memory, for anchors and for `Scanner::before`.
const KEPT_BEHIND: usize = 64;

/// What comes after the text that is ready to scan.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Next {
    /// Whatever is pushed later.
    Unknown,
    /// This many bytes that are not UTF-8.
    Invalid(usize),
    End,
    /// An error that ends the input.
    Failure,
}

pub(super) struct Inbox<S: Source + ?Sized> {
    /// The text that is ready to scan.
    text: S::Buffer,
    /// How many bytes of the stream come before the text.
    offset: usize,
    /// From `held_from` on, these are the bytes that cannot join the text yet. They are an
    /// unfinished character, or invalid bytes and all that follows them.
    held: Vec<u8>,
    held_from: usize,
    pub(super) next: Next,
    /// What comes after all that has been pushed.
    pub(super) last: Next,
}

impl<S: Source + ?Sized> Inbox<S> {
    pub(super) fn new(offset: usize) -> Self {
        let (text, held) = (S::Buffer::default(), Vec::new());
        Self { text, offset, held, held_from: 0, next: Next::Unknown, last: Next::Unknown }
    }

    #[inline(always)]
    pub(super) fn input<'b>(&'b self, host: Option<&'b Host<'b, S>>) -> Input<'b, S> {
        let after = match self.next {
            Next::Unknown => After::More,
            Next::End => After::End,
            Next::Invalid(_) | Next::Failure => After::BadInput,
        };
        Input::new(&self.text, self.offset, after, host)
    }

    #[inline(always)]
    pub(super) fn text(&self) -> Text<'_> {
        Text { bytes: self.text.as_ref(), is_partial: self.next == Next::Unknown }
    }

    /// The offset of the end of the text that is ready to scan.
    pub(super) fn end(&self) -> usize {
        self.offset + self.text.as_ref().len()
    }

    /// How many bytes have been pushed.
    pub(super) fn received(&self) -> usize {
        self.end() + self.held_len()
    }

    pub(super) fn push(&mut self, mut piece: &[u8]) {
        if self.held_from >= self.held_len() {
            self.held.drain(..core::mem::take(&mut self.held_from));
        }
        if self.held.is_empty() {
            piece = &piece[S::append_valid(&mut self.text, piece).0..];
        }
        self.held.extend_from_slice(piece);
        self.take_valid_bytes();
    }

    pub(super) fn close(&mut self, last: Next) {
        self.last = last;
        self.take_valid_bytes();
    }

    fn held_len(&self) -> usize {
        self.held.len() - self.held_from
    }

    /// Replaces the invalid bytes that come next with NULs, and gives the position after them. An
    /// anchor that looks back then sees neither a word character nor the start of the input.
    pub(super) fn skip_invalid(&mut self) -> usize {
        debug_assert!(matches!(self.next, Next::Invalid(_)));
        let length = if let Next::Invalid(length) = self.next { length } else { 0 };
        S::append_valid(&mut self.text, &[0; 4][..length]);
        let after = self.text.as_ref().len();
        self.held_from += length;
        self.take_valid_bytes();
        after
    }

    /// Moves the valid start of the held bytes to the text, and notes what comes after it.
    fn take_valid_bytes(&mut self) {
        let (valid, invalid) = S::append_valid(&mut self.text, &self.held[self.held_from..]);
        self.held_from += valid;
        self.next = match (invalid, self.last, self.held_len()) {
            (Some(length), ..) => Next::Invalid(length),
            (None, Next::End, unfinished @ 1..) => Next::Invalid(unfinished),
            (None, last, _) => last,
        };
    }

    /// Drops the text that is well before `position`. It does so only once that is at least half of
    /// the text, so that the time spent on moving the rest stays linear. First it calls `follow`
    /// with the text and the number of bytes that will go.
    pub(super) fn discard_before(&mut self, position: usize, follow: impl FnOnce(&[u8], usize)) {
        let bytes = self.text.as_ref();
        let most = position.saturating_sub(KEPT_BEHIND);
        let starts_char =
            |&index: &usize| bytes.get(index).is_some_and(|&byte| !is_continuation(byte));
        let length = (most.saturating_sub(3)..=most).rfind(starts_char).unwrap_or(most);
        if length > 0 && length >= bytes.len() / 2 {
            follow(bytes, length);
            S::discard_front(&mut self.text, length);
            self.offset += length;
        }
    }
}

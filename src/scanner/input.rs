//! The text that a scanner reads, and how it sits in the whole input.

use super::watch::Watch;
use crate::machine::text::{Text, Window};
use crate::shared::AtomicBool;
use crate::{Source, Span};

/// What comes after the text in memory.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sequel {
    /// Nothing, and nothing came before it.
    None,
    /// The end of a stream.
    #[cfg(feature = "alloc")]
    End,
    /// Input that has not arrived.
    More,
    /// A fault in a stream. No token reaches across it, but the items of the end are not due.
    #[cfg(feature = "alloc")]
    Fault,
}

pub(crate) struct Input<'s, S: ?Sized> {
    pub(crate) source: &'s S,
    /// How many bytes of a stream come before the source. Their sum fits a `usize`.
    pub(crate) offset: usize,
    pub(crate) sequel: Sequel,
    /// In a stream, the flag that a callback waits for input. Its clones of the scanner share it.
    pub(crate) waiting: Option<&'s AtomicBool>,
    /// In a token list, what notes the text that is read. The source is then its window.
    pub(crate) watch: Option<&'s Watch<'s, S>>,
}

impl<'s, S: Source + ?Sized> Input<'s, S> {
    #[inline(always)]
    pub(super) fn new(source: &'s S, sequel: Sequel) -> Self {
        Self { source, offset: 0, sequel, waiting: None, watch: None }
    }

    #[inline(always)]
    pub(super) fn is_partial(&self) -> bool {
        self.sequel == Sequel::More
    }

    /// Whether the input ends where the source does.
    #[inline(always)]
    pub(super) fn is_final(&self) -> bool {
        #[cfg(feature = "alloc")]
        return matches!(self.sequel, Sequel::None | Sequel::End);
        #[cfg(not(feature = "alloc"))]
        return self.sequel == Sequel::None;
    }

    /// The offset of the end of the source.
    #[inline(always)]
    pub(crate) fn end(&self) -> usize {
        self.offset + self.source.as_ref().len()
    }

    /// The text at `span`, unless that is not in memory or cuts a character.
    #[inline(always)]
    pub(super) fn get(&self, span: Span) -> Option<S::Slice<'s>> {
        self.source.slice(span.start.wrapping_sub(self.offset)..span.end.wrapping_sub(self.offset))
    }

    /// The text at a span that the scanner has checked.
    #[inline(always)]
    pub(crate) fn slice(&self, span: Span) -> S::Slice<'s> {
        match self.get(span) {
            Some(text) => text,
            None => unreachable!("a span lies on character boundaries"),
        }
    }

    pub(crate) fn is_same_text(&self, other: &Self) -> bool {
        core::ptr::eq(self.source, other.source)
            && (self.offset, self.sequel) == (other.offset, other.sequel)
    }
}

impl<S: ?Sized> Clone for Input<'_, S> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<S: ?Sized> Copy for Input<'_, S> {}

impl<S: Source + ?Sized> Window for &Input<'_, S> {
    #[inline(always)]
    fn text(&self) -> Text<'_> {
        Text { bytes: self.source.as_ref(), is_partial: self.is_partial() }
    }

    #[inline(always)]
    fn offset(&self) -> usize {
        self.offset
    }

    #[inline(always)]
    fn is_whole(&self) -> bool {
        self.sequel == Sequel::None
    }
}

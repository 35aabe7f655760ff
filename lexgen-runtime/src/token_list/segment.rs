//! A few dozen items, with the state that a scan needs to start at them.

use alloc::vec::Vec;
use core::any::Any;

use super::summary::Summary;
use crate::listed::Listed;
use crate::modes::OpenPush;
use crate::{Error, Lexer, Span};

pub(super) type SourceOf<T> = <<T as Listed>::Lexer as Lexer<'static>>::Source;
pub(super) type ErrorOf<T> = <<T as Listed>::Lexer as Lexer<'static>>::Error;
pub(super) type ExtrasOf<T> = <<T as Listed>::Lexer as Lexer<'static>>::Extras;
pub(super) type SegmentOf<T> = Segment<T, ErrorOf<T>, ExtrasOf<T>>;

pub(super) type Item<T, E> = (Result<T, E>, Span);

/// A segment starts where the item before it ends. Every offset in it counts from that start.
#[derive(Clone)]
pub(super) struct Segment<T, E, X> {
    pub(super) mode: usize,
    pub(super) extras: X,
    /// Each item's token, start and end. The token is `None` for an error. The offsets wrap around,
    /// since a callback may move to before the segment.
    items: Vec<(Option<T>, u32, u32)>,
    errors: Vec<StoredError<E>>,
    /// The pushes that it makes and leaves open, from the outermost.
    pub(super) pushes: Vec<OpenPush>,
}

#[derive(Clone)]
struct StoredError<E> {
    index: usize,
    error: E,
    /// Whether the error is an [`Error`] with the same span as its item. That span must then move
    /// when an edit moves the item.
    moves_with_item: bool,
}

/// The span of `error`, if it has the default error type.
pub(super) fn span_of<E: 'static>(error: &mut E) -> Option<&mut Span> {
    (error as &mut dyn Any).downcast_mut().map(Error::span_mut)
}

/// `span` with `by` added to both ends. The sums wrap around, so a negated number subtracts.
pub(super) fn shifted(span: &Span, by: usize) -> Span {
    span.start.wrapping_add(by)..span.end.wrapping_add(by)
}

impl<T, E: Clone + 'static, X> Segment<T, E, X> {
    pub(super) fn new(mode: usize, extras: X, capacity: usize) -> Self {
        let items = Vec::with_capacity(capacity);
        Self { mode, extras, items, errors: Vec::new(), pushes: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.items.len()
    }

    /// Adds an item to a segment that starts at `base`.
    #[inline(always)]
    pub(super) fn push(&mut self, token: Option<T>, span: Span, base: usize) {
        let Span { start, end } = shifted(&span, base.wrapping_neg());
        self.items.push((token, start as u32, end as u32));
    }

    /// Stores the error of the item that is pushed next. It returns `true` if the error has a span
    /// of its own, which cannot be moved with the item. The segment then depends on its own offset.
    #[cold]
    pub(super) fn push_error(&mut self, mut error: E, span: Span) -> bool {
        let is_own = span_of(&mut error).map(|inner| *inner == span);
        let (index, moves_with_item) = (self.items.len(), is_own == Some(true));
        self.errors.push(StoredError { index, error, moves_with_item });
        is_own == Some(false)
    }

    /// The span of item `index`, if the segment starts at `base`.
    #[inline]
    pub(super) fn span(&self, index: usize, base: usize) -> Span {
        let (_, start, end) = self.items[index];
        start.wrapping_add(base as u32) as usize..end.wrapping_add(base as u32) as usize
    }

    /// All the items, if the segment starts at `base`.
    pub(super) fn items(&self, base: usize) -> impl DoubleEndedIterator<Item = Item<T, E>>
    where
        T: Clone,
    {
        (0..self.len()).map(move |index| self.item(index, base))
    }

    /// Item `index`, if the segment starts at `base`.
    #[inline]
    pub(super) fn item(&self, index: usize, base: usize) -> Item<T, E>
    where
        T: Clone,
    {
        let span = self.span(index, base);
        (self.items[index].0.clone().ok_or_else(|| self.error(index, &span)), span)
    }

    #[cold]
    fn error(&self, index: usize, span: &Span) -> E {
        let stored = &self.errors[self.errors.partition_point(|stored| stored.index < index)];
        debug_assert_eq!(stored.index, index);
        let mut error = stored.error.clone();
        if let Some(inner) = span_of(&mut error).filter(|_| stored.moves_with_item) {
            inner.clone_from(span);
        }
        error
    }

    /// Appends the segment `next`, which has the summary `summary`, and updates this segment's
    /// summary `own`.
    pub(super) fn append(&mut self, own: &mut Summary, next: Self, summary: &Summary) {
        let (count, by) = (self.items.len(), own.bytes);
        let moved = |offset: u32| offset.wrapping_add(by as u32);
        let items = next.items.into_iter();
        self.items.extend(items.map(|(token, start, end)| (token, moved(start), moved(end))));
        let errors = next.errors.into_iter();
        self.errors.extend(errors.map(|error| StoredError { index: count + error.index, ..error }));
        self.pushes.truncate(summary.kept_pushes.saturating_sub(own.kept_pushes));
        self.pushes.extend(next.pushes.iter().map(|push| shifted_push(push, by)));
        *own = Summary { segments: 1, ..own.then(summary) };
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.items.shrink_to_fit();
        self.errors.shrink_to_fit();
        self.pushes.shrink_to_fit();
    }
}

pub(super) fn shifted_push(push: &OpenPush, by: usize) -> OpenPush {
    OpenPush { span: shifted(&push.span, by), ..push.clone() }
}

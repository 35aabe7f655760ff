//! Scanning text into segments: all of it, or what an edit has touched.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::edit::Edit;
use super::segment::{ErrorOf, ExtrasOf, Segment, SegmentOf, SourceOf};
use super::stacks::StackPair;
use super::summary::Summary;
use super::tree::{Located, Tree};
use crate::listed::ListedFrom;
use crate::modes::ModeChange;
use crate::scanner::input::{After, Host, Input};
use crate::scanner::place::Place;
use crate::shared::{AtomicBool, AtomicUsize};
use crate::source::Sealed;
use crate::{Scanner, Streamable};

/// The number of items in a new segment. Smaller segments would take more memory, and larger ones
/// would make an edit scan more.
const SEGMENT_ITEMS: usize = 32;

/// A segment with fewer items is joined to its neighbor, so that edits do not leave many tiny
/// segments.
const FEWEST_ITEMS: usize = SEGMENT_ITEMS / 2;

/// The least and the most that the window reaches past the start of a new segment. A narrow window
/// is slow, since matches run into its end. With a wide one, more edits make the segment be scanned
/// again.
const NARROWEST_WINDOW: usize = 64;
const WIDEST_WINDOW: usize = 512;

/// Segments that are not yet in a tree.
type Segments<B> = Vec<(Summary, Box<B>)>;

/// New segments, and the indices of the old segments that they replace.
pub(super) struct Patch<B> {
    /// All the old segments before them.
    pub(super) before: Summary,
    pub(super) replaced: Range<usize>,
    pub(super) segments: Segments<B>,
}

/// The host in which the scanner records how much of `text` it has read.
pub(super) fn host<S: ?Sized>(text: &S) -> Host<'_, S> {
    Host::List { whole: text, reach: AtomicUsize::new(0), looks_back: AtomicBool::new(false) }
}

pub(super) struct Rescan<'s, T: ListedFrom<'s>> {
    /// Its text starts at the start of the input, so its positions are offsets.
    scanner: Scanner<'s, <T::Lexer as Streamable<'s>>::Token>,
    stacks: StackPair,
    /// How far to open the window for the next segment: a guess from the length of the last.
    window: usize,
    length: usize,
}

impl<'s, T: ListedFrom<'s>> Rescan<'s, T>
where
    ExtrasOf<T>: Clone + PartialEq,
    ErrorOf<T>: 'static,
{
    #[track_caller]
    pub(super) fn new(
        text: &'s SourceOf<T>,
        host: &'s Host<'s, SourceOf<T>>,
        extras: ExtrasOf<T>,
    ) -> Self {
        let length = text.as_ref().len();
        assert!(u32::try_from(length).is_ok(), "a token list holds less than 4 GiB of text");
        let scanner =
            Scanner::at_start_of(Input::new(text.prefix(0), 0, After::More, Some(host)), extras);
        Self { scanner, stacks: StackPair::default(), window: NARROWEST_WINDOW, length }
    }

    /// The segments of the whole text. There is at least one.
    pub(super) fn all(mut self) -> Segments<SegmentOf<T>> {
        let mut segments = Vec::new();
        while self.scan_segment(usize::MAX, &mut segments) {}
        segments
    }

    /// What `edit` changes in `tree`, in order. There is at least one patch.
    pub(super) fn patches(
        mut self,
        tree: &Tree<SegmentOf<T>>,
        edit: &Edit,
    ) -> Vec<Patch<SegmentOf<T>>> {
        let (mut patches, mut done) = (Vec::new(), 0);
        for first in tree.search(|before, own| edit.touches(before, own)) {
            let (before, start) = (first.before, first.before.segments);
            if start < done {
                continue;
            }
            let (at, mut modes) = (edit.moved(before.bytes), self.scanner.place.modes.clone());
            self.stacks.skip(tree, done..start, edit, &mut modes);
            modes.change(ModeChange::Switch(first.segment.mode), at..at);
            self.scanner.extras.clone_from(&first.segment.extras);
            self.scanner.input.widen_to(at);
            self.scanner.set_place(Place::new(at..at, modes));
            self.window = window_after(first.own.bytes);
            let mut segments = Vec::new();
            let rest = self.scan_until_agreement(tree.starting_at(start), edit, &mut segments);
            done = rest.unwrap_or(tree.summary.segments);
            patches.push(Patch { before, replaced: start..done, segments });
        }
        patches
    }

    /// Scans into `segments` until the scanner is at the start of one of the `old` segments, in the
    /// state that this segment has recorded. It gives the index of that segment, or `None` if the
    /// text ends first.
    fn scan_until_agreement<'t>(
        &mut self,
        old: impl Iterator<Item = Located<'t, SegmentOf<T>>>,
        edit: &Edit,
        segments: &mut Segments<SegmentOf<T>>,
    ) -> Option<usize>
    where
        SegmentOf<T>: 't,
    {
        for old in old {
            if !edit.touches(&old.before, old.own) {
                let start = edit.moved(old.before.bytes);
                while self.offset() < start {
                    self.scan_segment(start, segments).then_some(())?;
                }
                if self.offset() == start
                    && segments.last().is_some_and(|(last, _)| last.items >= FEWEST_ITEMS)
                    && self.scanner.place.mode() == old.segment.mode
                    && self.stacks.agree()
                    && self.scanner.extras == old.segment.extras
                {
                    return Some(old.before.segments);
                }
            }
            self.stacks.pass_old(&old);
        }
        while self.scan_segment(usize::MAX, segments) {}
        None
    }

    #[inline(always)]
    fn offset(&self) -> usize {
        self.scanner.place.span().end
    }

    /// Adds a segment that is full or reaches `goal`, and says whether the text goes on after it.
    fn scan_segment(&mut self, goal: usize, segments: &mut Segments<SegmentOf<T>>) -> bool {
        let (base, mode) = (self.offset(), self.scanner.place.mode());
        let mut segment = Segment::new(mode, self.scanner.extras.clone(), SEGMENT_ITEMS);
        let scanner = &mut self.scanner;
        scanner.input.widen_to(base.saturating_add(self.window));
        let mut holds_offset = false;
        let goes_on = loop {
            let Some(item) = scanner.next() else { break false };
            let span = scanner.place.span();
            let token =
                item.map_err(|error| holds_offset |= segment.push_error(error, span.clone()));
            segment.push(token.ok().map(T::from_token), span.clone(), base);
            // A segment records only the modes and the extras. So the next one cannot start while
            // an item is peeked, or among the items at the end of the input.
            if (segment.len() >= SEGMENT_ITEMS || span.end >= goal)
                && !scanner.has_peeked()
                && (base + 1..self.length).contains(&span.end)
            {
                break true;
            }
        };
        let reads = scanner.input.take_dependencies();
        let (reach, looks_back) = reads.expect("a callback replaced the source of a token list");
        let looks_back = looks_back || holds_offset;
        let bytes = if goes_on { self.offset() } else { self.length } - base;
        let reach = if reach == usize::MAX { reach } else { reach - base };
        let kept_pushes;
        (kept_pushes, segment.pushes) = self.stacks.pass_new(&self.scanner.place.modes, base);
        let own =
            Summary { segments: 1, items: segment.len(), bytes, reach, looks_back, kept_pushes };
        self.window = window_after(bytes);
        match segments.last_mut() {
            Some((summary, last))
                if summary.items.min(own.items) < FEWEST_ITEMS
                    && summary.items < SEGMENT_ITEMS + FEWEST_ITEMS =>
            {
                last.append(summary, segment, &own);
            }
            _ => segments.push((own, Box::new(segment))),
        }
        if let Some((_, last)) = segments.last_mut() {
            last.shrink_to_fit();
        }
        goes_on
    }
}

fn window_after(segment_bytes: usize) -> usize {
    segment_bytes.saturating_mul(2).clamp(NARROWEST_WINDOW, WIDEST_WINDOW)
}

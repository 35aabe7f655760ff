//! Scanning text into blocks: all of it, or what an edit has touched.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use super::block::Block;
use super::edit::Edit;
use super::stacks::Stacks;
use super::summary::Summary;
use super::tree::{Placed, Tree};
use crate::scanner::{Place, Reads, Watch};
use crate::{Lexer, Scanner};

/// The items of a new block. Fewer would take more memory, and more would make an edit scan more.
const BLOCK_ITEMS: usize = 32;

/// A block of fewer items joins its neighbor, so that edits do not break the list into crumbs.
const FEWEST_ITEMS: usize = BLOCK_ITEMS / 2;

/// The bounds on how far the window is opened for a block. A match that runs into its end is slow, and
/// an edit inside it scans the block again.
const NARROWEST_WINDOW: usize = 64;
const WIDEST_WINDOW: usize = 512;

pub(super) type BlockOf<'s, T> = Block<T, <T as Lexer<'s>>::Error, <T as Lexer<'s>>::Extras>;

/// Blocks that are not yet in a tree.
type Blocks<B> = Vec<(Summary, Box<B>)>;

/// New blocks, and the old ones that they stand for.
pub(super) struct Patch<B> {
    /// All the old blocks before them.
    pub(super) before: Summary,
    pub(super) replaced: Range<usize>,
    pub(super) blocks: Blocks<B>,
}

pub(super) struct Rescan<'s, T: Lexer<'s>> {
    scanner: Scanner<'s, T>,
    stacks: Stacks,
    /// How far to open the window for the next block: a guess from the length of the last.
    window: usize,
    length: usize,
}

impl<'s, T: Lexer<'s, Extras: Clone + PartialEq, Error: 'static>> Rescan<'s, T> {
    #[track_caller]
    pub(super) fn new(watch: &'s Watch<'s, T::Source>, length: usize, extras: T::Extras) -> Self {
        assert!(u32::try_from(length).is_ok(), "a token list holds less than 4 GiB of text");
        let scanner = Scanner::watched(watch, extras);
        Self { scanner, stacks: Stacks::default(), window: NARROWEST_WINDOW, length }
    }

    /// The blocks of the whole text. There is at least one.
    pub(super) fn all(mut self) -> Blocks<BlockOf<'s, T>> {
        let mut blocks = Vec::new();
        while self.scan_block(usize::MAX, &mut blocks) {}
        blocks
    }

    /// What `edit` changes in `tree`, in order. There is at least one patch.
    pub(super) fn patches(
        mut self,
        tree: &Tree<BlockOf<'s, T>>,
        edit: &Edit,
    ) -> Vec<Patch<BlockOf<'s, T>>> {
        let (mut patches, mut done) = (Vec::new(), 0);
        for first in tree.search(|before, own| edit.touches(before, own)) {
            let (before, start) = (first.before, first.before.blocks);
            if start < done {
                continue;
            }
            let (at, mut modes) =
                (edit.moved(before.bytes), self.scanner.cursor.place().modes.clone());
            self.stacks.skip(tree, done..start, edit, &mut modes);
            modes.current = first.block.mode;
            self.scanner.extras.clone_from(&first.block.extras);
            self.scanner.widen_to(at);
            self.scanner.move_by(|place| *place = Place::new(at..at, modes));
            self.window = window_after(first.own.bytes);
            let mut blocks = Vec::new();
            let rest = self.scan_until_agreement(tree.starting_at(start), edit, &mut blocks);
            done = rest.unwrap_or(tree.summary.blocks);
            patches.push(Patch { before, replaced: start..done, blocks });
        }
        patches
    }

    /// Gives the index of the first of the `old` blocks that still holds, unless the text ends first.
    fn scan_until_agreement<'t>(
        &mut self,
        old: impl Iterator<Item = Placed<'t, BlockOf<'s, T>>>,
        edit: &Edit,
        blocks: &mut Blocks<BlockOf<'s, T>>,
    ) -> Option<usize>
    where
        BlockOf<'s, T>: 't,
    {
        for old in old {
            if !edit.touches(&old.before, old.own) {
                let start = edit.moved(old.before.bytes);
                while self.position() < start {
                    self.scan_block(start, blocks).then_some(())?;
                }
                if self.position() == start
                    && blocks.last().is_some_and(|(last, _)| last.items >= FEWEST_ITEMS)
                    && self.scanner.cursor.mode() == old.block.mode
                    && self.stacks.agree()
                    && self.scanner.extras == old.block.extras
                {
                    return Some(old.before.blocks);
                }
            }
            self.stacks.pass_old(&old);
        }
        while self.scan_block(usize::MAX, blocks) {}
        None
    }

    #[inline(always)]
    fn position(&self) -> usize {
        self.scanner.cursor.span().end
    }

    /// Adds a block that is full or reaches `goal`, and says whether the text goes on after it.
    fn scan_block(&mut self, goal: usize, blocks: &mut Blocks<BlockOf<'s, T>>) -> bool {
        let (base, mode) = (self.position(), self.scanner.cursor.mode());
        let mut block = Block::new(mode, self.scanner.extras.clone(), BLOCK_ITEMS);
        let scanner = &mut self.scanner;
        scanner.widen_to(base.saturating_add(self.window));
        let goes_on = loop {
            let Some(item) = scanner.next() else { break false };
            let span = scanner.cursor.span();
            let token = item.map_err(|error| {
                if block.push_error(error, span.clone()) {
                    scanner.note_looking_back();
                }
            });
            block.push(token.ok(), span.clone(), base);
            // With an item peeked, or at the end, the place and the extras are not all the state.
            if (block.len() >= BLOCK_ITEMS || span.end >= goal)
                && !scanner.has_peeked()
                && (base + 1..self.length).contains(&span.end)
            {
                break true;
            }
        };
        let Reads { reach, looks_back } = scanner.take_reads();
        let bytes = if goes_on { self.position() } else { self.length } - base;
        let reach = if reach == usize::MAX { reach } else { reach - base };
        let kept_pushes;
        (kept_pushes, block.pushes) =
            self.stacks.pass_new(&self.scanner.cursor.place().modes, base);
        let own = Summary { blocks: 1, items: block.len(), bytes, reach, looks_back, kept_pushes };
        self.window = window_after(bytes);
        match blocks.last_mut() {
            Some((summary, last))
                if summary.items.min(own.items) < FEWEST_ITEMS
                    && summary.items < BLOCK_ITEMS + FEWEST_ITEMS =>
            {
                last.append(summary, block, &own);
            }
            _ => blocks.push((own, Box::new(block))),
        }
        blocks.last_mut().into_iter().for_each(|(_, last)| last.shrink_to_fit());
        goes_on
    }
}

fn window_after(block_bytes: usize) -> usize {
    block_bytes.saturating_mul(2).clamp(NARROWEST_WINDOW, WIDEST_WINDOW)
}

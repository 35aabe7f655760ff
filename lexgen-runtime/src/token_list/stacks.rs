//! Compares the mode stack of a new scan with that of the old scan.
//!
//! A segment stores only what it does to the stack: how many of the open pushes it keeps, and which
//! pushes it adds. So no segment holds an offset from another segment. Comparing the stacks then
//! takes constant time for each segment, however deep they are.

use alloc::vec::Vec;

use super::edit::Edit;
use super::segment::{Segment, shifted_push};
use super::tree::{Located, Tree};
use crate::modes::{ModeState, OpenPush};

#[derive(Default)]
pub(super) struct StackPair {
    /// The open pushes at the end of the last new segment, from the outermost.
    new: Vec<OpenPush>,
    /// The open pushes at the end of the last old segment that the scan has passed.
    old: Vec<OpenPush>,
    /// How many pushes at the bottom of the two stacks are known to agree.
    alike: usize,
}

impl StackPair {
    /// Updates the new stack to `modes`, at the end of a new segment that starts at `base`. It
    /// gives the number of pushes that the segment has kept open, and the pushes that it has added.
    #[inline]
    pub(super) fn pass_new(&mut self, modes: &ModeState, base: usize) -> (usize, Vec<OpenPush>) {
        let is_added = |push: &OpenPush| self.new.get(push.depth) != Some(push);
        let mut added = Vec::from_iter(modes.open_pushes().take_while(is_added));
        added.reverse();
        let kept = modes.depth() - added.len();
        self.alike = self.alike.min(kept);
        self.new.truncate(kept);
        self.new.extend_from_slice(&added);
        added.iter_mut().for_each(|push| *push = shifted_push(push, base.wrapping_neg()));
        (kept, added)
    }

    /// Updates the old stack to the end of the segment `old`.
    pub(super) fn pass_old<T, E, X>(&mut self, old: &Located<'_, Segment<T, E, X>>) {
        self.alike = self.alike.min(old.own.kept_pushes);
        self.old.truncate(old.own.kept_pushes);
        self.old.extend_from_slice(&old.segment.pushes);
    }

    /// Whether pops would go back to the same modes in both.
    pub(super) fn agree(&mut self) -> bool {
        let pairs = self.new[self.alike..].iter().zip(&self.old[self.alike..]);
        self.alike += pairs.take_while(|(new, old)| new.outer_mode == old.outer_mode).count();
        self.alike == self.new.len() && self.alike == self.old.len()
    }

    /// Passes over the old segments with these indices, which need no new scan. It applies their
    /// pops and pushes to both stacks and to the scanner's `modes`. The stacks must agree
    /// beforehand.
    ///
    /// It works from the last segment backwards, and visits only the segments that decide which
    /// pushes are open at the end.
    pub(super) fn skip<T, E, X>(
        &mut self,
        tree: &Tree<Segment<T, E, X>>,
        mut segments: core::ops::Range<usize>,
        edit: &Edit,
        modes: &mut ModeState,
    ) {
        debug_assert!(self.alike == self.new.len() && self.alike == self.old.len());
        let (mut kept, mut added) = (usize::MAX, Vec::new());
        while let Some(index) =
            tree.last_before(segments.end, &|summary| summary.kept_pushes < kept)
            && index >= segments.start
            && let Some(Located { before, own, segment }) = tree.starting_at(index).next()
        {
            let open = segment.pushes.iter().take(kept - own.kept_pushes).rev();
            added.extend(open.map(|push| shifted_push(push, edit.moved(before.bytes))));
            (kept, segments.end) = (own.kept_pushes, index);
        }
        added.reverse();
        modes.reopen(kept, &added);
        for stack in [&mut self.new, &mut self.old] {
            stack.truncate(kept);
            stack.extend_from_slice(&added);
        }
        self.alike = self.new.len();
    }
}

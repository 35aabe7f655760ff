//! A B-tree of segments. No node stores an offset or an index: those come from adding up the
//! summaries of all that lies before it.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::mem::take;
use core::ops::Range;

use super::summary::Summary;

/// The most children that a node can have. Nodes with few children are not merged, since they never
/// make the tree taller.
const WIDEST: usize = 16;

/// A tree of segments of type `B`, all at the same depth.
#[derive(Clone)]
pub(super) struct Tree<B> {
    pub(super) summary: Summary,
    content: Content<B>,
}

#[derive(Clone)]
enum Content<B> {
    Segment(Box<B>),
    Children(Vec<Tree<B>>),
}

/// A segment, with the summaries that say where it is.
pub(super) struct Located<'t, B> {
    /// All the segments before it.
    pub(super) before: Summary,
    pub(super) own: &'t Summary,
    pub(super) segment: &'t B,
}

impl<B> Tree<B> {
    pub(super) fn leaf((summary, segment): (Summary, Box<B>)) -> Self {
        Self { summary, content: Content::Segment(segment) }
    }

    /// The tree over `nodes`, which have the same height.
    pub(super) fn new(mut nodes: Vec<Self>) -> Self {
        while nodes.len() > WIDEST {
            nodes = Self::grouped(nodes);
        }
        Self { summary: sum(&nodes), content: Content::Children(nodes) }
    }

    /// Groups `nodes` under as few parents as possible, each with about the same number of
    /// children.
    fn grouped(nodes: Vec<Self>) -> Vec<Self> {
        let (count, mut nodes) = (nodes.len().div_ceil(WIDEST), nodes.into_iter());
        let parent = |left: usize| {
            let width = nodes.len() / left;
            Self::new(nodes.by_ref().take(width).collect())
        };
        (1..=count).rev().map(parent).collect()
    }

    /// Puts `leaves` in place of the segments with these indices, of which there is at least one.
    pub(super) fn splice(
        &mut self,
        segments: Range<usize>,
        mut leaves: impl Iterator<Item = Self>,
    ) {
        debug_assert!(!segments.is_empty() && segments.end <= self.summary.segments);
        self.splice_below(segments, &mut leaves);
        while let Content::Children(children) = &mut self.content {
            *self = match &mut children[..] {
                [Self { content: Content::Children(only), .. }] => Self::new(take(only)),
                all if all.len() > WIDEST => Self::new(take(children)),
                _ => return,
            };
        }
    }

    /// The recursive part of `splice`. It may leave this node with no children or with too many,
    /// which the caller mends.
    fn splice_below(&mut self, segments: Range<usize>, leaves: &mut impl Iterator<Item = Self>) {
        let Content::Children(children) = &mut self.content else { return };
        if let Some(Self { content: Content::Segment(_), .. }) = children.first() {
            children.splice(segments.start..segments.end.min(children.len()), leaves);
        } else {
            let (mut index, mut start) = (0, 0);
            while let Some(child) = children.get_mut(index).filter(|_| start < segments.end) {
                let inside = segments.start.saturating_sub(start)..segments.end - start;
                start += child.summary.segments;
                if segments.start < start {
                    child.splice_below(inside, leaves);
                    if let Content::Children(nodes) = &mut child.content
                        && !(1..=WIDEST).contains(&nodes.len())
                    {
                        let parents = Self::grouped(take(nodes));
                        let count = parents.len();
                        children.splice(index..=index, parents);
                        index += count;
                        continue;
                    }
                }
                index += 1;
            }
        }
        self.summary = sum(children);
    }

    /// The segments for which `is_wanted(before, own)` holds, in order. The test is also applied to
    /// the summary of each subtree, and a subtree that fails it is passed over. So it must hold for
    /// every subtree that has a wanted segment.
    pub(super) fn search(
        &self,
        is_wanted: impl Fn(&Summary, &Summary) -> bool,
    ) -> impl Iterator<Item = Located<'_, B>> {
        let (mut path, mut passed) = (Vec::with_capacity(8), Summary::EMPTY);
        path.push(core::slice::from_ref(self).iter());
        core::iter::from_fn(move || {
            loop {
                let Some(Self { summary: own, content }) = path.last_mut()?.next() else {
                    path.pop();
                    continue;
                };
                match content {
                    _ if !is_wanted(&passed, own) => passed = passed.then(own),
                    Content::Children(children) => path.push(children.iter()),
                    Content::Segment(segment) => {
                        let before = passed;
                        passed = passed.then(own);
                        return Some(Located { before, own, segment: &**segment });
                    }
                }
            }
        })
    }

    /// The segments from this index on.
    pub(super) fn starting_at(&self, index: usize) -> impl Iterator<Item = Located<'_, B>> {
        self.search(move |before, own| before.segments + own.segments > index)
    }

    /// The index of the last segment before `end` for which `is_wanted` holds, as in
    /// [`search`](Self::search).
    pub(super) fn last_before(
        &self,
        end: usize,
        is_wanted: &impl Fn(&Summary) -> bool,
    ) -> Option<usize> {
        if end == 0 || !is_wanted(&self.summary) {
            return None;
        }
        let Content::Children(children) = &self.content else { return Some(0) };
        let mut start = self.summary.segments;
        children.iter().rev().find_map(|child| {
            start -= child.summary.segments;
            Some(start + child.last_before(end.saturating_sub(start), is_wanted)?)
        })
    }
}

fn sum<B>(nodes: &[Tree<B>]) -> Summary {
    nodes.iter().fold(Summary::EMPTY, |sum, node| sum.then(&node.summary))
}

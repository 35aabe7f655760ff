//! Which items an edit has changed.

use alloc::vec::Vec;
use core::ops::Range;

use super::edit::Edit;
use super::rescan::Patch;
use super::segment::{Item, Segment, shifted, span_of};
use super::tree::Tree;

/// Which items [`TokenList::edit`](crate::TokenList::edit) has changed, as two ranges of indices
/// that are as small as possible. Both ranges start at the same index. The items before them are
/// unchanged, and the items after them have only moved.
///
/// Items are compared by their token or error and their span, and not by their text. So both ranges
/// are empty when a name is overwritten with another name of the same length.
///
/// ```
/// # use lexgen::{Lexer, TokenList};
/// # #[derive(Lexer, Clone, Debug, PartialEq)]
/// # #[lexer(skip " ")]
/// # enum Token { #[regex("[a-z]+")] Word }
/// let mut list = TokenList::<Token>::new("to be or");
/// let split = list.edit("to b e or", 4..4, 1);
/// assert_eq!((split.removed, split.inserted), (1..2, 1..3));
/// let overwritten = list.edit("go b e or", 0..1, 1);
/// assert!(overwritten.removed.is_empty() && overwritten.inserted.is_empty());
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Change {
    /// The old items that are gone.
    pub removed: Range<usize>,
    /// The new items that replace them.
    pub inserted: Range<usize>,
}

impl Change {
    /// The change that `patches` will make to `tree`. They have not been applied yet.
    pub(super) fn of<T: Clone + PartialEq, E: Clone + PartialEq + 'static, X>(
        patches: &[Patch<Segment<T, E, X>>],
        tree: &Tree<Segment<T, E, X>>,
        edit: &Edit,
    ) -> Self {
        let sides = Vec::from_iter(patches.iter().map(|patch| OldAndNew::of(patch, tree, edit)));
        let old_count = tree.summary.items;
        let new_count =
            sides.iter().fold(old_count, |sum, at| sum - count(&at.old) + count(&at.new));

        // Count the items that are unchanged at the front, and those that have only moved at the
        // back. An item between two patches is unchanged if it is before the edit, and has moved if
        // it is after it.
        let at_edit = patches.iter().rposition(|patch| patch.before.bytes <= edit.replaced.start);
        let at_edit = at_edit.expect("an edit touches the segment that it is in");
        let (up_to, from) = match edit.growth {
            0 => (&sides[..], &sides[..]),
            _ => (&sides[..=at_edit], &sides[at_edit..]),
        };
        let (mut front, mut back) = (0, 0);
        for OldAndNew { start, old, new } in up_to {
            let same = same_items(items(old), items(new), 0, edit);
            front = start + same;
            if same < count(old).max(count(new)) {
                break;
            }
        }
        for OldAndNew { start, old, new } in from.iter().rev() {
            let same = same_items(items(old).rev(), items(new).rev(), edit.growth, edit);
            back = old_count - (start + count(old) - same);
            if same < count(old).max(count(new)) {
                break;
            }
        }

        // Where items repeat, as when `a a` becomes `a a a`, the front and the back overlap. The
        // change is then taken to be at the edit.
        let fewer = old_count.min(new_count);
        if front + back > fewer {
            let OldAndNew { start, old, .. } = &sides[at_edit];
            let earlier = items(old).take_while(|(_, span)| span.end <= edit.replaced.start);
            front = (start + earlier.count()).clamp(fewer - back, front);
            back = fewer - front;
        }
        Self { removed: front..old_count - back, inserted: front..new_count - back }
    }
}

/// The old and the new segments of a patch, each with its offset.
struct OldAndNew<'t, B> {
    /// The old index of the first item.
    start: usize,
    old: Vec<(usize, &'t B)>,
    new: Vec<(usize, &'t B)>,
}

impl<'t, B> OldAndNew<'t, B> {
    fn of(patch: &'t Patch<B>, tree: &'t Tree<B>, edit: &Edit) -> Self {
        let old = tree.starting_at(patch.replaced.start).take(patch.replaced.len());
        let mut end = edit.moved(patch.before.bytes);
        let new = patch.segments.iter().map(|(summary, segment)| {
            end += summary.bytes;
            (end - summary.bytes, &**segment)
        });
        let old = old.map(|located| (located.before.bytes, located.segment));
        Self { start: patch.before.items, old: old.collect(), new: new.collect() }
    }
}

fn count<T, E: Clone + 'static, X>(segments: &[(usize, &Segment<T, E, X>)]) -> usize {
    segments.iter().map(|(_, segment)| segment.len()).sum()
}

fn items<T: Clone, E: Clone + 'static, X>(
    segments: &[(usize, &Segment<T, E, X>)],
) -> impl DoubleEndedIterator<Item = Item<T, E>> {
    segments.iter().flat_map(|&(base, segment)| segment.items(base))
}

/// How many items at the start of `old` equal those of `new`, once their spans are moved by
/// `shift`.
fn same_items<T: PartialEq, E: PartialEq + 'static>(
    old: impl Iterator<Item = Item<T, E>>,
    new: impl Iterator<Item = Item<T, E>>,
    shift: usize,
    edit: &Edit,
) -> usize {
    let moved = old.map(|(mut item, span)| {
        // An unclosed-mode error points at its opener, which may lie before the edit.
        if let Some(inner) = item.as_mut().err().and_then(span_of)
            && (*inner == span || inner.start >= edit.replaced.end)
        {
            *inner = shifted(inner, shift);
        }
        (item, shifted(&span, shift))
    });
    moved.zip(new).take_while(|(old, new)| old == new).count()
}

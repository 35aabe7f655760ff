//! The items of a text that changes.
//!
//! The items are stored in [`segment`]s of a few dozen. Each segment records the scanner's state at
//! its start, and how far the scan read to find its items. Offsets count from the start of their
//! segment, and the segments are the leaves of a [`tree`]. So an edit need not update the items
//! after it.
//!
//! An edit [`rescan`]s each segment that depends on the replaced text. The scan goes on until it
//! reaches the start of an old segment, in the state that this segment has recorded.

mod change;
mod edit;
mod lookup;
mod owned;
mod rescan;
mod segment;
mod stacks;
mod summary;
mod tree;

pub use change::Change;

use crate::Span;
use crate::listed::{Listed, ListedFrom};
use edit::Edit;
use owned::OwnsItsText;
use rescan::{Rescan, host};
use segment::{ErrorOf, ExtrasOf, SegmentOf, SourceOf};
use tree::Tree;

/// The items of a text that changes, for editors. After each [`edit`](Self::edit) the list has the
/// same items that a fresh scan would give, but it scans again only what the edit can have changed.
///
/// The list neither owns nor borrows the text, so its tokens cannot borrow from the text either. If
/// your tokens borrow, add `#[lexer(kind = Kind)]` and make a `TokenList<Kind>`. The callbacks
/// still run, and the values that they give are dropped.
///
/// The extras are part of the scan's state, and must be `Clone + PartialEq`. A callback's result
/// may depend only on the extras and on what its scanner tells it. The text must be shorter than 4
/// GiB.
///
/// What a callback asks for decides how often it runs again:
///
/// | It calls | It runs again after an edit |
/// |---|---|
/// | `slice`, `bump`, `bump_through`, `peek`, `next` | near what it read |
/// | `remainder` | anywhere after it |
/// | `before`, `span`, `peek_span`, `capture_span`, `error`, `seek` or `clone` | anywhere before it |
/// | `source` | anywhere |
///
/// # Panics
/// If a callback replaces its scanner with one over another source. A panic leaves the list as it was.
///
/// # Examples
/// ```
/// use lexgen::{Lexer, TokenList};
///
/// #[derive(Lexer, Clone, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
///     #[regex("[0-9]+", |s| s.slice().parse())]
///     Number(u32),
/// }
///
/// let mut text = String::from("let x be");
/// let mut list = TokenList::<Token>::new(&text);
/// text.replace_range(4..5, "42");
/// let change = list.edit(&text, 4..5, 2);
/// assert_eq!((change.removed, change.inserted), (1..2, 1..2));
/// assert_eq!(list.at(5), Some((Ok(Token::Number(42)), 4..6)));
/// assert!(list.iter().eq(Token::lexer(&text).spanned()));
/// ```
pub struct TokenList<T: Listed> {
    tree: Tree<SegmentOf<T>>,
}

impl<T: Listed> TokenList<T>
where
    ExtrasOf<T>: Clone + PartialEq,
    ErrorOf<T>: 'static,
{
    /// Scans `text`.
    ///
    /// # Panics
    /// If it has 4 GiB or more.
    #[track_caller]
    pub fn new<How>(text: &SourceOf<T>) -> Self
    where
        T: OwnsItsText<How>,
        ExtrasOf<T>: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// [`new`](Self::new), with these extras at the start of the text.
    #[track_caller]
    pub fn with_extras<How>(text: &SourceOf<T>, extras: ExtrasOf<T>) -> Self
    where
        T: OwnsItsText<How>,
    {
        let host = host(text);
        let segments = Rescan::<T>::new(text, &host, extras).all();
        Self { tree: Tree::new(segments.into_iter().map(Tree::leaf).collect()) }
    }

    /// Updates the list after an edit. `text` is the new text, in which `inserted` new bytes have
    /// replaced the range `replaced` of the old text.
    ///
    /// This scans what the edit changes, and a few dozen items around it. The rest of the work
    /// grows with the logarithm of the number of items, and with the depth of the mode stack at the
    /// edit.
    ///
    /// # Panics
    /// If `replaced` is not a range of the old text, if the lengths do not add up to that of `text`,
    /// if the edit cuts a character, or if `text` has 4 GiB or more. The list is then as it was.
    #[track_caller]
    pub fn edit(&mut self, text: &SourceOf<T>, replaced: Span, inserted: usize) -> Change
    where
        T: for<'s> ListedFrom<'s> + Clone + PartialEq,
    {
        let edit = Edit::new(self.tree.summary.bytes, text, replaced, inserted);
        let first = self.tree.starting_at(0).next().expect("even an empty text has a segment");
        let (host, extras) = (host(text), first.segment.extras.clone());
        let patches = Rescan::<T>::new(text, &host, extras).patches(&self.tree, &edit);
        let change = Change::of(&patches, &self.tree, &edit);
        for patch in patches.into_iter().rev() {
            self.tree.splice(patch.replaced, patch.segments.into_iter().map(Tree::leaf));
        }
        change
    }
}

impl<T: Listed + Clone> Clone for TokenList<T>
where
    ExtrasOf<T>: Clone,
{
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone() }
    }
}

//! The items of a text that changes.
//!
//! They lie in [`block`]s of a few dozen, each with the state that a scan starts from there and with
//! how far it has read. Offsets count from the start of their block, and the blocks are the leaves of
//! a [`tree`], so an edit moves nothing. It [`rescan`]s each block that it touches, and goes on until
//! it comes to an old block in that block's state.

mod block;
mod change;
mod edit;
mod lookup;
mod rescan;
mod stacks;
mod summary;
mod tree;

use alloc::vec::Vec;

pub use change::Change;

use crate::scanner::Watch;
use crate::{Lexer, Span, Streamable};
use block::Block;
use edit::Edit;
use rescan::{BlockOf, Patch, Rescan};
use tree::Tree;

/// The items of a text that changes, for editors. After any [`edit`](Self::edit) they are those of a
/// fresh scan, though only what the edit can have changed is scanned again.
///
/// It neither owns nor borrows the text, so its tokens cannot borrow either. The extras are part of
/// the scan's state, and must be `Clone + PartialEq`. A callback's result may depend only on them and
/// on its scanner. The text must be shorter than 4 GiB.
///
/// What a callback asks for decides how often it runs again:
///
/// | It calls | It runs again after an edit |
/// |---|---|
/// | `slice`, `bump`, `bump_through`, `peek`, `next` | near what it read |
/// | `remainder` | anywhere after it |
/// | `before`, `span`, `peek_span`, `capture_span`, `error`, `seek`, `clone` or `morph` | anywhere before it |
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
pub struct TokenList<T: Lexer<'static>> {
    tree: Tree<BlockOf<'static, T>>,
}

impl<T> TokenList<T>
where
    T: Lexer<'static, Extras: Clone + PartialEq, Error: 'static>,
    T: for<'s> Streamable<'s, Token = T>,
{
    /// Scans `text`.
    ///
    /// # Panics
    /// If it has 4 GiB or more.
    #[track_caller]
    pub fn new(text: &<T as Lexer<'static>>::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(text, Default::default())
    }

    /// [`new`](Self::new), with these extras at the start of the text.
    #[track_caller]
    pub fn with_extras(text: &T::Source, extras: T::Extras) -> Self {
        let watch = Watch::new(text);
        Self { tree: scanned::<T>(&watch, text.as_ref().len(), extras) }
    }

    /// Follows an edit that has made `text` by putting `inserted` bytes in place of the bytes
    /// `replaced` of the old text.
    ///
    /// The time is that of scanning what the edit changes and a few dozen items around it, plus the
    /// logarithm of the number of items and the depth of the mode stack there.
    ///
    /// # Panics
    /// If `replaced` is not a range of the old text, if the lengths do not add up to that of `text`,
    /// if the edit cuts a character, or if `text` has 4 GiB or more. The list is then as it was.
    #[track_caller]
    pub fn edit(&mut self, text: &T::Source, replaced: Span, inserted: usize) -> Change
    where
        T: Clone + PartialEq,
    {
        let edit = Edit::new(self.tree.summary.bytes, text, replaced, inserted);
        let watch = Watch::new(text);
        let patches = rescanned::<T>(&watch, text.as_ref().len(), &self.tree, &edit);
        let change = Change::of(&patches, &self.tree, &edit);
        for patch in patches.into_iter().rev() {
            self.tree.splice(patch.replaced, patch.blocks.into_iter().map(Tree::leaf));
        }
        change
    }
}

// These two name the lifetime of one scan.

type BlockFor<'s, T> = Block<
    <T as Streamable<'s>>::Token,
    <T as Lexer<'static>>::Error,
    <T as Lexer<'static>>::Extras,
>;

#[track_caller]
fn scanned<'s, T: Streamable<'s, Extras: Clone + PartialEq, Error: 'static>>(
    watch: &'s Watch<'s, T::Source>,
    length: usize,
    extras: T::Extras,
) -> Tree<BlockFor<'s, T>> {
    let blocks = Rescan::<T::Token>::new(watch, length, extras).all();
    Tree::new(blocks.into_iter().map(Tree::leaf).collect())
}

#[track_caller]
fn rescanned<'s, T: Streamable<'s, Extras: Clone + PartialEq, Error: 'static>>(
    watch: &'s Watch<'s, T::Source>,
    length: usize,
    tree: &Tree<BlockFor<'s, T>>,
    edit: &Edit,
) -> Vec<Patch<BlockFor<'s, T>>> {
    let first = tree.starting_at(0).next().expect("even an empty text has a block");
    Rescan::<T::Token>::new(watch, length, first.block.extras.clone()).patches(tree, edit)
}

impl<T: Lexer<'static, Extras: Clone> + Clone> Clone for TokenList<T> {
    fn clone(&self) -> Self {
        Self { tree: self.tree.clone() }
    }
}

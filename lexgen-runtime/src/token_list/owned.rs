//! The compile error for a list of tokens that borrow.

use crate::listed::ListedFrom;

/// An element that can be made from a text of any lifetime. `How` is always inferred.
///
/// The second impl never applies, and is there only for the error message. With a single impl,
/// rustc would pick it even for a token that borrows, and later complain about lifetimes. With two,
/// rustc tests both first, and gives the message below when neither fits.
#[doc(hidden)]
#[diagnostic::on_unimplemented(
    message = "a `TokenList` cannot hold `{Self}`, which borrows from the text",
    label = "a list outlives each version of its text",
    note = "add `#[lexer(kind = Kind)]` to the enum, and use `TokenList<Kind>`",
    note = "neither the extras nor the error type may borrow from the text"
)]
pub trait OwnsItsText<How>: for<'s> ListedFrom<'s> {}

#[diagnostic::do_not_recommend]
impl<T: for<'s> ListedFrom<'s>> OwnsItsText<()> for T {}

#[diagnostic::do_not_recommend]
impl<T: for<'s> ListedFrom<'s> + Never> OwnsItsText<bool> for T {}

/// No type has this trait.
#[doc(hidden)]
pub trait Never {}

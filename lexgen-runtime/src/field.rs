//! The types that a field can have without a callback.

use core::marker::PhantomData;
use core::str::FromStr;

use crate::Span;

/// A type of field that can be filled from a match or a named group. `How` only keeps the impls
/// from overlapping, and is always inferred.
#[diagnostic::on_unimplemented(
    message = "with no callback, a field of type `{Self}` cannot be made from its text",
    label = "make it `{Text}`, `Span`, a type with `FromStr`, or an `Option` of one of those",
    note = "a variant with one unnamed field may instead give each of its rules a callback that returns `{Self}`"
)]
pub trait Field<Text, How>: Sized {
    /// Makes the field from a group, or gives `None` if the text cannot be parsed. `group` is
    /// `None` if the group took no part in the match.
    ///
    /// The span comes from a function, because a token list must know whether a token depends on
    /// its own offset.
    fn from_group(group: Option<(Text, impl FnOnce() -> Span)>) -> Option<Self>;
}

#[derive(Debug)]
pub struct AsText;

#[derive(Debug)]
pub struct AsSpan;

#[derive(Debug)]
pub struct Parsed;

#[derive(Debug)]
pub struct Optional<How>(PhantomData<How>);

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> Field<&'s S, AsText> for &'s S {
    #[inline(always)]
    fn from_group(group: Option<(Self, impl FnOnce() -> Span)>) -> Option<Self> {
        Some(group?.0)
    }
}

#[diagnostic::do_not_recommend]
impl<Text> Field<Text, AsSpan> for Span {
    #[inline(always)]
    fn from_group(group: Option<(Text, impl FnOnce() -> Span)>) -> Option<Self> {
        Some(group?.1())
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<&str, Parsed> for F {
    #[inline(always)]
    fn from_group(group: Option<(&str, impl FnOnce() -> Span)>) -> Option<Self> {
        group?.0.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<F: FromStr> Field<&[u8], Parsed> for F {
    #[inline(always)]
    fn from_group(group: Option<(&[u8], impl FnOnce() -> Span)>) -> Option<Self> {
        str::from_utf8(group?.0).ok()?.parse().ok()
    }
}

#[diagnostic::do_not_recommend]
impl<Text, How, F: Field<Text, How>> Field<Text, Optional<How>> for Option<F> {
    #[inline(always)]
    fn from_group(group: Option<(Text, impl FnOnce() -> Span)>) -> Option<Self> {
        if group.is_some() { F::from_group(group).map(Some) } else { Some(None) }
    }
}

/// A type of field that can only take the matched text as it is. That applies to any reference, and
/// to the field of the `#[eof]` variant.
#[diagnostic::on_unimplemented(
    message = "with no callback, this field gets the text, which is `{Text}` and not `{Self}`",
    label = "make it `{Text}`",
    note = "or give each of the variant's rules a callback that returns `{Self}`"
)]
pub trait TextField<Text> {
    /// The text itself.
    fn from_text(text: Text) -> Self;
}

#[diagnostic::do_not_recommend]
impl<'s, S: ?Sized> TextField<&'s S> for &'s S {
    #[inline(always)]
    fn from_text(text: Self) -> Self {
        text
    }
}

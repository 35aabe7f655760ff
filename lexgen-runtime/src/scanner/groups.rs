//! The named groups of the current match, for callbacks and for fields.

use lexgen_tables::Captures;

use super::calls::{CallbackContext, FindGroup};
use super::{Lexer, Scanner};
use crate::machine::groups::Groups;
use crate::{Source, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// In a rule's callback, the text of the group `(?<name>...)` in that rule's match.
    ///
    /// It is `None` if the group took no part in the match, if the rule has no group of that name,
    /// or if no callback is running. Moving the scanner does not change the result. Each call reads
    /// the match at most once, and does not allocate.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("#(?<digits>[0-9a-f]+);", |s| u32::from_str_radix(s.capture("digits")?, 16).ok())]
    ///     Colour(u32),
    /// }
    ///
    /// assert!(Token::lexer("#ff;").eq([Ok(Token::Colour(255))]));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn capture(&self, name: &str) -> Option<<T::Source as Source>::Slice<'s>> {
        self.input.get(self.find_group(name)?)
    }

    /// The span of the group whose text [`capture`](Self::capture) gives. Like
    /// [`span`](Self::span), it counts from the start of the input.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[regex("[0-9]+(?<unit>[a-z]+)?", |s| Some(s.capture_span("unit")))]
    ///     Number(Option<lexgen::Span>),
    /// }
    ///
    /// assert!(Token::lexer("1 2px").eq([Ok(Token::Number(None)), Ok(Token::Number(Some(3..5)))]));
    /// ```
    #[inline(always)]
    pub fn capture_span(&self, name: &str) -> Option<Span> {
        Some(self.input.offsets_for_user(self.find_group(name)?))
    }

    #[inline(always)]
    fn find_group(&self, name: &str) -> Option<Span> {
        let CallbackContext::Groups(matched, find) = self.calls.context()? else { return None };
        // A callback may have replaced the source.
        self.input.get(matched.clone())?;
        find(self.input.text().bytes, matched.clone(), name)
    }
}

/// The positions of the current match.
#[inline(always)]
pub fn matched<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> Span {
    scanner.place.span()
}

/// Runs `call`, which runs a callback, and lets that callback ask for the named groups in
/// `matched`.
#[inline(always)]
pub fn offer_groups<'s, T: Lexer<'s>, R>(
    scanner: &mut Scanner<'s, T>,
    matched: Span,
    find: FindGroup,
    call: impl FnOnce(&mut Scanner<'s, T>) -> R,
) -> R {
    scanner.with_context(CallbackContext::Groups(matched, find), call)
}

/// The groups in `matched`, for [`group_text`].
#[inline(always)]
pub fn groups_in<'s, 'c, T: Lexer<'s>, const REGISTERS: usize>(
    scanner: &Scanner<'s, T>,
    matched: &Span,
    captures: &Captures<'c>,
    registers: [usize; REGISTERS],
) -> Groups<'c, [usize; REGISTERS]> {
    Groups::find(scanner.input.text().bytes, matched.clone(), captures, registers)
}

/// What a field is made from: the text of a group from [`groups_in`], and a function that gives its
/// span.
#[inline(always)]
pub fn group_text<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
    group: Option<Span>,
) -> Option<(<T::Source as Source>::Slice<'s>, impl FnOnce() -> Span)> {
    let span = group?;
    Some((scanner.input.slice(span.clone()), move || scanner.input.offsets_for_user(span)))
}

/// Like [`group_text`], but for the whole of the current match.
#[inline(always)]
pub fn whole_text<'s, T: Lexer<'s>>(
    scanner: &Scanner<'s, T>,
) -> Option<(<T::Source as Source>::Slice<'s>, impl FnOnce() -> Span)> {
    group_text(scanner, Some(scanner.place.span()))
}

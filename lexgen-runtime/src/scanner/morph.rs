//! Handing the input over to another lexer.

use core::any::TypeId;
use core::mem::take;

use super::place::Place;
use super::rare::{Lazy, Rare};
use super::{Lexer, Scanner};
use crate::machine::Machine;
use crate::machine::matcher::Matcher;
use crate::modes::ModeState;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A scanner for another token type, at the same span. A peeked item is dropped, and its text is
    /// scanned by the new rules.
    ///
    /// The new scanner starts in `Main`. But if an earlier `morph` came from the lexer `U`, then
    /// `U` goes on with the modes that it had. Without the feature `alloc`, only the latest such
    /// lexer is remembered.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(modes(Tag))]
    /// enum Page {
    ///     #[token("<", push = Tag)]
    ///     Open,
    ///     #[token(">", mode = Tag, pop)]
    ///     Close,
    /// }
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Script {
    ///     #[regex("[0-9]+")]
    ///     Number,
    /// }
    ///
    /// let mut page = Page::lexer("<12>");
    /// page.next();
    /// let mut script = page.morph::<Script>();
    /// assert_eq!(script.next(), Some(Ok(Script::Number)));
    /// assert_eq!(script.morph::<Page>().next(), Some(Ok(Page::Close)));
    /// ```
    #[inline(always)]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph) with these extras.
    #[inline(always)]
    pub fn morph_with_extras<U: Lexer<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Scanner<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph) with the default extras.
    #[inline(always)]
    pub fn morph_default_extras<U: Lexer<'s, Source = T::Source, Extras: Default>>(
        self,
    ) -> Scanner<'s, U> {
        self.morph_with_extras(Default::default())
    }

    /// [`morph`](Self::morph) with extras made from the old ones.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// #[derive(Lexer)]
    /// #[lexer(extras = Vec<u8>)]
    /// enum Header {
    ///     #[regex("[0-9]", |s| s.extras.extend(s.slice().bytes()))]
    ///     Digit,
    /// }
    ///
    /// let mut header = Header::lexer("7up");
    /// header.next();
    /// let mut body = header.morph_map_extras::<Token, _>(|digits| assert_eq!(digits, b"7"));
    /// assert_eq!((body.next(), body.slice()), (Some(Ok(Token::Word)), "up"));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn morph_map_extras<U, F>(self, map: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let Self { extras, input, place, calls, outer_lexer, rare, .. } = self;
        let (span, from, to) = (place.span(), T::Machine::IDENTITY, U::Machine::IDENTITY());
        // Going to a second lexer and coming back is common, so neither step needs the rare state.
        let (modes, outer_lexer, rare) = match outer_lexer {
            Some(outer) if outer() == to => (ModeState::MAIN, None, Lazy::NONE),
            None if rare.get().is_none() && place.modes.is_main() => {
                (ModeState::MAIN, (from() != to).then_some(from), Lazy::NONE)
            }
            // Without `alloc`, only the latest lexer is remembered.
            _ => {
                let (modes, rare) = follow_morph(rare, (from, place.modes), to);
                (modes, outer_lexer.filter(|_| cfg!(feature = "alloc") || from() == to), rare)
            }
        };
        let (extras, place, matcher) = (map(extras), Place::new(span, modes), Matcher::NEW);
        Scanner {
            extras,
            input,
            place,
            matcher,
            peeked: None,
            calls,
            outer_lexer,
            rare,
            error_outlives: core::marker::PhantomData,
        }
    }
}

/// The modes and the rare state with which the lexer `to` starts. If an earlier `morph` came from
/// `to`, it gets its modes back. Otherwise the lexer `left`, which this `morph` comes from, is
/// remembered with its modes.
#[cold]
#[inline(never)]
fn follow_morph<'s, Item, NewItem, S: ?Sized, Bits, NewBits>(
    mut old: Lazy<Rare<'s, Item, S, Bits>>,
    left: (fn() -> TypeId, ModeState),
    to: TypeId,
) -> (ModeState, Lazy<Rare<'s, NewItem, S, NewBits>>) {
    let mut lexers = old.get_mut().map(|old| take(&mut old.outer_lexers)).unwrap_or_default();
    let (mut modes, mut new) = (ModeState::MAIN, Lazy::<Rare<'s, NewItem, S, NewBits>>::NONE);
    if lexers.as_slice().iter().any(|(lexer, _)| lexer() == to) {
        let found = core::iter::from_fn(|| lexers.pop()).find(|(lexer, _)| lexer() == to);
        modes = found.map_or(modes, |(_, modes)| modes);
    } else if left.0() != to {
        lexers.push(left);
    }
    if !lexers.as_slice().is_empty() {
        new.get_or_default().outer_lexers = lexers;
    }
    (modes, new)
}

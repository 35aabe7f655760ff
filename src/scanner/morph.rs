//! Handing the input over to another lexer.

use core::any::TypeId;

use super::cursor::Cursor;
use super::place::Place;
use super::state::OuterLexer;
use super::{Lexer, Scanner};
use crate::machine::Machine;
use crate::modes::ModeState;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A scanner for another token type, at the same span. A peeked item is dropped, and its text is
    /// scanned by the new rules.
    ///
    /// It starts in `Main`, unless this is the way back to a lexer that an earlier `morph` left.
    /// That one goes on with the modes that it had. Without `alloc`, only the latest is remembered.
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
    #[inline]
    pub fn morph<U>(self) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        T::Extras: Into<U::Extras>,
    {
        self.morph_map_extras(Into::into)
    }

    /// [`morph`](Self::morph) with these extras.
    #[inline]
    pub fn morph_with_extras<U: Lexer<'s, Source = T::Source>>(
        self,
        extras: U::Extras,
    ) -> Scanner<'s, U> {
        self.morph_map_extras(|_| extras)
    }

    /// [`morph`](Self::morph) with the default extras.
    #[inline]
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
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        // As for a clone.
        self.note_looking_back();
        let Self { extras, input, cursor, calls, mut outer_lexers, .. } = self;
        let (from, to) = (TypeId::of::<T::Machine>(), TypeId::of::<U::Machine>());
        let mut modes = ModeState::new();
        let depth = outer_lexers.iter().position(|outer| outer.machine == to);
        if let Some(depth) = depth {
            let outer = core::iter::from_fn(|| outer_lexers.pop()).nth(depth);
            modes = outer.map_or(modes, |outer| outer.modes);
        } else if from != to {
            outer_lexers.push(OuterLexer { machine: from, modes: cursor.place().modes.clone() });
        }
        let cursor = Cursor::at(Place::new(cursor.span(), modes), U::Machine::EMPTY_MEMO);
        let mut scanner = Scanner::assemble(input, cursor, map(extras));
        (scanner.calls, scanner.outer_lexers) = (calls, outer_lexers);
        scanner
    }
}

//! Handing the input over to another lexer.

use super::{Lexer, Progress, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A scanner for another token type, at the same span and in its mode `Main`.
    /// A peeked item is dropped, and its text is scanned by the new rules.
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
    #[inline]
    pub fn morph_map_extras<U, F>(self, map: F) -> Scanner<'s, U>
    where
        U: Lexer<'s, Source = T::Source>,
        F: FnOnce(T::Extras) -> U::Extras,
    {
        let cursor = &self.progress.cursor;
        let mut progress =
            Progress::new(cursor.head.span.clone(), self.bytes().len(), cursor.is_partial());
        progress.offset = self.progress.offset;
        Scanner::resume(self.source, map(self.extras), progress)
    }
}

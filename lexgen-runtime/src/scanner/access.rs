//! Making a scanner, and asking where it is.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::fmt;
use core::marker::PhantomData;

use super::calls::RunningCallbacks;
use super::input::{After, Input};
use super::place::Place;
use super::rare::Lazy;
#[cfg(feature = "alloc")]
use super::rare::{SavedWork, SavedWorkOf};
use super::{Lexer, Scanner};
use crate::machine::matcher::Matcher;
use crate::modes::ModeState;
use crate::source::known_slice;
use crate::{Source, Span};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// A scanner at the start of `source`.
    #[inline]
    pub fn new(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::with_extras(source, Default::default())
    }

    /// A scanner at the start of `source`, with these extras.
    #[inline]
    pub fn with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::at_start_of(Input::new(source, 0, After::End, None), extras)
    }

    /// A scanner for the first part of a longer input. It gives `None` at the first item that more
    /// input could change, and leaves that text in the [`remainder`](Self::remainder).
    /// [`set_modes`](Self::set_modes) carries the modes over to the scanner for the next part.
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut scanner = lexgen::Scanner::<Token>::new_partial("to be");
    /// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
    /// assert_eq!(scanner.next(), None); // It may yet be "bee".
    /// assert_eq!(scanner.remainder(), "be");
    /// ```
    #[inline]
    pub fn new_partial(source: &'s T::Source) -> Self
    where
        T::Extras: Default,
    {
        Self::partial_with_extras(source, Default::default())
    }

    /// [`new_partial`](Self::new_partial) with these extras.
    #[inline]
    pub fn partial_with_extras(source: &'s T::Source, extras: T::Extras) -> Self {
        Self::at_start_of(Input::new(source, 0, After::More, None), extras)
    }

    #[inline(always)]
    pub(crate) fn at_start_of(input: Input<'s, T::Source>, extras: T::Extras) -> Self {
        Self::at(input, Place::new(0..0, ModeState::MAIN), extras)
    }

    #[inline(always)]
    pub(crate) fn at(input: Input<'s, T::Source>, place: Place, extras: T::Extras) -> Self {
        Self {
            extras,
            input,
            place,
            matcher: Matcher::NEW,
            peeked: None,
            calls: RunningCallbacks::NONE,
            outer_lexer: None,
            rare: Lazy::NONE,
            error_outlives: PhantomData,
        }
    }

    /// Exchanges the scanner's [`SavedWork`] with the one that a stream keeps between items.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn swap_saved_work(&mut self, kept: &mut Option<Box<SavedWorkOf<T::Machine>>>) {
        let is_empty = self.rare.get().is_none_or(|rare| rare.saved_work.is_empty());
        if kept.is_some() || !is_empty {
            let own = &mut self.rare.get_or_default().saved_work;
            let incoming = kept.take().map_or(SavedWork::EMPTY, |kept| *kept);
            let outgoing = core::mem::replace(own, incoming);
            *kept = (!is_empty).then(|| Box::new(outgoing));
        }
    }

    /// The whole source.
    ///
    /// In a stream this is only the part that is in memory, while spans count from the start of the
    /// stream, so a span does not index it. Use [`before`](Self::before), [`slice`](Self::slice)
    /// and [`remainder`](Self::remainder) instead. Together they make up the source, in a stream or
    /// not.
    #[inline]
    pub fn source(&self) -> &'s T::Source {
        self.input.note_looking_back();
        self.input.whole_for_user()
    }

    /// The byte range of the current item, which is the item that `next` gave last. In a callback
    /// the current item is the rule's match.
    ///
    /// Before the first item the span is `0..0`. After the last item it is empty, at the end of the
    /// source.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn span(&self) -> Span {
        self.input.offsets_for_user(self.place.span())
    }

    /// The text before the current item.
    ///
    /// A stream keeps only the end of that text, but at least 64 bytes of it. There a NUL stands
    /// for each byte that was not UTF-8.
    ///
    /// ```
    /// use lexgen::Lexer;
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// #[lexer(skip " ")]
    /// enum Token {
    ///     #[token("(", |s| s.before().ends_with(' '))]
    ///     Open(bool),
    /// }
    ///
    /// assert!(Token::lexer("( (").eq([Ok(Token::Open(false)), Ok(Token::Open(true))]));
    /// ```
    #[inline]
    pub fn before(&self) -> <T::Source as Source>::Slice<'s> {
        self.input.note_looking_back();
        self.input.slice(0..self.place.span().start)
    }

    /// The text of the current item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn slice(&self) -> <T::Source as Source>::Slice<'s> {
        self.input.slice(self.place.span())
    }

    /// The text after the current item. In a stream it is only what has arrived: see
    /// [`wait_for_input`](Self::wait_for_input).
    #[inline]
    pub fn remainder(&self) -> <T::Source as Source>::Slice<'s> {
        let whole = self.input.whole_for_user();
        known_slice(whole, self.place.span().end..whole.as_ref().len())
    }
}

/// Whether more input may follow the scanner's source. `lexgen-logos` offers this as `is_prefix`.
pub fn is_partial<'s, T: Lexer<'s>>(scanner: &Scanner<'s, T>) -> bool {
    scanner.input.is_partial()
}

/// Apart from cloning the extras, this takes constant time, however deep the mode stack is.
impl<'s, T: Lexer<'s, Extras: Clone> + Clone> Clone for Scanner<'s, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn clone(&self) -> Self {
        let has_peeked = self.has_peeked();
        Self {
            extras: self.extras.clone(),
            input: self.input.clone(),
            place: self.place.clone(),
            matcher: self.matcher.clone(),
            peeked: if has_peeked { self.peeked.clone() } else { None },
            calls: self.calls.clone(),
            outer_lexer: self.outer_lexer,
            rare: self.rare.get().map_or(Lazy::NONE, |rare| rare.clone_unless_empty(has_peeked)),
            error_outlives: PhantomData,
        }
    }
}

impl<'s, T: Lexer<'s, Extras: fmt::Debug>> fmt::Debug for Scanner<'s, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Scanner")
            .field("source", &self.source())
            .field("span", &self.span())
            .field("mode", &self.mode())
            .field("extras", &self.extras)
            .finish_non_exhaustive()
    }
}

//! Looking one item ahead.
//!
//! If the next match is a plain token, `peek` makes the token from that match, and `next` makes it
//! again. For any other item, `peek` calls `next`, keeps the item, and steps back. It then sets the
//! matcher's action to one of the three numbers below. So whatever makes the matcher forget its
//! next match also drops the peeked item.

use core::mem::replace;

use lexgen_tables::action::UNMATCHED;

use super::driver::Item;
use super::input::Input;
use super::place::{Ending, Place};
use super::rare::{Peeked, SavedWork};
use super::{Lexer, Scanner};
use crate::Span;
use crate::machine::Machine;
use crate::machine::matcher::Matcher;

/// The next item is in `Scanner::peeked`, and taking it changes only the span.
const PEEKED: u32 = UNMATCHED + 1;
/// Like `PEEKED`, but taking the item also passes the end of the input.
const PEEKED_LAST: u32 = UNMATCHED + 2;
/// The next item is in `Rare::peeked`, because taking it changes more, such as the modes.
const PEEKED_RARE: u32 = UNMATCHED + 3;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The item that `next` will give. The current span, slice and mode stay as they are.
    ///
    /// The item's callback runs now, and does not run again when `next` takes the item. If the
    /// scanner moves or changes its mode before then, the item is dropped and its text is scanned
    /// again. What the callback did to the extras is not undone.
    ///
    /// In a stream, a callback that peeks [waits](Self::wait_for_input) if more input could change
    /// the next item.
    ///
    /// Callbacks that peek run inside each other. Past the lexer's `callback_depth`, the inner item is
    /// an error of kind [`TooDeep`](crate::ErrorKind::TooDeep).
    ///
    /// ```
    /// # use lexgen::Lexer;
    /// # #[derive(Lexer, Debug, PartialEq)]
    /// # #[lexer(skip " ")]
    /// # enum Token { #[regex("[a-z]+")] Word }
    /// let mut scanner = Token::lexer("to be");
    /// scanner.next();
    /// assert_eq!(scanner.peek(), Some(&Ok(Token::Word)));
    /// assert_eq!((scanner.span(), scanner.peek_span()), (0..2, 3..5));
    /// assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Word)), "be"));
    /// assert_eq!((scanner.peek().is_none(), scanner.peek_span()), (true, 5..5));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek(&mut self) -> Option<&Result<T, T::Error>> {
        if self.matcher.action() >= T::Machine::PLAIN_ACTIONS {
            self.prepare_peek();
            match self.matcher.action() {
                PEEKED | PEEKED_LAST => return self.peeked.as_ref(),
                PEEKED_RARE => return self.rare.get()?.peeked.as_slice().last()?.item.as_ref(),
                _ => {}
            }
        }
        let text = || self.input.slice(self.matcher.span());
        let token = T::__plain_token(self.matcher.action(), text);
        Some(self.peeked.insert(Ok(token)))
    }

    /// The span of the item that [`peek`](Self::peek) gives. Like `peek`, it scans that item if
    /// need be. After the last item the span is empty, at the end of the source.
    #[inline]
    pub fn peek_span(&mut self) -> Span {
        if self.matcher.action() >= T::Machine::PLAIN_ACTIONS {
            self.prepare_peek();
        }
        let rare = self.rare.get().filter(|_| self.matcher.action() == PEEKED_RARE);
        let new_input = rare.and_then(|rare| rare.peeked.as_slice().last()?.input.as_ref());
        new_input.unwrap_or(&self.input).offsets_for_user(self.matcher.span())
    }

    /// Whether the next item has been scanned, and is waiting to be taken.
    #[inline(always)]
    pub(crate) fn has_peeked(&self) -> bool {
        matches!(self.matcher.action(), PEEKED..=PEEKED_RARE)
    }

    /// Makes sure that the next item is either a plain token in the matcher, or a peeked one.
    #[inline(never)]
    fn prepare_peek(&mut self) {
        self.find();
        if self.matcher.action() < T::Machine::PLAIN_ACTIONS || self.has_peeked() {
            return;
        }
        let (before, input) = (self.place.clone(), self.input.copy());
        let item = self.next_out_of_line();
        self.step_back(item, before, input);
    }

    /// Keeps `item`, which has just been scanned, and goes back to the place and the input before it.
    #[inline]
    fn step_back(&mut self, item: Option<Item<'s, T>>, before: Place, input: Input<'s, T::Source>) {
        let after = replace(&mut self.place, before);
        let is_same_text = self.input.has_text_of(&input);
        let action = match after.ending {
            _ if self.has_peeked() || !is_same_text => PEEKED_RARE,
            _ if !after.modes.is_copy_of(&self.place.modes) => PEEKED_RARE,
            ending if ending == self.place.ending => PEEKED,
            Ending::Passed => PEEKED_LAST,
            _ => PEEKED_RARE,
        };
        let span = after.span();
        if action == PEEKED_RARE {
            let input = (!is_same_text).then(|| replace(&mut self.input, input));
            self.keep_in_rare(Peeked { item, place: after, input });
        } else {
            self.peeked = item;
        }
        self.matcher.set_next::<T::Machine>(action, span);
    }

    /// Stores `peeked` in the rare state. Its own callback may have peeked at a further item, which
    /// must then come after it.
    fn keep_in_rare(&mut self, peeked: Peeked<'s, Item<'s, T>, T::Source>) {
        let (action, rare) = (self.matcher.action(), self.rare.get_or_default());
        if action != PEEKED_RARE {
            rare.peeked.clear();
        }
        if matches!(action, PEEKED | PEEKED_LAST) {
            let mut place = peeked.place.clone();
            place.set_span(self.matcher.span());
            if action == PEEKED_LAST {
                place.ending = Ending::Passed;
            }
            rare.peeked.push(Peeked { item: self.peeked.take(), place, input: None });
        }
        if peeked.input.is_some() {
            // The callback has replaced the source, so the caches describe the new text. They would
            // be wrong if the item were dropped.
            (self.matcher, rare.saved_work) = (Matcher::NEW, SavedWork::EMPTY);
        }
        rare.peeked.push(peeked);
    }

    /// Moves over the peeked item.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn take_peeked(&mut self) -> Option<Item<'s, T>> {
        debug_assert!(self.has_peeked());
        let action = self.matcher.action();
        if action != PEEKED_RARE {
            if action == PEEKED_LAST {
                self.place.ending = Ending::Passed;
            }
            self.move_to(self.matcher.span());
            return self.peeked.take();
        }
        let stack = &mut self.rare.get_or_default().peeked;
        let Peeked { item, place, input } =
            stack.pop().expect("the matcher says that there is one");
        let further = stack.as_slice().last().map(|further| further.place.span());
        if let Some(input) = input {
            self.input = input;
        }
        self.set_place(place);
        if let Some(span) = further {
            self.matcher.set_next::<T::Machine>(PEEKED_RARE, span);
        }
        item
    }
}

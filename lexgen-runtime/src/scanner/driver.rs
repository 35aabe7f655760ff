//! The scanner, and the one loop that turns matches into items.
//!
//! Peeking, streams, token lists and the `lexgen` command all get their items from [`Scanner::next`].
//! So this is the only code that decides what follows a match, and what the end of the input gives.

use core::any::TypeId;

use lexgen_tables::action::{END, SEARCH, UNDECIDED, UNKNOWN, UNMATCHED};

use super::calls::RunningCallbacks;
use super::input::{After, Input};
use super::lexer::{Lexer, Outcome};
use super::place::{Ending, Place};
use super::rare::{Lazy, Rare};
use crate::error::fault::{Cause, Fault};
use crate::machine::matcher::Matcher;
use crate::machine::memo::Bits;
use crate::machine::search::SearchCache;
use crate::machine::{Machine, Text};
use crate::outlives::ErrorOutlives;

/// Scans a source: an iterator over `Result<T, T::Error>` that also knows where it is.
///
/// Making a scanner, cloning it and scanning ordinary text allocate nothing. A few rare things
/// allocate, such as a push inside a push, or a peek at an item that changes the mode.
///
/// An error is an item like any other: the scan goes on after its span.
///
/// ```
/// use lexgen::Lexer;
///
/// #[derive(Lexer, Debug, PartialEq)]
/// #[lexer(skip " ")]
/// enum Token {
///     #[regex("[a-z]+")]
///     Word,
/// }
///
/// let mut scanner = Token::lexer("to ? be");
/// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
/// assert!(scanner.next().unwrap().is_err());
/// assert_eq!(scanner.span(), 3..4);
/// assert_eq!((scanner.before(), scanner.slice(), scanner.remainder()), ("to ", "?", " be"));
/// assert_eq!(scanner.next(), Some(Ok(Token::Word)));
/// assert_eq!((scanner.next(), scanner.span()), (None, 7..7));
/// ```
pub struct Scanner<'s, T: Lexer<'s>> {
    /// The user's state, of the type given by `#[lexer(extras = ...)]`.
    pub extras: T::Extras,
    pub(crate) input: Input<'s, T::Source>,
    /// The current item and the modes. With the input, it decides every match to come.
    pub(crate) place: Place,
    /// Finds the next match, and caches it. Whatever changes `place` must tell it to forget that
    /// match.
    pub(crate) matcher: Matcher,
    /// The item that `peek` gave last. It is valid only while the matcher's action says so.
    pub(super) peeked: Option<Item<'s, T>>,
    pub(super) calls: RunningCallbacks,
    /// The lexer that the first `morph` came from, if that lexer was in `Main` with no open push.
    /// Any other such lexers are in `rare`.
    pub(super) outer_lexer: Option<fn() -> TypeId>,
    pub(super) rare: Lazy<RareOf<'s, T>>,
    pub(super) error_outlives: ErrorOutlives<'s, T::Error>,
}

pub(crate) type Item<'s, T> = Result<T, <T as Lexer<'s>>::Error>;

type MemoBitsOf<'s, T> = <<T as Lexer<'s>>::Machine as Machine>::MemoBits;
type RareOf<'s, T> = Rare<'s, Item<'s, T>, <T as Lexer<'s>>::Source, MemoBitsOf<'s, T>>;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        self.next_with(
            #[inline(always)]
            |_, item| item,
        )
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Scans the next item and passes it to `take`. Each kind of item has its own call of `take`,
    /// so that a token can be stored where it belongs without being copied first.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn next_with<R>(
        &mut self,
        mut take: impl FnMut(&Self, Option<Item<'s, T>>) -> R,
    ) -> R {
        loop {
            let action = self.advance();
            if action < T::Machine::PLAIN_ACTIONS {
                return take(self, Some(Ok(T::__plain_token(action, || self.slice()))));
            }
            if action <= UNMATCHED && !self.input.is_partial() {
                match self.act(action, &mut take) {
                    Some(result) => return result,
                    None => continue,
                }
            }
            // The rare cases return their item in a local slot, and the `match` below rebuilds it.
            // If they wrote to the caller's result, or the slot were copied there whole, the
            // compiler would pass the common items above through memory too.
            let mut slot = None;
            if self.rare_step(action, &mut slot) {
                return match slot {
                    Some(Ok(token)) => take(self, Some(Ok(token))),
                    Some(Err(error)) => take(self, Some(Err(error))),
                    None => take(self, None),
                };
            }
        }
    }

    #[inline(never)]
    pub(crate) fn next_out_of_line(&mut self) -> Option<Item<'s, T>> {
        self.next()
    }

    #[inline(always)]
    pub(crate) fn machine(&self) -> T::Machine {
        T::__machine(&self.extras)
    }

    /// Moves to the next match that is not a `SKIP`, and gives its action. A result above
    /// `UNMATCHED`, such as `END`, says why there is no match to move to. The scanner has not moved
    /// then.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn advance(&mut self) -> u32 {
        let (machine, text) = (self.machine(), self.input.text());
        let has_memo = || MemoBitsOf::<T>::HAS_BITS && self.rare.has_search_cache();
        // This tests two things with one branch: that the action is `UNKNOWN`, and that the input
        // ends with this text.
        let is_usual = (self.matcher.action() ^ UNKNOWN) | self.input.after() as u32 == 0;
        // Without chunks, the DFA loop runs right here. The compiler can then join each of its exits
        // to the caller's code for that token.
        if !T::Machine::FEATURES.chunks && is_usual && !has_memo() {
            let mut span = self.place.span();
            let text = Text { is_partial: false, ..text };
            let action = machine.scan(text, self.place.mode(), &mut span);
            if action <= UNMATCHED {
                self.place.set_span(span);
                return action;
            }
            self.matcher.set_next::<T::Machine>(if action == END { END } else { SEARCH }, span);
        }
        let mut action = self.matcher.action();
        if action >= T::Machine::PLAIN_ACTIONS {
            if action >= SEARCH {
                self.find();
                action = self.matcher.action();
            }
            if action >= T::Machine::PLAIN_ACTIONS {
                if action <= UNMATCHED {
                    self.place.set_span(self.matcher.take());
                }
                return action;
            }
        }
        self.place.set_span(self.matcher.span());
        self.matcher.take_plain(machine, self.input.text(), self.place.mode());
        action
    }

    /// Makes the matcher find the next match, unless it knows that match already.
    #[inline(never)]
    pub(super) fn find(&mut self) {
        // After a callback the next match is most often a chunk. This function stays small for that.
        self.find_chunk();
        if self.matcher.action() >= SEARCH {
            self.find_by_dfa();
        }
    }

    /// The first step of [`find`](Self::find): looks the next chunk up.
    #[inline(always)]
    pub(crate) fn find_chunk(&mut self) {
        if T::Machine::FEATURES.chunks && self.matcher.action() == UNKNOWN {
            let (text, place) = (self.input.text(), &self.place);
            self.matcher.look_up_from(self.machine(), text, place.mode(), place.span().end);
        }
    }

    /// The second step: runs the DFA loop.
    #[inline(never)]
    fn find_by_dfa(&mut self) {
        if self.matcher.must_find() {
            let (text, place) = (self.input.text(), &self.place);
            self.matcher.find(self.machine(), text, place.mode(), place.span().end, || {
                self.rare.has_search_cache()
            });
        }
        if self.matcher.action() == SEARCH {
            self.search();
        }
    }

    /// The last step: runs the slow search. In a token list, it widens the window until the match
    /// is certain.
    #[inline(never)]
    fn search(&mut self) {
        let machine = self.machine();
        let kept = self.rare.get_mut().and_then(|rare| rare.saved_work.search.take());
        let mut cache = kept.unwrap_or_else(|| SearchCache::new(machine.tables()));
        loop {
            self.matcher.search(machine, self.input.text(), self.place.mode(), &mut cache);
            let span = self.matcher.span();
            if self.matcher.action() != UNDECIDED || !self.input.widen_for_match(span.start) {
                break;
            }
            self.matcher.set_next::<T::Machine>(SEARCH, span);
        }
        if !cache.is_empty() {
            self.rare.get_or_default().saved_work.search = Some(cache);
        }
    }

    /// Carries out an action that is not plain, and passes its item to `take`. A skip has no item,
    /// and gives `None`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn act<R>(
        &mut self,
        action: u32,
        take: &mut impl FnMut(&Self, Option<Item<'s, T>>) -> R,
    ) -> Option<R> {
        if action == UNMATCHED {
            let item = self.unmatched(self.fault_here(self.place.unmatched()));
            return Some(take(self, Some(item)));
        }
        let error = match T::__act(action, self) {
            Outcome::Emit(token) => {
                self.change_mode(self.machine().mode_change(action));
                return Some(take(self, Some(Ok(token))));
            }
            Outcome::Skip => {
                self.change_mode(self.machine().mode_change(action));
                return None;
            }
            Outcome::Error(error) => T::__locate_error(self, error),
            Outcome::Rejected => self.report_here(Cause::Rejected),
            Outcome::TooDeep => self.report_here(Cause::TooDeep(T::__CALLBACK_DEPTH)),
        };
        Some(take(self, Some(Err(error))))
    }

    /// Handles the results of [`advance`](Self::advance) that are rare: the end of the text, a
    /// peeked item, and an action whose callback may have to wait for input.
    ///
    /// It returns `true` if `slot` holds what `next` should give, and `false` after a skip.
    #[inline(never)]
    fn rare_step(&mut self, action: u32, slot: &mut Option<Item<'s, T>>) -> bool {
        let action = match action {
            END | UNDECIDED => {
                let end = self.matcher.span();
                self.move_to(end);
                if action == UNDECIDED {
                    // Any callback that has asked for this item must wait for it.
                    self.wait_for_input();
                }
                if action == UNDECIDED || self.input.after() != After::End {
                    return true;
                }
                // `otherwise` matches the empty text, which the matcher never tries at the end.
                let Some(otherwise) = self.machine().tables().otherwise(self.place.mode()) else {
                    *slot = self.item_at_end();
                    return true;
                };
                otherwise
            }
            ..=UNMATCHED => action,
            _ => {
                *slot = self.take_peeked();
                return true;
            }
        };
        let retry = self.place_to_retry();
        *slot = self.act(action, &mut |_, item| item).flatten();
        if self.goes_back_to(retry) {
            *slot = None;
            return true;
        }
        slot.is_some()
    }

    /// The item for text that no rule matches: the `#[fallback]` token, or else an error.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn unmatched(&mut self, fault: Fault) -> Item<'s, T> {
        T::__fallback(self).ok_or_else(|| self.report(fault))
    }

    /// The end of the input gives an error if a push is still open, then the `#[eof]` token if the
    /// lexer has one, and then nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn item_at_end(&mut self) -> Option<Item<'s, T>> {
        match (self.place.ending, self.place.modes.innermost()) {
            (Ending::Passed, _) => None,
            (Ending::NotReached, Some(push)) => {
                self.place.ending = Ending::UnclosedReported;
                let cause = Cause::Unclosed(push.description);
                Some(Err(self.report(Fault { span: push.span, cause })))
            }
            _ => {
                self.place.ending = Ending::Passed;
                T::__eof(self).map(Ok)
            }
        }
    }
}

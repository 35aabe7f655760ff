//! From matches to items.

use core::ops::ControlFlow;

use lexgen_tables::action::{END, UNDECIDED, UNMATCHED};

use super::fault::Fault;
use super::place::AtEnd;
use super::{Lexer, Outcome, Scanner};
use crate::ErrorKind;
use crate::machine::Machine;

impl<'s, T: Lexer<'s>> Iterator for Scanner<'s, T> {
    type Item = Result<T, T::Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        loop {
            if self.has_peeked() {
                return self.take_peeked();
            }
            let action = self.cursor.advance(Self::AUTOMATON, &self.input);
            if action < T::Machine::PLAIN_ACTIONS {
                return Some(Ok(T::__plain_token(action, || self.slice())));
            }
            if action == END {
                return self.next_at_end();
            }
            // The rare path stands apart, or the items of both would go through memory.
            if self.input.is_partial() {
                match self.act_or_wait(action) {
                    ControlFlow::Break(item) => return item,
                    ControlFlow::Continue(()) => continue,
                }
            }
            if let Some(item) = self.act(action) {
                return Some(item);
            }
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The rest of `next`, for a caller that has advanced the cursor to an action that is not plain.
    #[inline]
    pub(crate) fn finish_item(&mut self, action: u32) -> Option<Result<T, T::Error>> {
        if action == END {
            return self.next_at_end();
        }
        self.act_or_wait(action).break_value().unwrap_or_else(|| self.next_out_of_line())
    }

    #[inline(never)]
    pub(crate) fn next_out_of_line(&mut self) -> Option<Result<T, T::Error>> {
        self.next()
    }

    /// [`act`](Self::act) for any input. It breaks with the result of `next`, or goes on after a skip.
    #[inline(never)]
    fn act_or_wait(&mut self, action: u32) -> ControlFlow<Option<Result<T, T::Error>>> {
        if action == UNDECIDED && self.widen() {
            return ControlFlow::Continue(());
        }
        let retry = self.input.is_partial().then(|| self.place_to_retry());
        if action == UNDECIDED {
            // Any callback that asked for this item has to wait for it.
            self.wait_for_input();
            return ControlFlow::Break(None);
        }
        match (self.act(action), retry.is_some_and(|retry| self.retries(retry))) {
            (_, true) => ControlFlow::Break(None),
            (None, false) => ControlFlow::Continue(()),
            (item, false) => ControlFlow::Break(item),
        }
    }

    /// Carries out the action of a match that is not plain. It gives `None` for a skip.
    #[inline(always)]
    fn act(&mut self, action: u32) -> Option<Result<T, T::Error>> {
        if action == UNMATCHED {
            return Some(match T::__fallback(self) {
                Some(token) => Ok(token),
                None => Err(self.report(Fault::new(ErrorKind::Unmatched, self.cursor.span()))),
            });
        }
        match T::__act(action, self) {
            Outcome::Emit(token) => {
                self.change_mode(T::Machine::mode_change(action));
                Some(Ok(token))
            }
            Outcome::Skip => {
                self.change_mode(T::Machine::mode_change(action));
                None
            }
            Outcome::Error(error) => {
                self.note_offset();
                Some(Err(T::__callback_error(error, self.cursor.span())))
            }
            Outcome::Fault(kind) => Some(Err(self.report(Fault::new(kind, self.cursor.span())))),
        }
    }

    #[inline(always)]
    fn report(&mut self, fault: Fault) -> T::Error {
        T::__scanner_error(self, fault).unwrap_or_default()
    }

    #[inline]
    fn next_at_end(&mut self) -> Option<Result<T, T::Error>> {
        if !self.input.is_final() {
            return None;
        }
        while let Some(action) = self.cursor.otherwise(Self::AUTOMATON) {
            self.change_mode(T::Machine::mode_change(action));
        }
        match self.cursor.next_at_end() {
            AtEnd::Unclosed(fault) => Some(Err(self.report(fault))),
            AtEnd::Eof => T::__eof(self).map(Ok),
            AtEnd::Nothing => None,
        }
    }
}

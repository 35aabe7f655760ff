//! From matches to items.

use core::ops::ControlFlow;

use lexgen_tables::action::{END, UNDECIDED, UNMATCHED};

use super::fault::Fault;
use super::place::AtEnd;
use super::{Lexer, Outcome, Scanner};
use crate::ErrorKind;
use crate::machine::Machine;

/// It breaks with the result of `next`, or goes on after a skip.
type Flow<T, E> = ControlFlow<Option<Result<T, E>>>;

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
            if let ControlFlow::Break(item) = self.act(action) {
                return item;
            }
        }
    }
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// The rest of `next`, for a caller that has advanced the cursor to an action that is not plain.
    #[inline(never)]
    pub(crate) fn finish_item(&mut self, mut action: u32) -> Option<Result<T, T::Error>> {
        loop {
            match self.act(action) {
                ControlFlow::Break(item) => return item,
                _ if self.has_peeked() => return self.take_peeked(),
                _ => action = self.cursor.advance(Self::AUTOMATON, &self.input),
            }
            if action < T::Machine::PLAIN_ACTIONS {
                return Some(Ok(T::__plain_token(action, || self.slice())));
            }
        }
    }

    /// Carries out an action that is not plain.
    #[inline(always)]
    fn act(&mut self, action: u32) -> Flow<T, T::Error> {
        if action == END {
            return ControlFlow::Break(self.next_at_end());
        }
        if self.input.is_partial() {
            return self.act_or_wait(action);
        }
        self.run(action)
    }

    #[inline(never)]
    fn act_or_wait(&mut self, action: u32) -> Flow<T, T::Error> {
        let retry = self.place_to_retry();
        if action == UNDECIDED {
            // Any callback that asked for this item has to wait for it.
            self.wait_for_input();
            return ControlFlow::Break(None);
        }
        let flow = self.run(action);
        if self.retries(retry) { ControlFlow::Break(None) } else { flow }
    }

    #[inline(always)]
    fn run(&mut self, action: u32) -> Flow<T, T::Error> {
        let outcome = match action {
            UNMATCHED => {
                T::__fallback(self).map_or(Outcome::Fault(ErrorKind::Unmatched), Outcome::Emit)
            }
            _ => T::__act(action, self),
        };
        ControlFlow::Break(Some(match outcome {
            Outcome::Emit(token) => {
                self.change_mode(T::Machine::mode_change(action));
                Ok(token)
            }
            Outcome::Skip => {
                self.change_mode(T::Machine::mode_change(action));
                return ControlFlow::Continue(());
            }
            Outcome::Error(error) => Err(T::__callback_error(error, self.span())),
            Outcome::Fault(kind) => Err(self.report(Fault::new(kind, self.span()))),
        }))
    }

    #[inline]
    fn report(&mut self, fault: Fault) -> T::Error {
        T::__scanner_error(self, fault).unwrap_or_default()
    }

    #[inline]
    fn next_at_end(&mut self) -> Option<Result<T, T::Error>> {
        if !self.input.is_final() {
            return None;
        }
        match self.cursor.next_at_end() {
            AtEnd::Unclosed(fault) => Some(Err(self.report(fault))),
            AtEnd::Eof => T::__eof(self).map(Ok),
            AtEnd::Nothing => None,
        }
    }
}

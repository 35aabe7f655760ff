//! Rules with `through`. Such a token starts with the rule's match, which is its *opener*. It then
//! takes in the skips of another mode, up to the pop that leaves that mode. A nested comment is the
//! usual example.
//!
//! Inside the token, the scan has a mode stack of its own, and the token ends when that stack is
//! empty. The modes outside the token are not affected.

use core::mem::replace;
use core::ops::ControlFlow::{self, Break, Continue};

use lexgen_tables::action::{END, UNDECIDED, UNMATCHED};

use super::place::Place;
use super::rare::OpenToken;
use super::{Lexer, Outcome, Scanner};
use crate::Span;
use crate::error::fault::{Cause, Fault};
use crate::machine::Machine;
use crate::modes::{ModeChange, ModeState};

/// Extends the current match, whose rule has `through`, to the end of its token.
///
/// If the token is complete, the result is `Continue` with the positions of the opener. Otherwise
/// it is `Break` with the outcome to use in place of the token. `push_of` gives the push of each
/// action that has `through`.
#[inline(never)]
pub fn run_through<'s, T: Lexer<'s>>(
    scanner: &mut Scanner<'s, T>,
    action: u32,
    push_of: impl Fn(u32) -> Option<ModeChange>,
) -> ControlFlow<Outcome<T, T::Error>, Span> {
    let opener = scanner.place.span();
    let inner_modes = ModeState::in_mode(scanner.place.mode());
    let outer_modes = replace(&mut scanner.place.modes, inner_modes);
    scanner.change_mode(push_of(action).unwrap_or(ModeChange::Stay));
    let description = scanner.place.modes.innermost().map_or(&"", |push| push.description);
    let mut unmatched = scanner.resume_token(action);

    let failure = match scanner.run_inside(push_of, &mut unmatched) {
        InnerScanEnd::Ended => None,
        InnerScanEnd::Failed(outcome) => Some(outcome),
        InnerScanEnd::Waits => {
            let offsets = scanner.input.offsets(opener.clone());
            let inside = scanner.place.clone().shifted(offsets.start - opener.start);
            let token = OpenToken { action, opener: offsets, unmatched, inside };
            scanner.rare.get_or_default().saved_work.token = Some(token);
            scanner.set_place(Place::new(opener, outer_modes));
            return Break(Outcome::Skip);
        }
    };

    let is_open = replace(&mut scanner.place.modes, outer_modes).innermost().is_some();
    let end = scanner.place.span().end;
    scanner.move_to(opener.start.min(end)..end);
    Break(match (failure, unmatched) {
        (Some(failure), _) => failure,
        _ if is_open => Outcome::Error(scanner.report_here(Cause::Unclosed(description))),
        (_, Some(fault)) => scanner.unmatched(fault).map_or_else(Outcome::Error, Outcome::Emit),
        _ => return Continue(opener),
    })
}

/// How the scan inside a token has stopped.
enum InnerScanEnd<Outcome> {
    /// At the last pop, or at the end of the input.
    Ended,
    /// At a skip that has given an error.
    Failed(Outcome),
    /// At input that has not arrived.
    Waits,
}

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// If an earlier try at this token ran out of input, moves to where that try stopped, so that a
    /// stream scans no part of the token twice. It gives the first unmatched text that the earlier
    /// try met.
    fn resume_token(&mut self, action: u32) -> Option<Fault> {
        let opener = self.input.offsets(self.place.span());
        let token = self.rare.get_mut()?.saved_work.token.take();
        let token = token.filter(|token| (token.action, &token.opener) == (action, &opener))?;
        self.set_place(token.inside.shifted(self.input.position(0)));
        token.unmatched
    }

    /// Carries out skips until the mode stack is empty.
    #[inline(always)]
    fn run_inside(
        &mut self,
        push_of: impl Fn(u32) -> Option<ModeChange>,
        unmatched: &mut Option<Fault>,
    ) -> InnerScanEnd<Outcome<T, T::Error>> {
        let (machine, source) = (self.machine(), self.input.text().bytes.as_ptr());
        while self.place.modes.innermost().is_some() {
            let action = match self.advance() {
                END => {
                    self.move_to(self.matcher.span());
                    let otherwise = machine.tables().otherwise(self.place.mode());
                    let Some(action) = otherwise else { break };
                    action
                }
                UNDECIDED => {
                    self.move_to(self.matcher.span());
                    self.wait_for_input();
                    return InnerScanEnd::Waits;
                }
                UNMATCHED => {
                    unmatched.get_or_insert(self.fault_here(self.place.unmatched()));
                    continue;
                }
                action if action < T::Machine::PLAIN_ACTIONS => continue,
                action => action,
            };
            // A nested opener starts no token of its own. It only adds its push.
            if let Some(push) = push_of(action) {
                self.change_mode(push);
                continue;
            }
            let retry = self.place_to_retry();
            let outcome = T::__act(action, self);
            let is_same_source = self.input.text().bytes.as_ptr() == source;
            assert!(is_same_source, "a callback replaced the source inside a token");
            if self.goes_back_to(retry) {
                return InnerScanEnd::Waits;
            }
            if self.has_peeked() {
                self.matcher.forget_next();
            }
            match outcome {
                Outcome::Emit(_) | Outcome::Skip => self.change_mode(machine.mode_change(action)),
                failure => return InnerScanEnd::Failed(failure),
            }
        }
        InnerScanEnd::Ended
    }
}

//! `through`: a token that runs on over the skips of a mode, to the pop that leaves it.
//!
//! Inside, the scan has a stack of its own, so the token ends when that is empty. Whatever happens
//! there, the modes outside are afterwards as they were.

#[cfg(feature = "alloc")]
use alloc::boxed::Box;
use core::mem::replace;

use lexgen_tables::action::{END, UNDECIDED, UNMATCHED};

use super::cursor::Cursor;
#[cfg(feature = "alloc")]
use super::cursor::OpenToken;
use super::fault::Fault;
use crate::machine::Automaton;
use crate::machine::memo::Bits;
use crate::machine::text::Window;
use crate::modes::{ModeChange, ModeState};
use crate::{ErrorKind, Span};

/// A token whose opener has matched, and whose end has not.
#[derive(Debug)]
pub struct Through {
    action: u32,
    opener: Span,
    description: &'static &'static str,
    outer: ModeState,
    /// The first text inside that no rule matches.
    unmatched: Option<Span>,
}

/// What comes next inside such a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Inside {
    /// A skip with this action, which the caller carries out.
    Skip(u32),
    /// Its end, or that of the input.
    End,
    /// Input that has not arrived.
    Undecided,
}

impl<B: Bits> Cursor<B> {
    /// Starts the token whose opener is the current match, with this action. `push` enters its mode.
    /// A token that was [suspended](Self::suspend) goes on where it was.
    pub fn open(&mut self, automaton: impl Automaton, action: u32, push: ModeChange) -> Through {
        let (opener, mut outer) = (self.span(), ModeState::new());
        outer.current = self.mode();
        self.edit(automaton, |place| {
            core::mem::swap(&mut place.modes, &mut outer);
            place.modes.change(push, opener.clone());
        });
        let description = self.place().modes.innermost().map_or(&"", |push| push.description);
        #[cfg(feature = "alloc")]
        if let Some(open) = self.open_token.take()
            && (open.action, &open.opener) == (action, &opener)
        {
            let OpenToken { cursor, unmatched, .. } = *open;
            *self = cursor;
            return Through { action, opener, description, outer, unmatched };
        }
        Through { action, opener, description, outer, unmatched: None }
    }

    /// Moves to what comes next in `token`.
    #[inline]
    pub fn advance_inside(
        &mut self,
        automaton: impl Automaton,
        window: impl Window,
        token: &mut Through,
    ) -> Inside {
        while self.place().modes.innermost().is_some() {
            match self.advance(automaton, window) {
                END => return self.otherwise(automaton).map_or(Inside::End, Inside::Skip),
                UNDECIDED => return Inside::Undecided,
                UNMATCHED => _ = token.unmatched.get_or_insert(self.span()),
                action => return Inside::Skip(action),
            }
        }
        Inside::End
    }

    /// Makes all of `token` so far the current match. It gives the opener's span, or what is wrong.
    pub fn close(&mut self, automaton: impl Automaton, token: Through) -> Result<Span, Fault> {
        let Through { opener, description, outer, unmatched, .. } = token;
        let mut is_open = false;
        self.edit(automaton, |place| {
            is_open = replace(&mut place.modes, outer).innermost().is_some();
            place.span.start = opener.start.min(place.span.end);
        });
        match unmatched {
            _ if is_open => Err(Fault::unclosed(self.span(), description)),
            Some(span) => Err(Fault::new(ErrorKind::Unmatched, span)),
            None => Ok(opener),
        }
    }

    /// Goes back to the opener of `token`, and keeps what was found since for when more input has
    /// arrived. So a stream scans no part of it twice.
    pub(super) fn suspend(&mut self, automaton: impl Automaton, token: Through) {
        let Through { action, opener, outer, unmatched, .. } = token;
        #[cfg(feature = "alloc")]
        {
            self.open_token = None;
            let (cursor, opener) = (self.clone(), opener.clone());
            self.open_token = Some(Box::new(OpenToken { action, opener, unmatched, cursor }));
        }
        #[cfg(not(feature = "alloc"))]
        let _ = (action, unmatched);
        self.edit(automaton, |place| (place.span, place.modes) = (opener, outer));
    }
}

//! A lexer that runs from tables made at run time, for the `lexgen` command and for tests. It goes
//! through the same scanner as a generated lexer, but has no callbacks, and its skips are items too.

use alloc::vec::Vec;
use core::any::TypeId;
use core::ops::ControlFlow::{Break, Continue};

use lexgen_tables::Tables;

use crate::dfa::description::ModeDescription;
use crate::error::fault::Fault;
use crate::machine::table_loop::scan_table;
use crate::machine::trailing::TrailingContext;
use crate::machine::{Features, Machine, Text};
use crate::modes::ModeChange;
use crate::scanner::{Outcome, give_back, run_through, unfinished};
use crate::{Error, Lexer, Scanner, SingleMode, Span};

/// The tables, and what their actions do.
#[derive(Clone, Copy, Debug)]
pub struct Interpreter<'t> {
    /// The DFA.
    pub tables: Tables<'t>,
    /// The effect of each action. An action past the end of the list has none.
    pub effects: &'t [Effect],
    /// The trailing context of each action. An action past the end of the list has none.
    pub trailing_contexts: &'t [Option<TrailingContext>],
    /// Whether the end of the input is an item.
    pub has_eof: bool,
}

/// What an action does, beside giving an item.
#[derive(Clone, Copy, Debug)]
pub enum Effect {
    /// It changes the mode afterwards.
    Change(ModeChange),
    /// It runs on through the mode that this push enters.
    Through(ModeChange),
    /// It is an error, whose message shows this many symbols.
    Unfinished(usize),
}

/// The interpreter's token: it says only what has happened.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// A rule with this action has matched.
    Match(u32),
    /// No rule has matched, and the lexer has a fallback.
    Fallback,
    /// The input has ended.
    Eof,
}

/// An item, with all that the scanner knows about it.
#[derive(Debug)]
pub struct Step {
    /// The item.
    pub item: Result<Event, Error>,
    /// Its span.
    pub span: Span,
    /// The mode in which it was scanned.
    pub mode: usize,
    /// The action that has matched, and the end of its match. That end lies after any trailing
    /// context. With `through` it is the end of the opener, and the item goes on past it.
    pub matched: Option<(u32, usize)>,
}

/// The items of a text.
pub struct Steps<'s>(Scanner<'s, Interpreted>);

impl<'t> Interpreter<'t> {
    /// Scans `bytes`, which are UTF-8 if the tables are for characters.
    pub fn scan(self, bytes: &'t [u8]) -> Steps<'t> {
        Steps(Scanner::with_extras(bytes, (self, None)))
    }
}

impl Steps<'_> {
    /// Switches to the mode with this index.
    pub fn set_mode(&mut self, mode: usize) {
        self.0.change_mode(ModeChange::Switch(mode));
    }

    /// Passes over the next `length` bytes, which anchors still see.
    pub fn bump(&mut self, length: usize) {
        self.0.bump(length);
    }
}

impl Iterator for Steps<'_> {
    type Item = Step;

    fn next(&mut self) -> Option<Step> {
        let (mode, item) = (self.0.place.mode(), self.0.next()?.map(|token| token.0));
        Some(Step { item, span: self.0.span(), mode, matched: self.0.extras.1.take() })
    }
}

struct Interpreted(Event);

impl<'s> Lexer<'s> for Interpreted {
    /// The second part is what [`Step::matched`] will be.
    type Extras = (Interpreter<'s>, Option<(u32, usize)>);
    type Source = [u8];
    type Error = Error;
    type Mode = SingleMode;
    type Machine = Interpreter<'s>;
    type __KindBits = [u64; 0];

    fn __machine(extras: &Self::Extras) -> Interpreter<'s> {
        extras.0
    }

    fn __describe() -> (&'static Tables<'static>, &'static [ModeDescription]) {
        unreachable!("nothing outside this file can name the type")
    }

    fn __act(action: u32, scanner: &mut Scanner<'s, Self>) -> Outcome<Self, Error> {
        let (effects, end) = (scanner.extras.0.effects, scanner.span().end);
        scanner.extras.1.get_or_insert((action, end));
        if let Some(&Some(context)) = scanner.extras.0.trailing_contexts.get(action as usize) {
            give_back(scanner, context);
        }
        let push_of = |action: u32| match effects.get(action as usize) {
            Some(&Effect::Through(push)) => Some(push),
            _ => None,
        };
        let rest = match effects.get(action as usize) {
            Some(&Effect::Unfinished(shown)) => Break(unfinished(scanner, shown)),
            Some(Effect::Through(_)) => run_through(scanner, action, push_of).map_continue(drop),
            _ => Continue(()),
        };
        rest.break_value().unwrap_or(Outcome::Emit(Self(Event::Match(action))))
    }

    fn __fallback(scanner: &Scanner<'s, Self>) -> Option<Self> {
        scanner.extras.0.tables.has_fallback.then_some(Self(Event::Fallback))
    }

    fn __eof(scanner: &Scanner<'s, Self>) -> Option<Self> {
        scanner.extras.0.has_eof.then_some(Self(Event::Eof))
    }

    fn __scanner_error(scanner: &mut Scanner<'s, Self>, fault: Fault) -> Option<Error> {
        Some(scanner.describe(&fault))
    }

    fn __locate_error(_: &mut Scanner<'s, Self>, error: Error) -> Error {
        error
    }
}

impl Machine for Interpreter<'_> {
    const PLAIN_ACTIONS: u32 = 0;
    const FEATURES: Features = Features::ALL;
    const IDENTITY: fn() -> TypeId = TypeId::of::<Interpreted>;
    type MemoBits = Vec<u64>;

    fn tables(&self) -> &Tables<'_> {
        &self.tables
    }

    fn scan(self, text: Text<'_>, mode: usize, span: &mut Span) -> u32 {
        scan_table(self, text, mode, span)
    }

    fn mode_change(self, action: u32) -> ModeChange {
        match self.effects.get(action as usize) {
            Some(&Effect::Change(change)) => change,
            _ => ModeChange::Stay,
        }
    }
}

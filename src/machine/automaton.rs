//! What the generator supplies.

use core::marker::PhantomData;

use lexgen_tables::Tables;
use lexgen_tables::action::END;

use super::budget::RescanBudget;
use super::memo::Bits;
use super::table_loop::scan_table;
use super::text::{Match, Text};
use crate::modes::ModeChange;

/// The part of a generated lexer that does not depend on its token type.
pub trait Machine: 'static {
    /// The DFA.
    const TABLES: &'static Tables<'static>;
    /// Actions below this make a token with no callback and no change of mode.
    const PLAIN_ACTIONS: u32;
    /// A bit for each state in [`Tables::rescanning`]. Most lexers need one word or none.
    type MemoBits: Bits + Send + Sync + Unpin;
    /// No bit set.
    const EMPTY_MEMO: Self::MemoBits;

    /// See [`Automaton::scan`].
    #[inline(always)]
    fn scan(text: Text<'_>, from: usize, mode: usize, _budget: &mut RescanBudget) -> Match {
        scan_table(Self::TABLES, text, from, mode)
    }

    /// The table loop, specialised to these tables, for the tokens that direct code leaves out.
    #[inline(never)]
    fn scan_by_table(text: Text<'_>, from: usize, mode: usize) -> Match {
        scan_table(Self::TABLES, text, from, mode)
    }

    /// What `action` does to the mode.
    #[inline(always)]
    fn mode_change(_action: u32) -> ModeChange {
        ModeChange::Stay
    }
}

/// A lexer's DFA with a loop that runs it: a [`Machine`], or tables made at run time.
pub trait Automaton: Copy {
    /// The DFA.
    fn tables(&self) -> &Tables<'_>;

    /// The DFA loop: the first match from `from` on. It passes over `SKIP`s, unless the mode has a
    /// chunk table, which is the faster way to the next token.
    ///
    /// It takes the end of a partial text for the end of the input.
    fn scan(self, text: Text<'_>, from: usize, mode: usize, budget: &mut RescanBudget) -> Match;
}

impl Automaton for &Tables<'_> {
    fn tables(&self) -> &Tables<'_> {
        self
    }

    fn scan(self, text: Text<'_>, from: usize, mode: usize, _: &mut RescanBudget) -> Match {
        scan_table(self, text, from, mode)
    }
}

/// A [`Machine`] as a value of no size.
pub(crate) struct Compiled<M>(PhantomData<M>);

impl<M> Compiled<M> {
    pub(crate) const AUTOMATON: Self = Self(PhantomData);
}

impl<M> Clone for Compiled<M> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<M> Copy for Compiled<M> {}

impl<M: Machine> Automaton for Compiled<M> {
    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        M::TABLES
    }

    #[inline(always)]
    fn scan(self, text: Text<'_>, from: usize, mode: usize, budget: &mut RescanBudget) -> Match {
        M::scan(text, from, mode, budget)
    }
}

/// Stands in for the machine of a lexer that has compile errors, so that they cause no others.
#[derive(Debug)]
pub enum StubMachine {}

impl Machine for StubMachine {
    const TABLES: &'static Tables<'static> = &Tables::EMPTY;
    const PLAIN_ACTIONS: u32 = 0;
    type MemoBits = [u64; 0];
    const EMPTY_MEMO: [u64; 0] = [];

    fn scan(_: Text<'_>, from: usize, _: usize, _: &mut RescanBudget) -> Match {
        Match::empty(END, from)
    }
}

//! What the generator supplies.

use core::marker::PhantomData;

use lexgen_tables::Tables;

use super::budget::RescanBudget;
use super::memo::Bits;
use super::table_loop::scan_table;
use super::text::Text;
use crate::Span;
use crate::modes::ModeChange;

/// The part of a generated lexer that does not depend on its token type.
pub trait Machine: Sized + 'static {
    /// The DFA.
    const TABLES: &'static Tables<'static>;
    /// Actions below this make a token with no callback and no change of mode.
    const PLAIN_ACTIONS: u32;
    /// A bit for each state in [`Tables::rescanning`]. Most lexers need one word or none.
    type MemoBits: Bits + Send + Sync + Unpin;
    /// No bit set.
    const EMPTY_MEMO: Self::MemoBits;

    /// The DFA loop, as `Automaton::scan` describes it. The text comes in two parts, which fit registers.
    #[inline]
    fn scan(
        bytes: &[u8],
        is_partial: bool,
        mode: usize,
        span: &mut Span,
        _: &mut RescanBudget,
    ) -> u32 {
        scan_table(Compiled::<Self>::AUTOMATON, Text { bytes, is_partial }, mode, span)
    }

    /// The table loop, specialised to these tables, for the tokens that direct code leaves out.
    #[inline(never)]
    fn scan_by_table(bytes: &[u8], is_partial: bool, mode: usize, span: &mut Span) -> u32 {
        scan_table(Compiled::<Self>::AUTOMATON, Text { bytes, is_partial }, mode, span)
    }

    /// What `action` does to the mode.
    #[inline(always)]
    fn mode_change(_action: u32) -> ModeChange {
        ModeChange::Stay
    }
}

/// A lexer's DFA with a loop that runs it: a [`Machine`], or tables made at run time.
pub trait Automaton: Copy {
    /// See [`Machine::PLAIN_ACTIONS`].
    const PLAIN_ACTIONS: u32 = 0;
    /// Whether [`Tables::has_conditions`] can be true. Unlike a test of the tables, a test of a constant
    /// spares an unoptimised build from compiling what its lexer never runs.
    const MAY_HAVE_CONDITIONS: bool = true;
    /// The same for [`Tables::has_markers`].
    const MAY_HAVE_MARKERS: bool = true;

    /// The DFA.
    fn tables(&self) -> &Tables<'_>;

    /// The DFA loop. It moves `span`, which counts from the start of `text`, to the first match after
    /// it, and gives the action. For `DEFER` and `END` the span is empty. It passes over `SKIP`s,
    /// unless the mode has a chunk table, which is the faster way to the next token.
    ///
    /// It takes the end of a partial text for the end of the input.
    fn scan(self, text: Text<'_>, mode: usize, span: &mut Span, budget: &mut RescanBudget) -> u32;
}

impl Automaton for &Tables<'_> {
    fn tables(&self) -> &Tables<'_> {
        self
    }

    fn scan(self, text: Text<'_>, mode: usize, span: &mut Span, _: &mut RescanBudget) -> u32 {
        scan_table(self, text, mode, span)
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
    const PLAIN_ACTIONS: u32 = M::PLAIN_ACTIONS;
    const MAY_HAVE_CONDITIONS: bool = M::TABLES.has_conditions;
    const MAY_HAVE_MARKERS: bool = M::TABLES.has_markers;

    #[inline(always)]
    fn tables(&self) -> &Tables<'_> {
        M::TABLES
    }

    #[inline(always)]
    fn scan(self, text: Text<'_>, mode: usize, span: &mut Span, budget: &mut RescanBudget) -> u32 {
        M::scan(text.bytes, text.is_partial, mode, span, budget)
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
}

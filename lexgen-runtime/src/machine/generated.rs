//! What the generator supplies.

use core::any::TypeId;

use lexgen_tables::Tables;
use lexgen_tables::action::END;

use super::Text;
use super::memo::Bits;
use crate::Span;
use crate::modes::ModeChange;

/// A lexer's DFA, with the loop that runs it. A generated machine has no size, and its tables are
/// constants, so all the code that takes one is specialised to that lexer.
pub trait Machine: Copy {
    /// An action below this is *plain*: it makes a token with no callback and no change of mode.
    const PLAIN_ACTIONS: u32;
    /// What the tables may hold.
    const FEATURES: Features;
    /// Tells this lexer from others, for `morph`.
    const IDENTITY: fn() -> TypeId;
    /// A bit for each state in [`Tables::rescanning`]. Most lexers need one word or none.
    type MemoBits: Bits + Send + Sync + Unpin;

    /// The DFA.
    fn tables(&self) -> &Tables<'_>;

    /// The DFA loop. It moves `span` to the first match after it, and gives the action. For `DEFER`
    /// and `END` the span is empty. The loop passes over `SKIP`s, unless the mode has a chunk table,
    /// which is the faster way to the next token.
    ///
    /// It takes the end of a partial text for the end of the input, so the caller must not trust a
    /// match that ends there.
    fn scan(self, text: Text<'_>, mode: usize, span: &mut Span) -> u32;

    /// What `action` does to the mode.
    #[inline(always)]
    fn mode_change(self, _action: u32) -> ModeChange {
        ModeChange::Stay
    }
}

/// Which optional parts the tables have. The runtime tests this constant rather than the tables
/// themselves. Even an unoptimised build then leaves out the code that its lexer never runs.
#[derive(Clone, Copy, Debug)]
pub struct Features {
    pub(crate) chunks: bool,
    pub(crate) conditions: bool,
    pub(crate) markers: bool,
}

impl Features {
    /// For tables that are not known until run time.
    pub const ALL: Self = Self { chunks: true, conditions: true, markers: true };

    /// The parts that `tables` has.
    pub const fn of(tables: &Tables<'_>) -> Self {
        let (conditions, markers) = (tables.has_conditions, tables.has_markers);
        Self { chunks: !tables.chunks.is_empty(), conditions, markers }
    }
}

/// Stands in for the machine of a lexer that has compile errors, so that the code which uses the
/// lexer gets no further errors.
#[derive(Clone, Copy, Debug)]
pub struct StubMachine;

impl Machine for StubMachine {
    const PLAIN_ACTIONS: u32 = 0;
    const FEATURES: Features = Features::of(&Tables::EMPTY);
    const IDENTITY: fn() -> TypeId = TypeId::of::<Self>;
    type MemoBits = [u64; 0];

    fn tables(&self) -> &Tables<'_> {
        &Tables::EMPTY
    }

    fn scan(self, _: Text<'_>, _: usize, _: &mut Span) -> u32 {
        END
    }
}

//! Finding matches. Nothing here knows about token types or callbacks: a match is a span and an
//! *action*, a number that the generator gave to what its rule does.
//!
//! Three loops run the same DFA, and [`cursor`] picks among them:
//!
//! - The fast loop, [`Machine::scan`], finds one match at a time. It is direct code from the
//!   generator, or [`table_loop`].
//! - [`lanes`] scan a block of a long input ahead of time, without branching on it.
//! - The careful [`walk`] handles whatever those two pass up: conditions that fail, backing up
//!   far, and input that has not all arrived.

#[cfg(feature = "alloc")]
mod buffers;
#[cfg(feature = "alloc")]
mod classify;
pub(crate) mod cursor;
pub(crate) mod direct;
pub(crate) mod head;
#[cfg(feature = "alloc")]
mod lanes;
pub(crate) mod memo;
#[cfg(feature = "alloc")]
pub(crate) mod pacing;
mod portable;
#[cfg(test)]
mod steps;
pub(crate) mod table_loop;
pub(crate) mod tables;
#[cfg(all(test, feature = "derive", feature = "std"))]
mod tests;
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
pub(crate) mod unchecked;
pub(crate) mod unit_token;
mod vector;
pub(crate) mod walk;

use crate::mode::ModeChange;
use head::Head;
use tables::Tables;

/// The action of a skip rule with no callback and no change of mode.
pub const SKIP: u32 = 0xFFFF;
/// Only the careful walk can settle the match that starts here.
pub const CAREFUL: u32 = 0xFFFE;
/// The input has ended.
pub const END: u32 = 0xFFFD;
/// No rule matches.
pub const UNMATCHED: u32 = 0xFFFC;
/// It depends on input that has not arrived. Every rule's action is below this.
pub(crate) const UNDECIDED: u32 = 0xFFFB;

/// The part of a generated lexer that does not depend on its token type.
pub trait Machine: 'static {
    /// The DFA.
    const TABLES: &'static Tables<'static>;
    /// Whether [`scan`](Self::scan) is direct code.
    const DIRECT: bool;
    /// Without vector instructions the lanes beat the table loop, but not direct code.
    const USES_LANES: bool =
        Self::TABLES.restarts.is_some() && (vector::HAS_VECTORS || !Self::DIRECT);
    /// Actions below this make a token with no callback and no change of mode.
    const PLAIN_ACTIONS: u32;
    /// Whether adjacent stretches of unmatched text are one item.
    const MERGES_UNMATCHED: bool;
    /// A bit for each state in [`Tables::rescanning`]. Most lexers need one word or none.
    type MemoWords: Copy + AsRef<[u64]> + AsMut<[u64]> + Send + Sync + Unpin;
    /// No bit set.
    const EMPTY_MEMO: Self::MemoWords;

    /// Scans on from the end of the head's span, past any [`SKIP`]s, and moves the span to the next
    /// match. For [`CAREFUL`] and [`END`] the span is empty.
    fn scan(bytes: &[u8], head: &mut Head) -> u32;

    /// What `action` does to the mode.
    #[inline(always)]
    fn mode_change(_action: u32) -> ModeChange {
        ModeChange::Stay
    }
}

/// Stands in for the machine of a lexer that has compile errors, so that they cause no others.
#[derive(Debug)]
pub enum StubMachine {}

impl Machine for StubMachine {
    const TABLES: &'static Tables<'static> = &Tables::EMPTY;
    const DIRECT: bool = false;
    const PLAIN_ACTIONS: u32 = 0;
    const MERGES_UNMATCHED: bool = false;
    type MemoWords = [u64; 0];
    const EMPTY_MEMO: [u64; 0] = [];

    fn scan(_: &[u8], _: &mut Head) -> u32 {
        END
    }
}

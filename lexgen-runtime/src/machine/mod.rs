//! Finding matches. Nothing here knows about token types or callbacks: a match is a span and an
//! [action](lexgen_tables::action). Every position here counts from the start of the [`Text`].
//!
//! There are three ways to run the one DFA. Each leaves to the next what it cannot settle.
//!
//! 1. A [`block`] of 64 bytes is cut into chunks by bit masks, and each chunk is looked up whole.
//! 2. The DFA loop, [`Machine::scan`], reads a token byte by byte. It is direct code from the
//!    generator, or the [`table_loop`].
//! 3. The [`search`] is slow, but knows the whole matching rule: conditions that fail, backing up
//!    far, and input that has not all arrived.
//!
//! The [`matcher`] chooses among them.

mod block;
pub(crate) mod conditions;
mod generated;
pub(crate) mod groups;
mod markers;
pub(crate) mod matcher;
pub(crate) mod memo;
pub(crate) mod runs;
pub(crate) mod search;
mod steps;
pub(crate) mod table_loop;
#[cfg(test)]
mod tests;
pub(crate) mod trailing;
#[cfg(not(feature = "forbid_unsafe"))]
#[allow(unsafe_code)]
pub(crate) mod unchecked;
pub(crate) mod unit_token;

/// The operations that vector instructions speed up. Each is written once in `algorithms`, over the
/// traits there. A target implements those in `unchecked`, or else gets the `portable` versions.
#[allow(dead_code, reason = "each target uses only a part")]
mod vector {
    #[cfg(not(feature = "forbid_unsafe"))]
    pub(super) mod algorithms;
    pub(super) mod portable;
}

#[cfg(feature = "alloc")]
pub(crate) use best_vector::with_best_instructions;
pub use generated::{Features, Machine, StubMachine};
#[cfg(not(feature = "forbid_unsafe"))]
use unchecked::best as best_vector;
#[cfg(feature = "forbid_unsafe")]
use vector::portable as best_vector;

/// The part of the input that is in memory.
#[derive(Clone, Copy, Debug)]
pub struct Text<'t> {
    /// Whole characters, unless the lexer scans bytes.
    pub bytes: &'t [u8],
    /// Whether more input may follow them.
    pub is_partial: bool,
}

/// Declares the type that stands for one lexer's DFA.
///
/// The type must be `pub`, although no path leads to it, and several lints report that. Generated
/// code cannot `allow` them, since the user's crate may forbid that. The lints do not fire in a
/// macro from another crate, so the declaration is here.
#[doc(hidden)]
#[macro_export]
macro_rules! __declare_machine {
    () => {
        #[doc(hidden)]
        #[derive(::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug)]
        pub struct __LexgenMachine;
    };
}

//! The runtime of lexgen. Depend on `lexgen-rs` instead, which re-exports all of it with the derive.
//!
//! It is a crate of its own so that cargo can build it while it builds the derive. A crate that
//! re-exports the derive has to wait for it.

#![no_std]
#![deny(unsafe_code)]
#![cfg_attr(feature = "forbid_unsafe", forbid(unsafe_code))]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

#[cfg(feature = "alloc")]
mod buffer;
mod callback;
pub mod dfa;
mod error;
mod field;
#[cfg(feature = "alloc")]
pub mod indent;
mod inference;
#[cfg(feature = "__interpreter")]
mod interpreter;
mod iter;
mod kinds;
mod listed;
mod machine;
mod modes;
mod outlives;
mod position;
mod scanner;
mod shared;
mod source;
#[cfg(feature = "alloc")]
mod stream;
mod streamable;
#[cfg(feature = "alloc")]
mod token_list;

#[cfg(feature = "alloc")]
pub use buffer::{ExpectError, TokenBuffer, TokenCursor};
pub use callback::{Filter, FilterResult, Skip, skip};
pub use error::{Error, ErrorKind};
pub use iter::{SpannedIter, Triples};
pub use modes::{Mode, Modes, SingleMode};
#[cfg(feature = "alloc")]
pub use position::LineIndex;
pub use position::{ColumnUnit, Position};
pub use scanner::{Checkpoint, Lexer, Scanner};
pub use source::{Source, Span};
#[cfg(feature = "std")]
pub use stream::ReadStream;
#[cfg(feature = "alloc")]
pub use stream::{Stream, StreamError, StreamItem};
pub use streamable::Streamable;
#[cfg(feature = "alloc")]
pub use token_list::{Change, TokenList};

/// What generated code and the `lexgen` command call. It is not part of the API, and changes in
/// step with the generator.
#[doc(hidden)]
pub mod __private {
    pub use core::any::TypeId;
    pub use core::option::Option::{self, None, Some};
    pub use core::primitive::{bool, str, u8, u32, u64, usize};

    pub use lexgen_tables::action::{DEFER, END, SKIP, UNMATCHED};
    pub use lexgen_tables::captures::{Boundary, Captures, TaggedDfa, UNSET};
    pub use lexgen_tables::chunks::Hash;
    pub use lexgen_tables::classes::char_width;
    pub use lexgen_tables::{Aligned, Chunks, ClassMap, RowFormat, Rows, Tables, Words};

    pub use crate::Span;
    pub use crate::callback::{
        CallbackResult, ConvertError, ErrorConversion, SkipResult, run_action, run_callback,
        run_error_callback, run_skip_callback,
    };
    pub use crate::dfa::description::{ClassDescription, ModeDescription};
    pub use crate::error::fault::Fault;
    pub use crate::field::{Field, TextField};
    pub use crate::inference::Inferred;
    #[cfg(feature = "__interpreter")]
    pub use crate::interpreter::{Effect, Event, Interpreter, Step};
    pub use crate::kinds::{HasKinds, Kinds};
    pub use crate::listed::{Listed, ListedFrom};
    pub use crate::machine::conditions::{decide, looks_ahead};
    pub use crate::machine::groups::Groups;
    pub use crate::machine::memo::may_back_up;
    pub use crate::machine::runs::{skip_copies, skip_run, skip_wide_run, starts_with};
    pub use crate::machine::table_loop::{scan_table, scan_table_out_of_line};
    pub use crate::machine::trailing::TrailingContext;
    #[cfg(not(feature = "forbid_unsafe"))]
    pub use crate::machine::unchecked::pick;
    pub use crate::machine::unit_token::{is_large_token, is_small_array, outlined};
    pub use crate::machine::{Features, Machine, StubMachine, Text};
    pub use crate::modes::ModeChange;
    pub use crate::outlives::{Outlives, OutlivesAll};
    pub use crate::scanner::{
        CheckedError, Outcome, give_back, group_text, groups_in, is_partial, matched, offer_groups,
        run_through, unfinished, unparsed, whole_text,
    };
    pub use crate::source::HoldsSource;
    pub use crate::streamable::{Boxing, BoxingOf, NoBoxing};
    pub use crate::{
        __declare_machine as declare_machine, __push_mode as push_mode, __unit_token as unit_token,
    };
}

//! The scanner, which turns matches into items.
//!
//! Start with [`driver`], which has the struct and `next`. The scanner's parts are its [`input`], its
//! [`place`] in that input, the [`calls`] that are running, and the [`rare`] state that most scans
//! never make. Each of the other files adds a group of methods.
//!
//! Inside the scanner, a *position* counts from the start of the text in memory. Users see *offsets*,
//! which count from the start of the whole input. The two differ only in a stream.
//!
//! Several functions have `#[inline(always)]` only when `debug_assertions` is off. An unoptimised
//! build gives every inlined variable its own room on the stack, so callbacks that run inside each
//! other would soon overflow it.

mod access;
mod callbacks;
mod calls;
mod closer;
mod driver;
mod groups;
pub(crate) mod input;
mod lexer;
mod modes;
mod morph;
mod moves;
mod peek;
pub(crate) mod place;
pub(crate) mod rare;
mod through;

pub use access::is_partial;
pub use callbacks::{unfinished, unparsed};
pub use driver::Scanner;
pub use groups::{group_text, groups_in, matched, offer_groups, whole_text};
pub use lexer::{CheckedError, Lexer, Outcome};
pub use moves::{Checkpoint, give_back};
pub use through::run_through;

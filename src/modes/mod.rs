//! Modes, and the stack that remembers which to go back to.

mod change;
mod mode;
mod stack;
mod state;

pub use change::ModeChange;
pub use mode::{Mode, SingleMode};
pub(crate) use stack::Stack;
pub(crate) use state::ModeState;
pub use state::Modes;
#[cfg(feature = "alloc")]
pub(crate) use state::Opener;

//! Modes, and the stack that remembers which to go back to.

mod change;
#[cfg(feature = "alloc")]
mod list;
mod mode;
mod state;

pub use change::ModeChange;
pub use mode::{Mode, SingleMode};
pub(crate) use state::ModeState;
pub use state::Modes;
#[cfg(feature = "alloc")]
pub(crate) use state::OpenPush;

//! Scanning input that arrives in pieces.

mod chunks;
mod error;
mod inbox;
#[cfg(feature = "std")]
mod read;

pub use chunks::{Stream, StreamItem};
pub use error::StreamError;
#[cfg(feature = "std")]
pub use read::ReadStream;

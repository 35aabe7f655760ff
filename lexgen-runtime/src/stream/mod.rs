//! Scanning input that arrives in pieces.

mod error;
mod inbox;
mod items;
mod pushed;
#[cfg(feature = "std")]
mod read;
#[cfg(test)]
mod tests;

pub use error::StreamError;
pub use pushed::{Stream, StreamItem};
#[cfg(feature = "std")]
pub use read::ReadStream;

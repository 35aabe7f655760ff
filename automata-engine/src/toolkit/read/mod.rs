//! Reading automata from text.

mod decode;
mod error;

pub use decode::decode;
pub use error::ReadError;

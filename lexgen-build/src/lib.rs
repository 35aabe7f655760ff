//! Generates lexgen scanners from `build.rs`.
//!
//! The input is a Rust file with the same `#[derive(Lexer)]` enums that the derive takes. The
//! output is that file with each derive expanded to readable code, so the crate needs no proc-macro.
//!
//! ```no_run
//! // build.rs
//! fn main() -> Result<(), lexgen_build::Error> {
//!     lexgen_build::Builder::new().file("src/token.lex.rs").generate()
//! }
//! ```
//!
//! The crate then has `include!(concat!(env!("OUT_DIR"), "/token.rs"));`.

#![forbid(unsafe_code)]

mod builder;
mod cargo;
mod error;
mod job;
mod rule;

pub use automata_engine::{Format, UnknownFormat};
pub use builder::Builder;
pub use error::Error;
pub use lexgen_codegen::Backend;
pub use lexgen_codegen::files::Stage;
pub use rule::Rule;

//! Lexers in Rust files: what `lexgen-build` and the `lexgen` command share. The derive needs none
//! of it, so it is behind the feature `files`.
//!
//! A [`SpecFile`] finds the derived enums, compiles each to a [`Lexer`], and expands to the same
//! file with no derive left. Only those enums are parsed; the rest is text that passes through.

mod advice;
mod attributes;
mod cfg;
mod edits;
mod extra_rule;
mod finding;
mod flatten;
mod format;
mod include;
mod lexer;
mod lints;
mod search;
mod source;
mod spec_file;
mod write;

pub use advice::LogosRelease;
pub use cfg::Cfg;
pub use extra_rule::ExtraRule;
pub use finding::{Finding, Findings};
pub use lexer::{CELL_LIMIT, Lexer, Stage};
pub use lexgen_spec::depth::with_large_stack;
pub use source::decode;
pub use spec_file::{Settings, SpecFile};
pub use write::{is_same_file, write_whole};

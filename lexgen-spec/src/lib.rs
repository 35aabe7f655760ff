//! The first stage of lexgen's generator: an enum is [parsed](Dialect::parse) into a [`Spec`].
//!
//! This crate does not depend on `automata-engine`, so that cargo can build the two side by side.
//! It serves `lexgen-codegen` only, and changes in step with it.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

#[cfg(feature = "files")]
pub mod depth;
mod diagnostic;
mod parse;
pub mod pattern_text;
mod spec;
mod syntax;
pub mod template;
pub mod text;

pub use diagnostic::{Diagnostic, Diagnostics, Lint, Place};
pub use parse::{Dialect, Package};
pub use spec::{
    Backend, Callback, Effect, Field, IgnoredCase, ImplHeader, IncludedFile, Labels, Literal,
    ModeChange, Rule, RuleKind, Spec, Subpattern, Types, Variant,
};
pub use syntax::{Lifetime, Unraw, span_of, string_value};

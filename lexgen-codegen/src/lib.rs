//! The generator behind lexgen's derive, build.rs helper and command.
//!
//! An enum is read into a [`Spec`] by `lexgen-spec`, [analysed](analyse) into checked automata, laid out
//! as [`Tables`], and [emitted](emit) as Rust. [`derive()`] is the whole pipeline.
//!
//! This crate serves those front ends only, and changes in step with them. Depend on `lexgen-rs` or
//! `lexgen-build` instead.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![forbid(unsafe_code)]

mod analysis;
mod class_members;
mod emit;
mod engine_terms;
#[cfg(feature = "files")]
pub mod files;
mod tables;

use lexgen_spec::Package;
use proc_macro2::TokenStream;

pub use analysis::{Automata, Choice, ModeAutomata, Rank, RuleFacts, analyse};
pub use emit::{COMMENT_MACRO, Style, emit};
pub use engine_terms::{EngineOptions, quoted};
pub use lexgen_spec::{
    Backend, Callback, Diagnostic, Diagnostics, Dialect, IncludedFile, Lint, Literal, ModeChange,
    Place, Rule, RuleKind, Spec, Subpattern, Variant,
};
pub use tables::{CaptureTables, Tables, opener};

/// Expands `#[derive(Lexer)]`. Mistakes become compile errors, next to a stub that keeps them from
/// causing others.
pub fn derive(input: TokenStream) -> TokenStream {
    derive_in(Dialect::Lexgen, input)
}

/// [`derive()`], for an enum in any dialect.
pub fn derive_in(dialect: Dialect, input: TokenStream) -> TokenStream {
    let mut diagnostics = Diagnostics::default();
    let Some(mut spec) = parse_in(dialect, input, &Package::of_derive(), &mut diagnostics) else {
        return diagnostics.iter().map(emit::diagnostic).collect();
    };
    emit::exempt_paths(&mut spec);
    let mut output = match compile(&spec, &mut diagnostics) {
        Some((automata, tables)) => emit(&spec, &automata, &tables, Style::Compact),
        None => emit::stub(&spec),
    };
    output.extend(emit::dependencies(&spec));
    output.extend(emit::mode_uses(&spec));
    output.extend(diagnostics.iter().map(emit::diagnostic));
    output
}

/// Reads the attributes of an enum. A part with a mistake is left out, and noted in `diagnostics`.
#[cfg(feature = "files")]
pub fn parse(input: &syn::DeriveInput, diagnostics: &mut Diagnostics) -> Spec {
    let tokens = quote::ToTokens::to_token_stream(input);
    parse_in(Dialect::Lexgen, tokens, &Package::of_derive(), diagnostics).expect("syn has read it")
}

/// Reads an enum in any dialect and any package.
fn parse_in(
    dialect: Dialect,
    input: TokenStream,
    package: &Package,
    diagnostics: &mut Diagnostics,
) -> Option<Spec> {
    let mut spec = dialect.parse(input, package, diagnostics)?;
    if spec.is_for_logos {
        class_members::inline(&mut spec);
    }
    Some(spec)
}

/// Checks a specification and lays out its tables. It is `None` if `diagnostics` ends up with any
/// error, an earlier one included.
pub fn compile(spec: &Spec, diagnostics: &mut Diagnostics) -> Option<(Automata, Tables)> {
    let automata = analyse(spec, diagnostics)?;
    let tables = Tables::new(spec, &automata).map_err(|error| diagnostics.push(*error)).ok()?;
    Some((automata, tables))
}

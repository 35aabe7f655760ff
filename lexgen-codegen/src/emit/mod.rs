//! From checked automata to Rust.
//!
//! Everything but the enums of modes and kinds goes in one anonymous constant, under names that
//! start with `__lexgen` in some case, so that nothing of ours hides a name in a callback.

mod callbacks;
mod captures;
mod comments;
mod describe;
mod diagnostics;
mod direct;
mod error_bounds;
mod kind_traits;
mod kinds;
mod lexer_impl;
mod machine;
mod modes;
mod outcomes;
mod paths;
mod statics;
mod tags;

use proc_macro2::TokenStream;

use comments::Comments;
pub use comments::{COMMENT_MACRO, Style};
pub(crate) use diagnostics::diagnostic;
pub(crate) use modes::mode_uses;
pub(crate) use paths::exempt_paths;
#[cfg(feature = "files")]
pub(crate) use paths::has_qualified_path;

use crate::{Automata, Spec, Tables};
use lexgen_spec::quote;

/// The items that `#[derive(Lexer)]` stands for.
pub fn emit(spec: &Spec, automata: &Automata, tables: &Tables, style: Style) -> TokenStream {
    let comments = Comments::new(spec, automata, tables, style);
    let note = comments.note("Only `dfa()` reads this, so other programs do not carry it.");
    let description = describe::modes(spec, automata, tables);
    let mut items = lexer_impl::lexer_impl(spec, tables, quote!(__lexgen_describe()));
    items.extend(machine::machine(spec, tables, &comments));
    items.extend(captures::tables(tables, &comments));
    items.extend(outcomes::beginnings(spec, automata, tables));
    items.extend(modes::through_pushes(spec, tables));
    items.extend(quote! {
        fn __lexgen_describe() -> &'static [__lexgen::ModeDescription] {
            #note
            #description
        }
    });
    enclose(spec, Some(automata), &items)
}

/// What makes rustc run the derive again when an included file changes.
pub(crate) fn dependencies(spec: &Spec) -> TokenStream {
    let paths = spec.includes.iter().map(|file| file.path.to_string_lossy());
    quote!(#(const _: &[::core::primitive::u8] = ::core::include_bytes!(#paths);)*)
}

/// Items of the right types that do nothing, so that a lexer with errors causes no others.
pub(crate) fn stub(spec: &Spec) -> TokenStream {
    let mut items = lexer_impl::stub(spec);
    items.extend(machine::stub());
    enclose(spec, None, &items)
}

fn enclose(spec: &Spec, automata: Option<&Automata>, items: &TokenStream) -> TokenStream {
    let (runtime, mode_enum) = (&spec.types.runtime, modes::mode_enum(spec));
    let kind_enum = kinds::kind_enum(spec, automata);
    let tags = tags::methods(spec);
    let error_check = error_bounds::check(spec);
    quote! {
        #mode_enum
        #kind_enum

        #[allow(deprecated, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        const _: () = {
            use #runtime::__private as __lexgen;

            #tags
            #error_check
            #items
        };
    }
}

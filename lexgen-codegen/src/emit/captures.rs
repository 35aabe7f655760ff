//! The tables that find each rule's groups, and the code that offers them to a callback.

use lexgen_spec::quote;
use lexgen_tables::captures::{Boundary, TaggedDfa};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::format_ident;

use super::comments::Comments;
use super::statics::{Statics, number};
use crate::{CaptureTables, Tables};

fn constant(rule: usize) -> Ident {
    format_ident!("__LEXGEN_GROUPS_{rule}")
}

/// The constant for each rule whose groups may be read.
pub(super) fn tables(tables: &Tables, comments: &Comments) -> TokenStream {
    let (mut statics, mut constants) = (Statics::new(comments), TokenStream::new());
    for &rule in &tables.actions.others {
        let Some(captures) = tables.captures[rule].as_ref().map(CaptureTables::view) else {
            continue;
        };
        let groups = captures
            .groups
            .iter()
            .map(|ends| ends.map(boundary))
            .map(|[start, end]| quote!([#start, #end]));
        let dfa = captures
            .dfa
            .as_ref()
            .map_or(quote!(__lexgen::None), |dfa| tagged_dfa(dfa, rule, &mut statics));
        let name = constant(rule);
        constants.extend(quote! {
            const #name: &__lexgen::Captures<'static> = &__lexgen::Captures { groups: &[#(#groups),*], dfa: #dfa };
        });
    }
    constants.extend(statics.items);
    constants
}

fn boundary(boundary: Boundary) -> TokenStream {
    let (kind, value) = match boundary {
        Boundary::FromStart(bytes) => (quote!(FromStart), bytes),
        Boundary::FromEnd(bytes) => (quote!(FromEnd), bytes),
        Boundary::Register(index) => (quote!(Register), index),
    };
    let value = number(value);
    quote!(__lexgen::Boundary::#kind(#value))
}

fn tagged_dfa(dfa: &TaggedDfa<'_>, rule: usize, statics: &mut Statics<'_>) -> TokenStream {
    let classes = statics.add_classes(&format!("_OF_GROUPS_{rule}"), &dfa.classes);
    let note =
        "The DFA that finds a rule's groups: for each state and class, a target and its copies.";
    let steps = statics.add(&format!("STEPS_{rule}"), note, dfa.steps.0, 8);
    let copies = statics.add(
        &format!("COPIES_{rule}"),
        "The copies between its registers.",
        dfa.copies.0,
        4,
    );
    let (neighbors, starts) = (Literal::byte_string(dfa.neighbors), dfa.starts.map(number));
    quote! {
        __lexgen::Some(__lexgen::TaggedDfa {
            classes: #classes,
            neighbors: #neighbors,
            starts: [#(#starts),*],
            steps: __lexgen::Words(#steps),
            copies: __lexgen::Words(#copies),
        })
    }
}

/// The tables and the registers that it takes to find the groups of `rule`.
pub(super) fn arguments(rule: usize, captures: &CaptureTables) -> TokenStream {
    let (name, registers) = (constant(rule), number(captures.registers));
    quote!(#name, [__lexgen::UNSET; #registers])
}

/// `call`, during which the scanner knows how to find the groups of `rule` in `__lexgen_matched`.
pub(super) fn offered(rule: usize, captures: &CaptureTables, call: &TokenStream) -> TokenStream {
    let (names, indices) = (&captures.names, (0..captures.names.len()).map(number));
    let arguments = arguments(rule, captures);
    quote! {
        __lexgen::offer_groups(
            __lexgen_scanner,
            __lexgen_matched,
            #[inline(always)]
            |__lexgen_bytes, __lexgen_span, __lexgen_name| {
                let __lexgen_index = match __lexgen_name {
                    #(#names => #indices,)*
                    _ => return __lexgen::None,
                };
                __lexgen::Groups::find(__lexgen_bytes, __lexgen_span, #arguments).get(__lexgen_index)
            },
            #[inline(always)]
            |__lexgen_scanner| #call,
        )
    }
}

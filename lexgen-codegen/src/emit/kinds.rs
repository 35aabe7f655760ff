//! The enum of a lexer's kinds: its variants without their fields.

use std::collections::HashMap;

use lexgen_spec::text::backquoted;
use lexgen_spec::{Unraw, quote};
use proc_macro2::TokenStream;

use crate::{Automata, Spec};

/// A lexer with errors has no `automata`, and its kinds then have no texts.
pub(super) fn kind_enum(spec: &Spec, automata: Option<&Automata>) -> Option<TokenStream> {
    let (name, variants) = (spec.types.kind_enum.as_ref()?, &spec.labels);
    let [params, arguments, predicates] = &spec.types.generics;
    let (visibility, token) = (&spec.types.visibility, &spec.name);
    let texts = automata.map(|automata| texts(spec, automata)).unwrap_or_default();
    let (mut options, mut displays, mut docs) = (Vec::new(), Vec::new(), Vec::new());
    for kind in variants {
        let name = kind.variant.unraw().to_string();
        let text = texts.get(&name).copied().flatten();
        options.push(match text {
            Some(text) => quote!(::core::option::Option::Some(#text)),
            None => quote!(::core::option::Option::None),
        });
        let written = kind.name.clone();
        displays.push(written.or(text.map(shown)).unwrap_or_else(|| words(&name)));
        docs.push(format!(" The kind of `{token}::{name}`."));
    }
    let names = &Vec::from_iter(variants.iter().map(|kind| &kind.variant));
    let tokens = std::iter::repeat_n(token, names.len());
    let doc = format!(" The variants of `{token}`, without their fields.");
    let representation = (!names.is_empty()).then(|| quote!(#[repr(u16)]));
    Some(quote! {
        #[doc = #doc]
        #[derive(
            ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::cmp::PartialEq,
            ::core::cmp::Eq, ::core::cmp::PartialOrd, ::core::cmp::Ord, ::core::hash::Hash,
        )]
        #representation
        #[allow(clippy::duplicated_attributes, dead_code, non_camel_case_types, clippy::upper_case_acronyms, clippy::enum_variant_names)]
        #visibility enum #name {
            #(#[doc = #docs] #names,)*
        }

        #[allow(dead_code, deprecated, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]
        const _: () = {
            impl #name {
                /// Every kind, in order: `ALL[kind as usize]` is `kind`.
                #visibility const ALL: &'static [Self] = &[#(Self::#names),*];

                /// The text of this kind's tokens, if its rules spell exactly one.
                #visibility const fn text(self) -> ::core::option::Option<&'static ::core::primitive::str> {
                    match self {
                        #(Self::#names => #options,)*
                    }
                }
            }

            #[automatically_derived]
            impl ::core::fmt::Display for #name {
                fn fmt(&self, __lexgen_formatter: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                    let __lexgen_names: &[&::core::primitive::str] = &[#(#displays),*];
                    __lexgen_formatter.pad(__lexgen_names[*self as ::core::primitive::usize])
                }
            }

            #[automatically_derived]
            impl #params ::core::convert::From<&#token #arguments> for #name #predicates {
                #[inline]
                fn from(__lexgen_token: &#token #arguments) -> Self {
                    match *__lexgen_token {
                        #(#tokens::#names { .. } => Self::#names,)*
                    }
                }
            }

            #[automatically_derived]
            impl ::core::convert::From<#name> for ::core::primitive::u16 {
                #[inline]
                fn from(__lexgen_kind: #name) -> Self {
                    __lexgen_kind as Self
                }
            }
        };
    })
}

/// By the name of each variant that has rules, the one text that they all spell.
fn texts<'a>(spec: &Spec, automata: &'a Automata) -> HashMap<String, Option<&'a str>> {
    let mut texts = HashMap::new();
    for (rule, pattern) in spec.rules.iter().zip(&automata.patterns) {
        let Some(variant) = rule.variant else { continue };
        let text = pattern.text.as_deref().and_then(|text| str::from_utf8(text).ok());
        let known = texts.entry(spec.variant_name(variant)).or_insert(text);
        *known = text.filter(|_| *known == text);
    }
    for variant in [spec.fallback, spec.eof].into_iter().flatten() {
        texts.remove(&spec.variant_name(variant));
    }
    texts
}

/// `text` for a message of one line.
fn shown(text: &str) -> String {
    let visible = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.into() };
    backquoted(&String::from_iter(text.chars().map(visible)))
}

/// `HTMLTag`, `HtmlTag` and `HTML_TAG` as `html tag`.
fn words(name: &str) -> String {
    let chars: Vec<char> = name.chars().collect();
    let mut text = String::new();
    for (index, &c) in chars.iter().enumerate() {
        let follows_capital = index > 0 && chars[index - 1].is_uppercase();
        let leads_small = chars.get(index + 1).is_some_and(|next| next.is_lowercase());
        if c == '_' || (c.is_uppercase() && (!follows_capital || leads_small)) {
            text.push(' ');
        }
        text.extend(c.to_lowercase().filter(|_| c != '_'));
    }
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

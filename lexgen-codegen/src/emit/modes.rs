//! The enum of a lexer's modes.

use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

use crate::Spec;

fn enum_name(spec: &Spec) -> Ident {
    format_ident!("{}Mode", spec.name, span = spec.name.span())
}

pub(super) fn mode_type(spec: &Spec) -> TokenStream {
    let (runtime, name) = (&spec.types.runtime, enum_name(spec));
    if spec.types.declares_modes { quote!(#name) } else { quote!(#runtime::SingleMode) }
}

pub(super) fn mode_enum(spec: &Spec) -> Option<TokenStream> {
    let (visibility, runtime) = (&spec.types.visibility, &spec.types.runtime);
    let (name, modes) = (enum_name(spec), &spec.modes);
    let doc = format!(" The modes of `{}`.", spec.name);
    let docs = modes.iter().map(|mode| format!(" The mode `{mode}`."));
    spec.types.declares_modes.then(|| {
        quote! {
            #[doc = #doc]
            #[derive(
                ::core::clone::Clone, ::core::marker::Copy, ::core::fmt::Debug, ::core::default::Default,
                ::core::cmp::PartialEq, ::core::cmp::Eq, ::core::hash::Hash,
            )]
            #visibility enum #name {
                #[default]
                #(#[doc = #docs] #modes,)*
            }

            #[automatically_derived]
            impl #runtime::Mode for #name {
                const ALL: &'static [Self] = &[#(Self::#modes),*];

                fn index(self) -> ::core::primitive::usize {
                    self as ::core::primitive::usize
                }
            }
        }
    })
}

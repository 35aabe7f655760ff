//! What `TokenCursor` and `TokenList` need to know about a lexer's kinds and trivia.

use lexgen_spec::{ImplHeader, quote};
use proc_macro2::TokenStream;

use super::statics::number;
use crate::Spec;

/// An array with a bit for each kind.
fn bits_type(spec: &Spec) -> TokenStream {
    let kinds = if spec.types.kind_enum.is_some() { spec.labels.len() } else { 0 };
    let words = number(kinds.div_ceil(64));
    quote!([__lexgen::u64; #words])
}

/// Items for the impl of `Lexer`.
pub(super) fn lexer_items(spec: &Spec) -> TokenStream {
    let (bits, has_trivia) = (bits_type(spec), !spec.tagged("trivia").is_empty());
    let is_trivia = has_trivia.then(|| {
        quote! {
            #[inline(always)]
            fn __is_trivia(&self) -> __lexgen::bool {
                Self::is_trivia(self)
            }
        }
    });
    quote!(type __KindBits = #bits; #is_trivia)
}

pub(super) fn impls(spec: &Spec) -> Option<TokenStream> {
    let (kind, token, bits) = (spec.types.kind_enum.as_ref()?, &spec.name, bits_type(spec));
    let [params, arguments, predicates] = &spec.types.generics;
    let ImplHeader { source, params: impl_params, self_type, static_type, .. } = &spec.types.header;
    // `Kind` has no parameters, so it can stand for a lexer only if the text's lifetime is its one.
    let lexer = static_type.as_ref().filter(|_| impl_params.to_string() == source.to_string());
    let listed = lexer.map(|lexer| {
        quote! {
            #[automatically_derived]
            impl __lexgen::Listed for #kind {
                type Lexer = #lexer;
            }

            #[automatically_derived]
            impl<#source> __lexgen::ListedFrom<#source> for #kind {
                #[inline]
                fn from_token(__lexgen_token: #self_type) -> Self {
                    __lexgen::HasKinds::kind_of(&__lexgen_token)
                }
            }
        }
    });
    // A variant named `ALL` would hide the constant of that name.
    let variants = spec.labels.iter().map(|labels| &labels.variant);
    Some(quote! {
        #[automatically_derived]
        impl #params __lexgen::HasKinds for #token #arguments #predicates {
            type Kind = #kind;

            #[inline(always)]
            fn kind_of(__lexgen_token: &Self) -> #kind {
                <#kind as ::core::convert::From<&Self>>::from(__lexgen_token)
            }
        }

        #[automatically_derived]
        impl __lexgen::Kinds for #kind {
            type Bits = #bits;
            const ALL_KINDS: &'static [Self] = &[#(Self::#variants),*];

            #[inline(always)]
            fn index_of(__lexgen_kind: Self) -> __lexgen::usize {
                __lexgen_kind as __lexgen::usize
            }
        }

        #listed
    })
}

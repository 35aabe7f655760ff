//! The method `is_tag` for each tag, on the enum and on its kinds.

use lexgen_spec::quote;
use proc_macro2::{Ident, TokenStream};
use quote::format_ident;

use crate::Spec;

pub(super) fn methods(spec: &Spec) -> Option<TokenStream> {
    let mut tags: Vec<&Ident> = Vec::new();
    for tag in spec.labels.iter().flat_map(|labels| &labels.tags) {
        if !tags.contains(&tag) {
            tags.push(tag);
        }
    }
    tags.first()?;
    let (token, visibility) = (&spec.name, &spec.types.visibility);
    let methods = |own_type: TokenStream| {
        TokenStream::from_iter(tags.iter().map(|tag| {
            let (name, variants) = (format_ident!("is_{tag}"), spec.tagged(&tag.to_string()));
            let doc = format!(" Whether this variant has the tag `{tag}`.");
            // Naming the type uses its lifetimes again, which keeps `single_use_lifetimes` quiet.
            quote! {
                #[doc = #doc]
                #[inline]
                #visibility const fn #name(&self) -> __lexgen::bool {
                    let __lexgen_tagged: &#own_type = self;
                    ::core::matches!(__lexgen_tagged, #(Self::#variants { .. })|*)
                }
            }
        }))
    };
    let [params, arguments, predicates] = &spec.types.generics;
    let of_token = methods(quote!(#token #arguments));
    let of_kind = spec.types.kind_enum.as_ref().map(|kind| {
        let methods = methods(quote!(Self));
        quote!(#[allow(dead_code)] impl #kind { #methods })
    });
    Some(quote! {
        #[allow(dead_code)]
        impl #params #token #arguments #predicates { #of_token }

        #of_kind
    })
}

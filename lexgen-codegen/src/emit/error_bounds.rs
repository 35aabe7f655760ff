//! The check that a user's error type has the traits that the runtime needs.

use lexgen_spec::{ImplHeader, quote};
use proc_macro2::TokenStream;

use crate::Spec;

/// An impl that fails with our advice. It goes before that of `Lexer`, so that the advice comes
/// before the compiler's own error for each missing trait.
pub(super) fn check(spec: &Spec) -> Option<TokenStream> {
    let error = spec.types.error.as_ref()?;
    let ImplHeader { source, params, self_type, .. } = &spec.types.header;
    let predicates = where_clause(spec, quote!(Outlives<#source>));
    Some(quote! {
        #[automatically_derived]
        impl<#params> __lexgen::CheckedError<#source> for #self_type #predicates {
            type LexerError = #error;
        }
    })
}

/// The enum's bounds for an impl. If the error type may hold a parameter, it must also have the
/// runtime's trait `outlives`.
pub(super) fn where_clause(spec: &Spec, outlives: TokenStream) -> Option<TokenStream> {
    let ImplHeader { source, params, predicates, .. } = &spec.types.header;
    let error = spec.types.error.as_ref().filter(|_| params.to_string() != source.to_string());
    let outlives = error.map(|error| quote!(#error: __lexgen::#outlives,));
    (error.is_some() || !predicates.is_empty()).then(|| quote!(where #outlives #predicates))
}

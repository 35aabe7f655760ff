//! The check that a user's error type has the traits that the runtime needs.

use proc_macro2::TokenStream;
use quote::quote;

use crate::Spec;
use crate::spec::ImplHeader;

/// An impl that fails with our advice. It goes before that of `Lexer`, so that the advice comes
/// before the compiler's own error for each missing trait.
pub(super) fn check(spec: &Spec) -> Option<TokenStream> {
    let error = spec.types.error.as_ref()?;
    let ImplHeader { source, params, self_type, predicates, .. } = &spec.types.header;
    let predicates = (!predicates.is_empty()).then(|| quote!(where #predicates));
    Some(quote! {
        #[automatically_derived]
        impl<#params> __lexgen::CheckedError<#source> for #self_type #predicates {
            type LexerError = #error;
        }
    })
}

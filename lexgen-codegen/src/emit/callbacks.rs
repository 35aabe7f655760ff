//! Calls of the user's callbacks.

use lexgen_spec::{quote, quote_spanned, span_of};
use proc_macro2::{Span, TokenStream};

use crate::Callback;

/// A span that resolves names as ours do, and reports errors at the user's `place`.
pub(super) fn placed_at(place: Span) -> Span {
    Span::call_site().located_at(place)
}

/// A function is called rather than passed, so that it may take `&Scanner` as well.
pub(super) fn callable(Callback { tokens, is_path }: &Callback) -> TokenStream {
    if !is_path {
        return tokens.clone();
    }
    // In brackets, an unknown `skip` does not get rustc's advice to call `Iterator::skip`.
    let function = if tokens.to_string() == "skip" { quote!((#tokens)) } else { tokens.clone() };
    quote_spanned!(placed_at(span_of(tokens))=> |__lexgen_scanner| #function(__lexgen_scanner))
}

/// The outcome of a rule's callback. `make` makes the token, unless the rule is a skip.
pub(super) fn call(
    callback: &Callback,
    make: Option<&TokenStream>,
    has_groups: bool,
) -> TokenStream {
    let (span, mut callable) = (placed_at(span_of(&callback.tokens)), callable(callback));
    // Inlined, a closure's question for a group folds into the answer.
    if has_groups && is_closure(callback) {
        callable = quote_spanned!(span=> #[inline(always)] #callable);
    }
    let (make, run) = match make {
        Some(make) => (
            make.clone(),
            quote_spanned!(span=> run_callback(__lexgen_scanner, __lexgen_make, __lexgen_callback)),
        ),
        None => (
            quote!(|()| ()),
            quote_spanned!(span=> run_skip_callback(__lexgen_scanner, __lexgen_callback)),
        ),
    };
    quote_spanned! {span=> {
        let __lexgen_types = __lexgen::Inferred::new(__lexgen_scanner, #make, #callable);
        __lexgen_types.__lexgen_or_field();
        __lexgen_types.__lexgen_or_result();
        __lexgen_types.__lexgen_or_error(__lexgen_types.error_type(), 0);
        let (__lexgen_make, __lexgen_callback) = __lexgen_types.0;
        __lexgen::#run
    }}
}

fn is_closure(callback: &Callback) -> bool {
    let first = callback.tokens.clone().into_iter().next().map(|token| token.to_string());
    matches!(first.as_deref(), Some("|" | "move"))
}

//! Calls of the user's callbacks.

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{quote, quote_spanned};
use syn::spanned::Spanned;

use crate::Callback;

/// The words after which rustc may not know the type of a closure's result.
const VAGUE: [&str; 11] = [
    "?",
    "Ok",
    "into",
    "try_into",
    "collect",
    "unwrap",
    "expect",
    "unwrap_or",
    "unwrap_or_else",
    "unwrap_or_default",
    "default",
];

/// A span that resolves names as ours do, and reports errors at the user's `tokens`.
pub(super) fn placed_at(tokens: &impl Spanned) -> Span {
    Span::call_site().located_at(tokens.span())
}

/// A function is called rather than passed, so that it may take `&Scanner` as well.
pub(super) fn callable(Callback { tokens, is_path }: &Callback) -> TokenStream {
    if !is_path {
        return tokens.clone();
    }
    // In brackets, an unknown `skip` does not get rustc's advice to call `Iterator::skip`.
    let function = if tokens.to_string() == "skip" { quote!((#tokens)) } else { tokens.clone() };
    quote_spanned!(placed_at(tokens)=> |__lexgen_scanner| #function(__lexgen_scanner))
}

/// The outcome of a rule's callback. `make` makes the token, unless the rule is a skip. `constructor`
/// is the variant, if it takes what the callback returns.
pub(super) fn call(
    callback: &Callback,
    make: Option<&TokenStream>,
    constructor: Option<&TokenStream>,
    has_groups: bool,
) -> TokenStream {
    let (span, mut callable) = (placed_at(&callback.tokens), callable(callback));
    // Inlined, a closure's question for a group folds into the answer.
    if has_groups && is_closure(callback) {
        callable = quote_spanned!(span=> #[inline(always)] #callable);
    }
    if is_closure(callback) && is_vague(callback) {
        let constructor = constructor.cloned().unwrap_or_else(|| quote!(|()| ()));
        callable = quote_spanned! {span=>
            #[inline(always)]
            |__lexgen_scanner| {
                #[allow(unused_imports)]
                use __lexgen::KeepsType as _;
                __lexgen::Returned::by(__lexgen_scanner, #constructor, #callable)
                    .__lexgen_or_field()
                    .__lexgen_or_result()
                    .__lexgen_or_error()
                    .0
            }
        };
    }
    match make {
        Some(make) => {
            quote_spanned!(span=> __lexgen::run_callback(__lexgen_scanner, #make, #callable))
        }
        None => quote_spanned!(span=> __lexgen::run_skip_callback(__lexgen_scanner, #callable)),
    }
}

fn is_closure(callback: &Callback) -> bool {
    let first = callback.tokens.clone().into_iter().next().map(|token| token.to_string());
    matches!(first.as_deref(), Some("|" | "move"))
}

/// Whether a closure's result may need the help of `Returned`.
fn is_vague(callback: &Callback) -> bool {
    let mut pending = Vec::from_iter(callback.tokens.clone());
    while let Some(token) = pending.pop() {
        match token {
            TokenTree::Group(group) => pending.extend(group.stream()),
            word if VAGUE.contains(&word.to_string().as_str()) => return true,
            _ => {}
        }
    }
    false
}

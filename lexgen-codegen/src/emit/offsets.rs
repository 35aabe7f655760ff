//! Whether a callback can learn where its item is. A `TokenList` must know when one does, and noting
//! that costs every caller of `span` a little, so a lexer whose callbacks plainly cannot is spared.

use proc_macro2::{TokenStream, TokenTree};

use crate::{Callback, Spec};

/// The members of a scanner that give no offset.
const PLACELESS: [&str; 6] = ["slice", "remainder", "extras", "bump", "bump_through", "capture"];

pub(super) fn may_see_offsets(spec: &Spec) -> bool {
    let callbacks = spec.rules.iter().filter_map(|rule| rule.callback.as_ref());
    !callbacks.chain(&spec.types.error_callback).all(is_placeless)
}

/// Whether it is a closure that uses its scanner only for such members.
fn is_placeless(callback: &Callback) -> bool {
    let mut tokens = callback.tokens.clone().into_iter();
    let head = [(); 3].map(|()| tokens.next().map(|token| token.to_string()).unwrap_or_default());
    let [open, scanner, close] = head.each_ref().map(String::as_str);
    open == "|"
        && close == "|"
        && (scanner == "_" || uses_only_placeless(tokens.collect(), scanner))
}

fn uses_only_placeless(body: TokenStream, scanner: &str) -> bool {
    let mut tokens = body.into_iter();
    while let Some(token) = tokens.next() {
        let is_fine = match token {
            TokenTree::Group(group) => uses_only_placeless(group.stream(), scanner),
            TokenTree::Ident(name) if name == scanner => {
                let mut next = || tokens.next().map(|token| token.to_string()).unwrap_or_default();
                next() == "." && PLACELESS.contains(&&*next())
            }
            _ => true,
        };
        if !is_fine {
            return false;
        }
    }
    true
}

//! Which `&` in a type starts a reference whose lifetime is left out.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::ToTokens;

use super::rewrite::{is, map_group};
use crate::syntax::Lifetime;

/// Gives `lifetime` to each reference that has none. Signatures such as `fn(&str) -> &str` stay as
/// they are, since elision has its own meaning there, and so do constant expressions.
pub(super) fn fill_elided(tokens: TokenStream, lifetime: &Lifetime) -> TokenStream {
    fill(tokens, lifetime, false)
}

fn fill(tokens: TokenStream, lifetime: &Lifetime, in_macro: bool) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let (mut output, mut at) = (TokenStream::new(), 0);
    while let Some(token) = tokens.get(at) {
        let (before, rest) = tokens.split_at(at);
        let in_macro = in_macro || is(before.last(), '!') && matches!(token, TokenTree::Group(_));
        let unchanged = match token {
            TokenTree::Group(group) => match group.delimiter() {
                Delimiter::Parenthesis if ends_in_name(before) => 1 + return_length(&rest[1..]),
                Delimiter::Brace if !in_macro => 1,
                _ => {
                    output.extend([map_group(group, |inner| fill(inner, lifetime, in_macro))]);
                    at += 1;
                    continue;
                }
            },
            // An array's length follows.
            _ if is(Some(token), ';') && !in_macro => rest.len(),
            _ => 1,
        };
        output.extend(rest[..unchanged].iter().cloned());
        if is(Some(token), '&') && !is(rest.get(1), '\'') && !ends_in_operand(before) {
            lifetime.to_tokens(&mut output);
        }
        at += unchanged;
    }
    output
}

/// Whether the last token is a name, and no lifetime or keyword that a type follows.
fn ends_in_name(tokens: &[TokenTree]) -> bool {
    let [before @ .., TokenTree::Ident(name)] = tokens else { return false };
    !is(before.last(), '\'') && !["mut", "const", "dyn", "as"].iter().any(|keyword| name == keyword)
}

/// Whether a `&` after these tokens is an operator, as it may be in a macro's arguments.
fn ends_in_operand(tokens: &[TokenTree]) -> bool {
    matches!(tokens.last(), Some(TokenTree::Literal(_) | TokenTree::Group(_)))
        || ends_in_name(tokens)
}

/// How many tokens the `-> Type` at the start takes, if there is one.
fn return_length(tokens: &[TokenTree]) -> usize {
    if !is(tokens.first(), '-') {
        return 0;
    }
    let mut depth = 0_usize;
    for (at, token) in tokens.iter().enumerate().skip(2) {
        let is_one_of = |chars: &str| chars.chars().any(|c| is(Some(token), c));
        let closes = is_one_of(">") && !is(tokens.get(at - 1), '-');
        let is_as = matches!(token, TokenTree::Ident(name) if name == "as");
        if depth == 0 && (closes || is_as || is_one_of(",;+")) {
            return at;
        }
        depth = depth + usize::from(is_one_of("<")) - usize::from(closes);
    }
    tokens.len()
}

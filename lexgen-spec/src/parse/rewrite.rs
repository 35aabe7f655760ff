//! Substitution in types and bounds, token by token.

use proc_macro2::{Delimiter, Group, Ident, TokenStream, TokenTree};
use quote::ToTokens;

use crate::syntax::Lifetime;

pub(super) fn is(token: Option<&TokenTree>, c: char) -> bool {
    matches!(token, Some(TokenTree::Punct(punct)) if punct.as_char() == c)
}

pub(super) fn map_group(group: &Group, map: impl FnOnce(TokenStream) -> TokenStream) -> TokenTree {
    let mut mapped = Group::new(group.delimiter(), map(group.stream()));
    mapped.set_span(group.span());
    mapped.into()
}

/// Takes away the invisible brackets that `macro_rules!` puts around each `$name:lifetime`.
pub(super) fn unwrap_lifetimes(tokens: TokenStream) -> TokenStream {
    let mut output = TokenStream::new();
    for token in tokens {
        match token {
            TokenTree::Group(group)
                if group.delimiter() == Delimiter::None
                    && is(group.stream().into_iter().next().as_ref(), '\'') =>
            {
                group.stream().to_tokens(&mut output);
            }
            TokenTree::Group(group) => map_group(&group, unwrap_lifetimes).to_tokens(&mut output),
            _ => token.to_tokens(&mut output),
        }
    }
    output
}

/// Replaces the lifetimes whose names `matches`. Those that a `for<...>` binds stay.
pub(super) fn replace_lifetimes(
    tokens: TokenStream,
    matches: &dyn Fn(&Ident) -> bool,
    with: &Lifetime,
) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let binders =
        tokens.split(|token| matches!(token, TokenTree::Ident(name) if name == "for")).skip(1);
    let bound: Vec<_> = binders
        .flat_map(|binder| {
            binder.iter().take_while(|token| !is(Some(token), '>')).map(ToString::to_string)
        })
        .collect();
    let matches = &|name: &Ident| matches(name) && !bound.iter().any(|bound| name == bound);
    let mut output = TokenStream::new();
    for (index, token) in tokens.iter().enumerate() {
        let previous = index.checked_sub(1).map(|index| &tokens[index]);
        match token {
            TokenTree::Ident(name) if is(previous, '\'') && matches(name) => {
                with.0.to_tokens(&mut output)
            }
            TokenTree::Group(group) => {
                output.extend([map_group(group, |inner| replace_lifetimes(inner, matches, with))]);
            }
            _ => token.to_tokens(&mut output),
        }
    }
    output
}

/// Replaces type parameters, but not the `T` of `path::T`, of `Trait<T = U>`, of `Trait<T: U>` or
/// of `'T`. A `T` that is written where a trait belongs stays too, so that rustc can say so.
pub(super) fn replace_types(tokens: TokenStream, concrete: &[(Ident, TokenStream)]) -> TokenStream {
    replace_types_in(tokens, concrete, false)
}

fn replace_types_in(
    tokens: TokenStream,
    concrete: &[(Ident, TokenStream)],
    is_in_brackets: bool,
) -> TokenStream {
    let tokens: Vec<_> = tokens.into_iter().collect();
    let mut open_angles = 0;
    let replace = |(index, token): (usize, &TokenTree)| {
        let before = |distance| tokens.get(index.wrapping_sub(distance));
        open_angles += i32::from(is(Some(token), '<'));
        open_angles -= i32::from(is(Some(token), '>') && !is(before(1), '-'));
        // In `T::U` there are two colons, and in `T: ::U` there are three.
        let colon = |distance| is(tokens.get(index + distance), ':');
        let has_bound = colon(1) && (!colon(2) || colon(3));
        let is_member = (is(before(1), ':') && is(before(2), ':'))
            || is(tokens.get(index + 1), '=')
            || (has_bound && open_angles > 0);
        // In brackets, a colon comes before the type of a parameter, as in `fn(text: T)`.
        let starts_bound = (is(before(1), ':') && (open_angles > 0 || !is_in_brackets))
            || (is(before(1), '+') && !colon(1))
            || is(before(1), '?')
            || matches!(before(1), Some(TokenTree::Ident(word)) if word == "dyn" || word == "impl");
        match token {
            TokenTree::Ident(name) if !is_member && !starts_bound && !is(before(1), '\'') => {
                (concrete.iter())
                    .find(|(parameter, _)| parameter == name)
                    .map_or_else(|| name.to_token_stream(), |(_, concrete)| concrete.clone())
            }
            TokenTree::Group(group) => {
                map_group(group, |inner| replace_types_in(inner, concrete, true)).into()
            }
            _ => token.to_token_stream(),
        }
    };
    tokens.iter().enumerate().map(replace).collect()
}

/// Whether any name in `tokens`, a lifetime's included, passes `test`.
pub(super) fn mentions(tokens: &TokenStream, test: &dyn Fn(&Ident) -> bool) -> bool {
    tokens.clone().into_iter().any(|token| match token {
        TokenTree::Ident(name) => test(&name),
        TokenTree::Group(group) => mentions(&group.stream(), test),
        _ => false,
    })
}

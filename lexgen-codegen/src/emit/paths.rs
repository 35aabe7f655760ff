//! Paths in the code that is copied from a user's attributes, and the lint `unused_qualifications`.
//!
//! That lint has never looked at callbacks, so it must not start to. But an `allow` for it is an error
//! in a crate that forbids it.

use proc_macro2::{Group, Spacing, Span, TokenStream, TokenTree};

/// Whether the last of `tokens` ends `a::b`, in a path that does not start with `::`.
fn ends_qualified_path(mut tokens: &[TokenTree]) -> bool {
    let mut names = 0;
    while let [before @ .., TokenTree::Ident(_)] = tokens {
        names += 1;
        match before {
            [rest @ .., TokenTree::Punct(one), TokenTree::Punct(other)]
                if [one, other].map(|mark| mark.as_char()) == [':'; 2]
                    && one.spacing() == Spacing::Joint =>
            {
                tokens = rest
            }
            _ => return names == 2,
        }
    }
    false
}

#[cfg(feature = "files")]
pub(crate) fn has_qualified_path(code: &TokenStream) -> bool {
    let tokens = Vec::from_iter(code.clone());
    tokens.iter().enumerate().any(|(at, token)| match token {
        TokenTree::Group(group) => has_qualified_path(&group.stream()),
        _ => ends_qualified_path(&tokens[..=at]),
    })
}

/// Marks the second name of each path as the derive's work, which the lint passes over. The name
/// keeps its place for errors, and means the same, since only a path's first name can be a local one.
fn exempted(code: &TokenStream) -> TokenStream {
    let mut tokens = Vec::from_iter(code.clone());
    for at in 0..tokens.len() {
        if let TokenTree::Group(group) = &tokens[at] {
            let mut inner = Group::new(group.delimiter(), exempted(&group.stream()));
            inner.set_span(group.span());
            tokens[at] = inner.into();
        } else if ends_qualified_path(&tokens[..=at]) {
            let span = Span::call_site().located_at(tokens[at].span());
            tokens[at].set_span(span);
        }
    }
    tokens.into_iter().collect()
}

/// Applies [`exempted`] to all the code that the attributes hold.
pub(crate) fn exempt_paths(spec: &mut crate::Spec) {
    let types = &mut spec.types;
    let callbacks = spec.rules.iter_mut().flat_map(|rule| &mut rule.callback);
    let callbacks = callbacks.chain(&mut types.error_callback).map(|callback| &mut callback.tokens);
    let copied =
        types.extras.iter_mut().chain(&mut types.error).chain([&mut types.header.self_type]);
    callbacks.chain(copied).for_each(|code| *code = exempted(code));
}

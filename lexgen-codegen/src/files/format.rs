//! Generated code as text for people.

use std::ops::Range;

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use quote::quote;

use super::search::{inside, is_word, item_length};
use super::source::extent;
use crate::COMMENT_MACRO;

/// Comments are wrapped to end by this column, unless they start far to the right.
const MARGIN: usize = 100;
const NARROWEST_COMMENT: usize = 60;

/// `items` formatted, each after an empty line and with `attributes`, indented by `levels`.
pub(super) fn format(items: TokenStream, attributes: &str, levels: usize) -> syn::Result<String> {
    let (tokens, attributes) = (Vec::from_iter(items), attributes.parse::<TokenStream>()?);
    let (mut rest, mut text) = (&tokens[..], String::new());
    while !rest.is_empty() {
        let item;
        (item, rest) = rest.split_at(item_length(rest));
        // prettyplease indents what is in a module, and knows to leave string literals alone.
        let item =
            (0..levels).fold(quote!(#attributes #(#item)*), |item, _| quote!(mod m { #item }));
        let formatted = with_comments(&prettyplease::unparse(&syn::parse2(item)?))?;
        let lines: Vec<_> = formatted.split_terminator('\n').collect();
        text.extend(["\n\n", &lines[levels..lines.len() - levels].join("\n")]);
    }
    Ok(text)
}

/// Replaces each call of the comment macro. It goes by tokens, since a user's string may look like one.
fn with_comments(code: &str) -> syn::Result<String> {
    let mut comments: Vec<(Range<usize>, String)> = Vec::new();
    let mut pending = vec![code.parse::<TokenStream>()?];
    while let Some(stream) = pending.pop() {
        let tokens = Vec::from_iter(stream);
        for (index, token) in tokens.iter().enumerate() {
            if let TokenTree::Group(group) = token {
                pending.push(group.stream());
            } else if is_word(token, COMMENT_MACRO)
                && let Some(call) = tokens.get(index..index + 4)
                && let Some(argument) = inside(&call[2], Delimiter::Parenthesis)
            {
                let text: syn::LitStr = syn::parse2(TokenStream::from_iter(argument))?;
                comments.push((extent(call), text.value()));
            }
        }
    }
    comments.sort_by_key(|(range, _)| range.start);
    let (mut output, mut copied) = (String::new(), 0);
    for (range, text) in comments {
        output += &code[copied..range.start];
        let line = output.rsplit('\n').next().unwrap_or_default();
        let indent = " ".repeat(line.len() - line.trim_start().len());
        output += &wrapped(&text, &indent);
        copied = range.end;
        if !code[copied..].starts_with('\n') {
            output.extend(["\n", &indent]);
        }
    }
    Ok(output + &code[copied..])
}

/// `text` as line comments, broken only between its clauses.
fn wrapped(text: &str, indent: &str) -> String {
    let room = MARGIN.saturating_sub(indent.len()).max(NARROWEST_COMMENT);
    let mut lines = vec!["// ".to_owned()];
    for (index, clause) in text.split_inclusive("; ").enumerate() {
        let last = lines.len() - 1;
        if index > 0 && lines[last].chars().count() + clause.chars().count() > room {
            lines.push(format!("{indent}//     {clause}"));
        } else {
            lines[last] += clause;
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

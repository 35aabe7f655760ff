//! Generated code as text for people.

use std::collections::HashMap;
use std::ops::Range;
use std::panic::{self, AssertUnwindSafe};

use proc_macro2::{Delimiter, Span, TokenStream, TokenTree};
use quote::quote;

use super::flatten::flatten;
use super::search::{inside, is_group, is_mark, is_word, item_length};
use super::source::extent;
use crate::COMMENT_MACRO;

/// Comments are wrapped to end by this column, unless they start far to the right.
const MARGIN: usize = 100;
const NARROWEST_COMMENT: usize = 60;

/// How the items of one lexer are set.
pub(super) struct Formatter {
    /// What goes before each item.
    pub(super) attributes: String,
    /// How far they are indented.
    pub(super) levels: usize,
    /// Comments for statements of direct code.
    pub(super) remarks: HashMap<String, String>,
}

impl Formatter {
    /// `items` as text, each after an empty line.
    pub(super) fn format(&self, items: TokenStream) -> syn::Result<String> {
        let (tokens, attributes) = (Vec::from_iter(items), self.attributes.parse::<TokenStream>()?);
        let (mut rest, mut text) = (&tokens[..], String::new());
        while !rest.is_empty() {
            let item;
            (item, rest) = rest.split_at(item_length(rest));
            // prettyplease indents what is in a module, and knows to leave string literals alone.
            let enclose = |item, _| quote!(mod m { #item });
            let item = (0..self.levels).fold(quote!(#attributes #(#item)*), enclose);
            let formatted = with_comments(&flatten(&unparse(item)?, &self.remarks))?;
            let lines: Vec<_> = formatted.split_terminator('\n').collect();
            text.extend(["\n\n", &lines[self.levels..lines.len() - self.levels].join("\n")]);
        }
        Ok(text)
    }
}

/// prettyplease panics on some code that syn accepts and rustc would not.
fn unparse(item: TokenStream) -> syn::Result<String> {
    let file = syn::parse2(item)?;
    panic::catch_unwind(AssertUnwindSafe(|| prettyplease::unparse(&file))).map_err(|_| {
        syn::Error::new(Span::call_site(), "a callback or a type in this file is not valid Rust")
    })
}

/// Replaces each call of the comment macro, and parts items with empty lines. It goes by tokens,
/// since a user's string may look like code.
fn with_comments(code: &str) -> syn::Result<String> {
    let mut changes: Vec<(Range<usize>, Option<String>)> = Vec::new();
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
                changes.push((extent(call), Some(text.value())));
            }
            let previous = tokens[..index].last().filter(|previous| ends_item(previous));
            let is_noted = index >= 4 && is_word(&tokens[index - 4], COMMENT_MACRO);
            if let Some(previous) = previous.filter(|_| !is_noted && starts_item(&tokens[index..]))
            {
                let end = previous.span().byte_range().end;
                changes.push((end..end, None));
            }
        }
    }
    changes.sort_by_key(|(range, _)| range.start);
    let (mut output, mut copied) = (String::new(), 0);
    for (range, comment) in changes {
        output += &code[copied..range.start];
        copied = range.end;
        let Some(comment) = comment else {
            output.push('\n');
            continue;
        };
        let line = output.rsplit('\n').next().unwrap_or_default();
        let indent = " ".repeat(line.len() - line.trim_start().len());
        output += &wrapped(&comment, &indent);
        if !code[copied..].starts_with('\n') {
            output.extend(["\n", &indent]);
        }
    }
    Ok(output + &code[copied..])
}

fn ends_item(token: &TokenTree) -> bool {
    is_mark(token, ';') || is_group(token, Delimiter::Brace)
}

/// Whether `tokens` start an item that deserves an empty line before it, or the comment on one.
fn starts_item(tokens: &[TokenTree]) -> bool {
    let first = if is_word(&tokens[0], COMMENT_MACRO) { tokens.get(4) } else { tokens.first() };
    first.is_some_and(|first| {
        is_mark(first, '#') || is_word(first, "fn") || is_word(first, "static")
    })
}

/// `text` as line comments, broken only between its clauses, which line feeds part.
fn wrapped(text: &str, indent: &str) -> String {
    let room = MARGIN.saturating_sub(indent.len()).max(NARROWEST_COMMENT);
    let mut lines = vec!["// ".to_owned()];
    for (index, clause) in text.split_inclusive('\n').enumerate() {
        let clause = clause.replace('\n', "; ");
        let last = lines.len() - 1;
        if index > 0 && lines[last].chars().count() + clause.chars().count() > room {
            lines.push(format!("{indent}//     {clause}"));
        } else {
            lines[last] += &clause;
        }
    }
    lines.iter().map(|line| line.trim_end()).collect::<Vec<_>>().join("\n")
}

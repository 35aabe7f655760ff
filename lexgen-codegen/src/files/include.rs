//! `include!` takes no inner attributes, so those of the file move to each of its items.

use proc_macro2::{Delimiter, TokenTree};

use super::edits::{Edits, commented};
use super::search::{head, inside, is_mark, is_word, item_length};
use super::source::{Source, extent};

/// Makes the inner attributes outer ones, and gives their text. Inner docs become plain comments.
pub(super) fn move_inner_attributes(
    source: &Source,
    mut tokens: &[TokenTree],
    edits: &mut Edits,
) -> Vec<String> {
    let mut attributes = Vec::new();
    while let [pound, bang, body, rest @ ..] = tokens
        && is_mark(pound, '#')
        && is_mark(bang, '!')
        && let Some(meta) = inside(body, Delimiter::Bracket)
    {
        let (range, text) = (extent(&tokens[..3]), source.text_of(&tokens[..3]));
        match text.strip_prefix("//!") {
            Some(doc) => edits.replace(range, commented(doc, " ")),
            None => edits.comment_out(range),
        }
        match &meta[..] {
            [word, ..] if is_word(word, "doc") => {}
            // What the whole file is expected to trigger, most of its items will not.
            [word, lints @ ..] if is_word(word, "expect") => {
                attributes.push(format!("#[allow{}]", source.text_of(lints)));
            }
            _ => attributes.push(format!("#[{}]", source.text_of(&meta))),
        }
        tokens = rest;
    }
    while !tokens.is_empty() && !attributes.is_empty() {
        let item;
        (item, tokens) = tokens.split_at(item_length(tokens));
        edits_for_item(item, &attributes, edits);
    }
    attributes
}

fn edits_for_item(item: &[TokenTree], attributes: &[String], edits: &mut Edits) {
    let body = &item[head(item).1..];
    let Some(keyword) = body.first().filter(|first| !is_mark(first, ';')) else { return };
    let is_macro_call = !is_word(keyword, "macro_rules")
        && body
            .windows(2)
            .any(|pair| is_mark(&pair[0], '!') && matches!(pair[1], TokenTree::Group(_)))
        && !body.iter().any(|token| is_mark(token, '=') || is_word(token, "fn"));
    // rustc warns of any other attribute on a macro call, and clippy of most on a `use`.
    let fits = |attribute: &&String| !is_macro_call || attribute.starts_with("#[cfg(");
    let mut lines: Vec<_> = attributes.iter().filter(fits).map(String::as_str).collect();
    if is_word(keyword, "use") || is_word(keyword, "extern") {
        lines.insert(0, "#[allow(clippy::useless_attribute)]");
    }
    if !lines.is_empty() {
        edits.insert_lines(extent(item).start, lines.join("\n"));
    }
}

//! Whether an enum derives `Logos` beside `Lexer`, as in a test that compares the two.
//!
//! A derive is not shown the list that it is in, so this looks at the file. It decides only whether
//! logos's attributes are a mistake, and never what code a lexer gets.

use proc_macro::{Span, TokenStream};

pub(crate) fn derives_logos_too(input: &TokenStream) -> bool {
    let text: String = input.to_string().split_whitespace().collect();
    if !text.contains("#[logos") && !text.contains("#[error]") {
        return false;
    }
    match attributes_around(Span::call_site()) {
        Some(attributes) if !attributes.contains('$') => attributes.contains("Logos"),
        // In an editor or a macro. Attributes of both kinds suggest both derives.
        _ => text.contains("#[lexer"),
    }
}

/// The lines around `derive` that lie between the item before and the name of the enum, without comments.
fn attributes_around(derive: Span) -> Option<String> {
    let file = std::fs::read_to_string(derive.local_file()?).ok()?;
    let lines: Vec<_> = file.lines().map(str::trim).collect();
    let (before, after) = lines.split_at_checked(derive.line().checked_sub(1)?)?;
    let is_code = |line: &&&str| !line.starts_with("//");
    let before =
        before.iter().rev().filter(is_code).take_while(|line| !line.ends_with([';', '{', '}']));
    let last = after
        .iter()
        .position(|line| is_code(&line) && line.split_whitespace().any(|word| word == "enum"))?;
    let head = after[last].split("enum ").next();
    Some(before.chain(after[..last].iter().filter(is_code)).copied().chain(head).collect())
}

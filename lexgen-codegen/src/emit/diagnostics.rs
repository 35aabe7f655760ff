//! Findings as tokens that make rustc show them.

use std::ops::Range;

use lexgen_spec::quote_spanned;
use lexgen_spec::text::one_line;
use proc_macro2::{Ident, Literal, TokenStream};

use crate::Diagnostic;

/// How many characters of a pattern are shown before its mistake.
const CONTEXT: usize = 30;

pub(crate) fn diagnostic(diagnostic: &Diagnostic) -> TokenStream {
    let origin = diagnostic.place.origin.iter().map(|origin| format!("{origin}: "));
    let mut text = String::from_iter(origin) + &diagnostic.message;
    if let Some((value, range)) = &diagnostic.place.within {
        text += &pointer(value, range);
    }
    if let Some(help) = &diagnostic.help {
        text += &format!("\nhelp: {help}");
    }
    let span = diagnostic.place.span;
    let Some(lint) = diagnostic.lint else {
        let mut text = Literal::string(&text);
        text.set_span(span);
        return quote_spanned!(span=> ::core::compile_error! { #text });
    };
    // A stable proc-macro has no warnings of its own, but it can use something deprecated.
    text += &format!("\nnote: {}", lint.how_to_allow());
    let name = Ident::new(lint.name(), span);
    quote_spanned! {span=>
        const _: () = {
            #[deprecated(note = #text)]
            const fn #name() {}
            #name();
        };
    }
}

/// Shows the place inside a pattern, which a stable proc-macro's span cannot.
fn pointer(value: &[u8], range: &Range<usize>) -> String {
    let [before, fault, after] = [0..range.start, range.clone(), range.end..value.len()]
        .map(|part| String::from_utf8_lossy(&value[part]));
    let hidden = before.chars().count().saturating_sub(CONTEXT);
    let before =
        one_line(&"…".chars().take(hidden).chain(before.chars().skip(hidden)).collect::<String>());
    let (fault, after) = (one_line(&fault), one_line(&after));
    let (indent, carets) =
        (" ".repeat(before.chars().count()), "^".repeat(fault.chars().count().max(1)));
    format!("\n    {before}{fault}{after}\n    {indent}{carets}")
}

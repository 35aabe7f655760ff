//! Tests of the example lexers and their programs.

mod programs;
mod python;
mod rust;
mod rustc;
mod tiny;

use std::fmt::Debug;

use lexgen::{Error, Span};

/// The items on one line: a token as `Kind<text>`, and an error as `!message<text at fault>`.
fn listing<T: Debug>(text: &str, items: impl Iterator<Item = (Result<T, Error>, Span)>) -> String {
    let items = items.map(|(item, span)| match item {
        Ok(token) => format!("{token:?}<{}>", &text[span]),
        Err(error) => format!("!{error}<{}>", &text[error.span()]),
    });
    Vec::from_iter(items).join(" ")
}

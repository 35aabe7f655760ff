//! Tests of the derive and the runtime.

mod cases {
    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}
mod random;

use std::fmt::Debug;

use lexgen::{Lexer, Scanner};

/// Each item and its span, as in `Word 0..2, ! 2..3`, where `!` is an error.
fn spans<'s, T: Lexer<'s> + Debug>(scanner: Scanner<'s, T>) -> String {
    let show = |(item, span): (Result<T, _>, _)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err(_) => format!("! {span:?}"),
    };
    scanner.spanned().map(show).collect::<Vec<_>>().join(", ")
}

//! Tests of the derive and the runtime.

mod callback_errors;
mod callbacks;
mod calls;
mod cases {
    include!(concat!(env!("OUT_DIR"), "/cases.rs"));
}
mod chunks;
mod errors;
mod from_logos;
mod generics;
mod hygiene;
mod indentation;
mod indentation_with_trivia;
mod inspection;
mod kinds;
mod lengths;
mod matching;
mod modes;
mod offsets;
mod positions;
mod programs {
    include!(concat!(env!("OUT_DIR"), "/programs.rs"));
}
mod random;
mod reentry;
mod references_in_types;
mod resources;
mod scanner;
mod streams;
mod token_list;
mod transitions;

use std::fmt::Debug;

use lexgen::{Lexer, Scanner, Span};

/// Each item and its span, as in `Word 0..2, ! 2..3`, where `!` is an error.
fn spans<'s, T: Lexer<'s> + Debug>(scanner: Scanner<'s, T>) -> String {
    listed(scanner.spanned())
}

fn listed<T: Debug, E>(items: impl Iterator<Item = (Result<T, E>, Span)>) -> String {
    let show = |(item, span)| match item {
        Ok(token) => format!("{token:?} {span:?}"),
        Err::<T, E>(_) => format!("! {span:?}"),
    };
    items.map(show).collect::<Vec<_>>().join(", ")
}

//! Tests of the derive and the runtime, one file for each feature.

mod callback_errors;
mod callbacks;
mod captures;
mod code_size;
mod commit;
mod errors;
mod every_mode;
mod from_logos;
mod generics;
mod hygiene;
mod includes;
mod indentation;
mod indentation_with_trivia;
mod inference;
mod inspection;
mod kinds;
mod literal_macros;
mod macro_fragments;
mod modes;
mod offsets;
mod otherwise;
mod positions;
mod programs {
    include!(concat!(env!("OUT_DIR"), "/programs.rs"));
}
mod reentry;
mod references_in_types;
mod scanner;
mod streams;
#[path = "../support.rs"]
mod support;
mod tags;
mod through;
mod token_cursor;
mod token_list;
mod transitions;

use support::{listed, spans, tables_of};

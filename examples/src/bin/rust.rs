//! Lists the tokens of a Rust file.

use std::process::ExitCode;

use lexgen_examples::program::Program;
use lexgen_examples::rust;

fn main() -> ExitCode {
    let program = Program { usage: "rust", sample: include_str!("../../samples/corners.rs") };
    program.run(|text, output| output.list(rust::tokens(text)))
}

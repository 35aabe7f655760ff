//! Lists the tokens of a Rust file.

use std::process::ExitCode;

use lexgen::Lexer;
use lexgen_examples::program::Program;
use lexgen_examples::rust::Token;

fn main() -> ExitCode {
    let program = Program { usage: "rust", sample: include_str!("../../samples/corners.rs") };
    program.run(|text, output| output.list(Token::lexer(text).spanned()))
}

//! Lists the tokens of a C file.

use std::process::ExitCode;

use lexgen::Lexer;
use lexgen_examples::c::Token;
use lexgen_examples::program::Program;

fn main() -> ExitCode {
    let program = Program { usage: "c", sample: include_str!("../../samples/checksum.c") };
    program.run(|text, output| output.list(Token::lexer(text).spanned()))
}

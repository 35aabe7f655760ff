//! Lists the tokens of a JSON file.

use std::process::ExitCode;

use lexgen::Lexer;
use lexgen_examples::json::Token;
use lexgen_examples::program::Program;

fn main() -> ExitCode {
    let program = Program { usage: "json", sample: include_str!("../../samples/stations.json") };
    program.run(|text, output| output.list(Token::lexer(text).spanned()))
}

//! Prints the value of each line of a file, up to the first error.

mod mistakes;
mod token;

use std::process::ExitCode;

use lexgen::Lexer;
use lexgen_examples::program::{Mistake, Program};

use token::Token;

lalrpop_util::lalrpop_mod!(
    #[allow(unreachable_pub, clippy::all)]
    grammar
);

fn main() -> ExitCode {
    let sample = include_str!("../../samples/budget.calc");
    Program { usage: "lexgen-calculator", sample }.run(|text, output| {
        let mut values = Vec::new();
        let tokens = Token::lexer(text).triples().map(|item| item.map_err(Mistake::from));
        let parsed = grammar::LinesParser::new().parse(&mut values, tokens);
        values.iter().try_for_each(|value| output.print(value))?;
        parsed.or_else(|error| output.report(&mistakes::explain(error)))
    })
}

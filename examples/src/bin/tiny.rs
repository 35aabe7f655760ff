//! Lists the tokens of a file in the tiny language, and then its minimal DFA.

use std::fmt::Debug;
use std::io;
use std::process::ExitCode;

use lexgen::Lexer;
use lexgen_examples::program::{Output, Program};
use lexgen_examples::tiny::{OneLetterToken, Token};

fn main() -> ExitCode {
    let sample = include_str!("../../samples/counter.tiny");
    let program = Program { usage: "tiny [--one-letter]", sample };
    let (options, rest): (Vec<_>, Vec<_>) =
        std::env::args_os().skip(1).partition(|word| word == "--one-letter");
    program.run_with(&rest, if options.is_empty() { show::<Token> } else { show::<OneLetterToken> })
}

fn show<T>(text: &str, output: &mut Output<'_>) -> io::Result<()>
where
    T: for<'s> Lexer<'s, Source = str, Extras = (), Error = lexgen::Error> + Debug,
{
    output.list(T::lexer(text).spanned())?;
    output.print(format_args!("\n{}", T::dfa().to_string().trim_end()))
}

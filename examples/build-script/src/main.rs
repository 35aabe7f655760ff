//! Prints the tokens of the query in the arguments, or of a sample.

use std::process::ExitCode;

use lexgen::Lexer;
use token::Token;

mod token {
    include!(concat!(env!("OUT_DIR"), "/token.rs"));
}

const SAMPLE: &str = "SELECT name, age FROM people where age >= 18 -- adults";

fn main() -> ExitCode {
    let query = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    let mut status = ExitCode::SUCCESS;
    for (item, span) in Token::lexer(if query.is_empty() { SAMPLE } else { &query }).spanned() {
        match item {
            Ok(token) => println!("{span:?} {token:?}"),
            Err(error) => {
                eprintln!("{span:?} error: {error}");
                status = ExitCode::FAILURE;
            }
        }
    }
    status
}

#[test]
fn keywords_come_from_the_data_file() {
    let tokens: Result<Vec<_>, _> = Token::lexer("sElEcT selected FROM 12").collect();
    assert_eq!(
        tokens,
        Ok(vec![Token::Select, Token::Name("selected"), Token::From, Token::Number(12)])
    );
}

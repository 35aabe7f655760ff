extern crate lexgen_logos as logos;

use logos::Logos;

struct Rope;

#[derive(Logos)]
#[logos(source = Rope, export_dir = "graphs", extra = u8)]
enum Token {
    #[logos(skip " ")]
    #[token("a")]
    A,
    #[token("")]
    Nothing,
    #[error]
    #[regex(r"\s+", logos::skip)]
    Error,
}

fn main() {
    let _ = (Rope, Token::lexer("").next());
}

//! `before()` serves a callback that looks back, in a stream as in a string.
use lexgen::{Lexer, ReadStream};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " +")]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[token("(", |s| s.before().ends_with(' '))]
    Open(bool),
}

fn main() {
    let text = "f(g (".repeat(50_000);
    let streamed = ReadStream::<Token, _>::new(text.as_bytes()).map(|(item, _)| item.unwrap());
    assert!(streamed.eq(Token::lexer(&text).map(Result::unwrap)));
    assert_eq!(Token::lexer(&text).filter(|t| *t == Ok(Token::Open(true))).count(), 50_000);
}

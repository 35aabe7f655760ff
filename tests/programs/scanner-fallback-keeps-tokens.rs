//! Unmatched text must not swallow the start of a token that begins inside a failed attempt.
use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
enum Token<'s> {
    #[token("-->")]
    Close,
    #[fallback]
    Text(&'s str),
}

fn main() {
    let tokens: Vec<_> = Token::lexer("a--->b").map(Result::unwrap).collect();
    assert_eq!(tokens, [Token::Text("a-"), Token::Close, Token::Text("b")]);
}

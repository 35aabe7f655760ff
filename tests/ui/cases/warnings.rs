#![deny(warnings)]

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Unused, Empty))]
enum Token {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    Hidden,
    #[token("do", allow(unreachable_rule))]
    HiddenOnPurpose,
    #[regex("0", except = "[0-9]")]
    Impossible,
    #[token("(", mode(Main, Unused), push = Empty)]
    Open,
}

#[derive(Lexer)]
#[lexer(modes(Unused), allow(unreachable_rule, unused_mode, empty_mode))]
enum Allowed {
    #[regex("[a-z]+", priority = 9)]
    Word,
    #[token("if")]
    Hidden,
}

fn main() {
    let _ = (Token::lexer(""), Allowed::lexer(""));
}

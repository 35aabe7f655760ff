use renamed::Lexer;

use super::lexers::hostile::{Bytes, Token};
use super::lexers::{Configured, count_words};

#[test]
fn names_in_scope_change_nothing() {
    let expected = [
        Ok(Token::Error),
        Ok(Token::Source("λ")),
        Ok(Token::Extras(7)),
        Err(()),
        Ok(Token::Mode),
        Ok(Token::Machine),
        Ok(Token::Token),
    ];
    assert!(Token::lexer("error λ 7 300<?").eq(expected));
    assert!(Bytes::lexer(b"\xFF\x80").eq([Ok(Bytes::None)]));
}

#[test]
fn cfg_chooses_the_rules() {
    assert!(Configured::lexer("a b").map(Result::ok).eq([Some(Configured::Present), None]));
}

#[test]
fn a_private_lexer_runs() {
    assert_eq!(count_words("to be 'or' not"), 3);
}

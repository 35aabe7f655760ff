//! Modes that end where they have no rule.

use lexgen::Lexer;

use crate::{spans, streamed};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Unit, Power), skip " ")]
#[lexer(otherwise(mode = Unit, switch = Power), otherwise(mode = Power, pop))]
enum Token {
    #[regex("[0-9]+", push = Unit)]
    Number,
    #[regex("px|em|a+b", mode = Unit, switch = Power)]
    Unit,
    #[token("^2", mode = Power)]
    Square,
    #[token("a", push = Unit)]
    A,
    #[regex("[b-z]+")]
    Word,
    #[eof]
    End,
}

#[test]
fn the_same_text_is_tried_in_the_next_mode() {
    assert_eq!(
        streamed!(Token, "1px^2 2^2"),
        "Number 0..1, Unit 1..3, Square 3..5, Number 6..7, Square 7..9, End 9..9"
    );
    assert_eq!(streamed!(Token, "1pt^"), "Number 0..1, Word 1..3, ! 3..4, End 4..4");
}

#[test]
fn it_applies_at_the_end_of_the_input() {
    let mut scanner = Token::lexer("1");
    assert_eq!((scanner.next(), scanner.mode()), (Some(Ok(Token::Number)), TokenMode::Unit));
    assert_eq!((scanner.next(), scanner.mode()), (Some(Ok(Token::End)), TokenMode::Main));
    assert_eq!(spans(Token::lexer("1e")), "Number 0..1, Word 1..2, End 2..2");
}

#[test]
fn tries_that_fail_far_ahead_take_linear_time() {
    let text = "a".repeat(200_000);
    assert_eq!(Token::lexer(&text).filter(|item| *item == Ok(Token::A)).count(), text.len());
}

#[test]
fn it_comes_before_the_fallback() {
    #[derive(Lexer, Debug)]
    #[lexer(modes(After), otherwise(mode = After, pop))]
    enum Token {
        #[token("@", push = After)]
        At,
        #[regex("[a-z]+", mode = After)]
        Name,
        #[fallback]
        Text,
    }
    assert_eq!(
        streamed!(Token, "x@ y@z!"),
        "Text 0..1, At 1..2, Text 2..4, At 4..5, Name 5..6, Text 6..7"
    );
}

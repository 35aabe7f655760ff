//! Modes, changed by rules, by callbacks and by the parser.

use lexgen::{ErrorKind, Lexer};

use crate::spans;

#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Text, Digits), skip(" ", mode(Main, Digits)), skip(r"/\*", push = Digits))]
enum Token {
    #[regex("[a-z0-9]+")]
    Word,
    #[token("<", mode(Main, Text), push = Text)]
    Open,
    #[token(">", mode(Main, Text, Digits), pop)]
    Close,
    #[regex("[^<>#]+", mode = Text)]
    Text,
    #[token("#", mode(Main, Text), switch = Digits)]
    Hash,
    #[regex("[0-9]", mode = Digits)]
    Digit,
    #[token("[", |s| s.push_mode(TokenMode::Digits))]
    Bracket,
    #[token("!", |_| false, push = Text)]
    Refused,
    #[eof]
    End,
}

#[test]
fn switch_leaves_the_stack_and_pop_on_an_empty_one_goes_to_main() {
    assert_eq!(
        spans(Token::lexer("<<#1>a>b")),
        "Open 0..1, Open 1..2, Hash 2..3, Digit 3..4, Close 4..5, Text 5..6, Close 6..7, Word 7..8, End 8..8"
    );
    assert_eq!(
        spans(Token::lexer("#1>12")),
        "Hash 0..1, Digit 1..2, Close 2..3, Word 3..5, End 5..5"
    );
}

#[test]
fn a_rejected_match_changes_no_mode() {
    assert_eq!(spans(Token::lexer("!a")), "! 0..1, Word 1..2, End 2..2");
}

#[test]
fn an_open_push_gives_one_last_error_that_names_the_innermost_opener() {
    for (text, opener, name) in [
        ("<a<b<c>", 2..3, "`<` (Open)"),
        ("a /* 1", 2..4, "`/*` (Digits)"),
        ("a[1", 1..2, "this token"),
    ] {
        let mut scanner = Token::lexer(text);
        let error = scanner.find_map(Result::err).unwrap();
        assert_eq!((error.kind(), error.span()), (ErrorKind::UnclosedMode, opener));
        assert_eq!(error.to_string(), format!("the input ends before {name} is closed"));
        assert_eq!(scanner.span(), text.len()..text.len());
        assert_eq!([scanner.next(), scanner.next()], [Some(Ok(Token::End)), None]);
    }
}

#[test]
fn the_parser_changes_the_mode_between_tokens_even_after_a_peek() {
    let mut scanner = Token::lexer("a 12 34");
    scanner.next();
    assert_eq!(scanner.peek(), Some(&Ok(Token::Word)));
    scanner.push_mode(TokenMode::Digits);
    assert_eq!((scanner.next(), scanner.slice()), (Some(Ok(Token::Digit)), "1"));
    assert_eq!(scanner.peek(), Some(&Ok(Token::Digit)));
    scanner.set_mode(TokenMode::Text);
    assert_eq!(scanner.peek_span(), 3..7);
    scanner.pop_mode();
    assert_eq!(spans(scanner), "Word 3..4, Word 5..7, End 7..7");
}

#[test]
fn a_peeked_change_of_mode_waits_until_its_token_is_taken() {
    let mut scanner = Token::lexer("<>");
    scanner.peek();
    assert_eq!(scanner.mode(), TokenMode::Main);
    scanner.next();
    assert_eq!(scanner.peek(), Some(&Ok(Token::Close)));
    assert_eq!(scanner.mode(), TokenMode::Text);
    scanner.push_mode(TokenMode::Digits);
    scanner.next();
    assert_eq!(scanner.mode(), TokenMode::Text);
    assert_eq!(spans(scanner), "! 2..2, End 2..2");
}

#[test]
fn a_pop_after_peeking_at_the_end_withdraws_the_error() {
    let mut scanner = Token::lexer("<");
    scanner.next();
    assert!(scanner.peek().is_some_and(Result::is_err));
    scanner.pop_mode();
    assert_eq!(spans(scanner), "End 1..1");
}

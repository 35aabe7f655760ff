//! Closures that leave the type of their result open get the field's and the lexer's.

use lexgen::Lexer;

use crate::spans;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", skip("~[0-9]+", |s| { s.slice()[1..].parse::<u8>()?; Ok(()) }))]
enum Token {
    #[regex("[0-9]+", |s| s.slice().parse().unwrap())]
    Unwrapped(u32),
    #[regex("[a-z]+", |s| s.slice().into())]
    Converted(String),
    #[regex("#[0-9]+", |s| Ok(s.slice()[1..].parse()?))]
    Tried(u8),
    #[regex(r"\+[0-9]+", |s| { let n: u8 = s.slice().parse()?; if n == 0 { Err("zero")? } Ok(n) })]
    Checked(u8),
    #[regex("-[0-9]+", |s| { s.slice().parse::<i8>()?; s.slice()[1..].parse() })]
    OwnError(u8),
    #[regex("%[0-9]+", |s| s.slice().strip_prefix('%')?.parse().ok())]
    Optional(u8),
    #[regex("[A-Z]+", |s| s.slice().chars().rev().collect())]
    Collected(String),
    #[token("!", |lex: &mut Lexer<Token>| lex.span().start)]
    AsInLogos(usize),
}

#[test]
fn they_compile_and_run() {
    assert_eq!(
        spans(Token::lexer("1 a #2 +3 -4 %5 AB ! ~6")),
        r#"Unwrapped(1) 0..1, Converted("a") 2..3, Tried(2) 4..6, Checked(3) 7..9, OwnError(4) 10..12, Optional(5) 13..15, Collected("BA") 16..18, AsInLogos(19) 19..20"#
    );
    let errors = Token::lexer("#256 +0 ~256").map(|item| item.unwrap_err().to_string());
    assert!(errors.eq(["integer out of range", "zero", "integer out of range"]));
}

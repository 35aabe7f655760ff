//! Each callback runs once even when callbacks peek, and a long chain of them does not overflow the stack.
use lexgen::{Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ", extras = usize)]
enum Token {
    #[regex("[a-z]+", is_called)]
    Name(bool),
    #[token("(")]
    Open,
}

fn is_called(s: &mut Scanner<'_, Token>) -> bool {
    s.extras += 1;
    s.peek() == Some(&Ok(Token::Open))
}

fn main() {
    let text = "f ".repeat(49) + "g(";
    let mut scanner = Token::lexer(&text);
    let called = scanner.by_ref().filter(|t| *t == Ok(Token::Name(true))).count();
    assert_eq!((called, scanner.extras), (1, 50));
    assert_eq!(Token::lexer(&"f ".repeat(100_000)).count(), 100_000);
}

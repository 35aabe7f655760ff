//! The callbacks that people try first compile, and their errors keep their messages.
use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("true|false", |s| s.slice().parse())]
    Bool(bool),
    #[regex("'.+'", |s| s.slice().trim_matches('\'').parse())]
    Char(char),
    #[regex("@[a-z]+", |s| Err::<(), _>(format!("no such directive: {}", s.slice())))]
    Directive,
}

fn main() {
    let items: Vec<_> = Token::lexer("true 'é' @x").collect();
    assert_eq!(items[..2], [Ok(Token::Bool(true)), Ok(Token::Char('é'))]);
    assert_eq!(items[2].as_ref().unwrap_err().to_string(), "no such directive: @x");
}

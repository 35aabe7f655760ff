use lexgen::Lexer;

#[derive(Clone, Debug, PartialEq)]
struct NoDefault;

#[derive(Lexer)]
#[lexer(error = NoDefault)]
enum Token {
    #[token("a")]
    A,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Fault;

#[derive(Lexer)]
#[lexer(error(Fault, |s| s.slice()))]
enum Reported {
    #[token("a")]
    A,
}

fn main() {
    let _ = (Token::lexer(""), Reported::lexer(""));
}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip " *")]
enum Token {
    #[token("")]
    Empty,
    #[regex("a|$")]
    Anchor,
    #[regex("b*?")]
    Lazy,
}

fn main() {
    let _ = Token::lexer("").next();
}

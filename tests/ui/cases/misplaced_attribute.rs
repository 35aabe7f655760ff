use lexgen::Lexer;

#[derive(Lexer)]
#[token("a")]
enum Token<'s> {
    #[lexer(skip " ")]
    A,
    B(#[regex("b")] &'s str),
}

fn main() {
    let _ = Token::lexer("").next();
}

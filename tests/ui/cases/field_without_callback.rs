use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[0-9]+")]
    Number(u32),
    #[fallback]
    Other(String),
}

fn main() {
    let _ = Token::lexer("").next();
}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token("a")]
    Pair(u8, u8),
    #[token("b")]
    Named { value: u8 },
    #[fallback]
    Empty(),
    WithoutRules(u8, u8),
}

fn main() {
    let _ = Token::lexer("").next();
}

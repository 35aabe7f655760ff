use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extras = u8)]
#[lexer(extras = u16)]
enum Token {
    #[token("a", priority = 1, priority = 2)]
    #[token("b", |_| (), callback = |_| ())]
    #[token("c", push = Main, pop)]
    Rules,
    #[fallback]
    First,
    #[fallback]
    Second,
}

fn main() {
    let _ = Token::lexer("").next();
}

use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("[0-9]+")]
    Digits(Vec<u8>),
    #[regex("(?<name>[a-z]+)")]
    Name { name: &'s [u8] },
    #[eof]
    End(u32),
}

fn main() {
    let _ = Token::lexer("").next();
}

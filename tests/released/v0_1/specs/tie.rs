#[derive(lexgen::Lexer)]
enum Token {
    #[regex("[a-z]+")]
    Name,
    #[regex("[0-9a-f]+")]
    Hex,
}

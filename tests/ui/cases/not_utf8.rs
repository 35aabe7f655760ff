use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[token(b"\xFF")]
    Byte,
    #[regex("(?-u)[^a]")]
    Class,
}

#[derive(Lexer)]
#[lexer(utf8 = false)]
enum Bytes {
    #[regex(r"a\b")]
    Word,
}

fn main() {
    let _ = Token::lexer("").next();
}

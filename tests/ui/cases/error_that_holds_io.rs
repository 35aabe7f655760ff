use lexgen::Lexer;

#[derive(Debug)]
enum Failure {
    Io(std::io::Error),
    Number,
}

#[derive(Lexer)]
#[lexer(error = Failure)]
enum Token {
    #[token("a")]
    A,
    #[regex("[0-9]+", |s| s.slice().parse().map_err(|_| Failure::Number))]
    Number(u8),
}

fn main() {
    let _ = Failure::Io(std::io::Error::other(""));
    let _ = Token::lexer("").next();
}

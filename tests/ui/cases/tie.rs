use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "[ \n]")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("[0-9a-f]+")]
    Hex,
    #[token("==")]
    Equal,
    #[token("==")]
    Same,
    #[regex("[\n;]")]
    End,
    #[token("<", followed_by = "[a-z]")]
    Tag,
    #[token("<", not_followed_by = "=")]
    Less,
}

fn main() {
    let _ = Token::lexer("").next();
}

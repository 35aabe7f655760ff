use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip "[z-a]")]
enum Token {
    #[regex("[a-z]+(0|1")]
    Unclosed,
    #[regex(r"é\p{Klingon}")]
    UnknownClass,
    #[regex("a(?=b)")]
    LookAhead,
    #[regex(r"(a)\1")]
    BackReference,
    #[regex("x", followed_by = "*", except = "a{2,1}")]
    InArguments,
}

fn main() {
    let _ = Token::lexer("").next();
}

use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(state_limit = 100)]
enum Token {
    #[regex("[a-z]+", priority = 0)]
    Word,
    #[regex("[ab]*a[ab]{12}")]
    Explosive,
}

#[derive(Lexer)]
enum Counted {
    #[regex("0(1{1000}){1000}{1000}")]
    Huge,
}

fn main() {
    let _ = Token::lexer("").next();
}

use lexgen::Lexer;

#[derive(Lexer)]
struct Token;

fn main() {
    let _ = Token::lexer("").next();
}

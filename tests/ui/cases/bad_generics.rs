use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'a, 'b> {
    #[token("a")]
    A(&'a str),
    B(&'b str),
}

#[derive(Lexer)]
#[lexer(lifetime = 'b, type U = u8)]
enum Named<'a, T> {
    #[token("a")]
    A(&'a str),
    B(T),
}

fn main() {
    let _ = (Token::lexer(""), Named::<u8>::lexer(""));
}

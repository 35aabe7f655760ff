use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Main, Text, Text))]
enum Token {
    #[token("a", push = Txt)]
    A,
    #[token("b", mode(Text, Comment))]
    B,
}

#[derive(Lexer)]
enum Plain {
    #[token("a", switch = Text)]
    A,
}

fn main() {
    let _ = (Token::lexer("").mode() == TokenMode::Text, Plain::lexer(""));
}

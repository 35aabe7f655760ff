use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(subpattern digit = "[0-9]", subpattern digit = "[0-7]", subpattern word = "[a-z]+")]
#[lexer(subpattern nested = r"\((?&nested)?\)", subpattern open = "[a", subpattern number = 3)]
enum Token {
    #[regex("(?&digits)+")]
    Unknown,
    #[regex("[_(?&word)]")]
    NotAClass,
    #[regex("a(?&open)")]
    #[regex("b(?&open)")]
    #[regex("c(?&nested)")]
    #[regex("d(?&number)")]
    ReportedAtTheDefinition,
}

fn main() {
    let _ = Token::lexer("").next();
}

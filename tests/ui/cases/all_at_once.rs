use lexgen::Lexer;

fn count<'s>(scanner: &mut lexgen::Scanner<'s, Token<'s>>) {
    scanner.extras += 1;
}

#[derive(Lexer)]
#[lexer(extras = u32, error = (), modes(Text), skip("\n*", count), bakend = "table")]
enum Token<'s> {
    #[regex("[a-z", priorty = 1)]
    TwoMistakes(&'s str),
    #[token("+")]
    Plus,
    #[token("+")]
    Add(u8, u8),
}

fn main() {
    let mut scanner = Token::lexer("");
    scanner.push_mode(TokenMode::Text);
    let _: Option<Result<Token<'_>, ()>> = scanner.next();
    println!("{} {}", scanner.extras, Token::dfa());
}

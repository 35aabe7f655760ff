use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(skip(" ", |_| 1_u8))]
enum Token {
    #[regex("[0-9]+", |s| s.slice())]
    WrongValue(u32),
    #[token("a", name)]
    WrongValueFromFunction,
    #[token("b", |s| s.slice().size())]
    InsideTheClosure(usize),
    #[token("c", takes_text)]
    WrongParameter,
    #[token("d", missing)]
    Missing,
    #[token("e", |_| Err::<(), _>(1_u8))]
    WrongError,
}

fn name(_: &mut lexgen::Scanner<'_, Token>) -> String {
    String::new()
}

fn takes_text(_: &str) {}

fn main() {
    let _ = Token::lexer("").next();
}

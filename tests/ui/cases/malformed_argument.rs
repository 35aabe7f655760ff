use lexgen::Lexer;

#[derive(Lexer)]
#[lexer]
#[lexer(skip = " ", utf8 = "no", state_limit = many, lifetime = s, extras)]
enum Token {
    #[token]
    #[token()]
    #[token('a')]
    #[token = "a"]
    NoText,
    #[regex("b" priority = 1)]
    #[regex("c", priority = -1)]
    #[regex("d", priority = 1, |_| ())]
    #[regex("e", ignore(case, ascii_case))]
    #[regex("f", followed_by = 'g')]
    #[regex("h", pop = Main)]
    Arguments,
    #[eof("end")]
    End,
}

fn main() {
    let _ = Token::lexer("").next();
}

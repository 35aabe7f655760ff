use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extra = u8, colour = "red", export_dir = "graphs", source = [u8])]
#[lexer(backend = "fast", allow(everything))]
enum Token {
    #[token("a", priorty = 3)]
    A,
    #[token("b", ignor(case))]
    B,
    #[token("c", ignore(accents))]
    C,
}

fn main() {
    let _ = Token::lexer("").next();
}

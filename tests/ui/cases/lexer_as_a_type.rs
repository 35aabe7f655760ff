use lexgen::Lexer;

#[derive(Lexer)]
enum Token {
    #[regex("[a-z]+", length)]
    Word(usize),
}

fn length(lex: &mut Lexer<Token>) -> usize {
    lex.slice().len()
}

fn main() {}

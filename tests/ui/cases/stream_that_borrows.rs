use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(extras = Vec<&str>)]
enum Token {
    #[token("a")]
    A,
}

fn main() {
    lexgen::Stream::<Token>::new().next_item();
}

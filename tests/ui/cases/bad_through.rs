use lexgen::Lexer;

#[derive(Lexer)]
#[lexer(modes(Note, Endless, Counted), skip(r"\*/", mode(Note, Counted), pop), skip(".", mode = Endless))]
#[lexer(skip("<", |_| (), mode(Main, Counted), through = Counted))]
enum Token {
    #[token("/*", through = Note)]
    Comment,
    #[regex("[a-z]+", mode(Main, Note))]
    Word,
    #[token("{", through = Endless)]
    Block,
    #[regex(".+", until = " *")]
    Text,
}

fn main() {}

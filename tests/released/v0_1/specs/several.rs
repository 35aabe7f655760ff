use lexgen::Lexer as Scan;

mod words {
    #[derive(Scan)]
    enum Token {
        #[regex("[a-z]+")]
        Word,
        #[cfg(feature = "numbers")]
        #[regex(r"[0-9]+\b")]
        Number,
    }
}

#[derive(Scan)]
enum Marks {
    #[regex("[.!]")]
    Stop,
    #[token("...")]
    Dots,
    #[regex(r"(?m)^-")]
    Item,
}

// Another generator's lexer, which the command passes over.
#[derive(logos::Logos)]
#[logos(skip " ")]
enum Foreign {
    #[regex("[a-z]")]
    One,
    #[regex("[a-z]")]
    Other,
}

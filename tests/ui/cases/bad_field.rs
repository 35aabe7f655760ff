use lexgen::Lexer;

#[derive(Lexer)]
enum Token<'s> {
    #[regex("(?<amount>[0-9]+)(?<unit>px)?")]
    Length { amount: u32, unit: &'s str, sign: Option<char> },
    #[regex("#(?<digits>[0-9]+)")]
    #[token("black")]
    Colour { digit: u32, digits: u32 },
    #[regex("<(?<tag>[a-z]+)>", |s| s.capture("tags").is_some())]
    Tag,
    #[regex("!(?<a>x(?<a>y))")]
    Nested { a: char },
    #[fallback]
    Other { text: &'s str },
}

#[derive(Lexer)]
enum Ambiguous {
    #[regex("(?<key>[a-z]+)=[a-z]+")]
    #[regex("[a-z]+=(?<key>[a-z]+)")]
    Pair { key: String },
}

fn main() {}

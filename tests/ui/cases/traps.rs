#![deny(deprecated)]

use lexgen::Lexer;

#[derive(Lexer)]
enum Trapped {
    #[regex(r"@\<[a-z]+\>")]
    Tag,
    #[regex("true|false|y|n")]
    Bool,
    #[regex("[a-z][a-z]+")]
    Word,
    #[regex("(?s)<!--.+?", followed_by = "-->")]
    Comment,
}

#[derive(Lexer)]
enum Sound {
    #[regex(r"\\<[a-z]+\b{end}>")]
    Tag,
    #[regex("true|false|y|n", priority = 5)]
    Bool,
    #[regex("[a-z][a-z]+")]
    Word,
    #[regex("<|<=|>")]
    Comparison,
    #[token("<=")]
    AtMost,
    #[regex("#.*?#", followed_by = "!")]
    Shout,
}

fn main() {}

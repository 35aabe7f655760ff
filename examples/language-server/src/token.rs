//! The tiny language, with its comments as tokens so that they can be coloured.

use lexgen::Lexer;

#[derive(Lexer, Clone, Copy, PartialEq)]
#[lexer(skip r"[ \t\r\n]+")]
pub(crate) enum Token {
    #[regex("[A-Za-z][A-Za-z0-9_]*[A-Za-z0-9]")]
    Ident,
    #[regex("[+-]?[0-9]+", |s| s.slice().parse())]
    Int(i64),
    #[token("=")]
    Assign,
    #[token(";")]
    Semicolon,
    #[regex(r"//[^\r\n]*")]
    #[regex(r"(?s)/\*.*?\*/")]
    Comment,
}

/// The protocol's names for what an editor colours.
pub(crate) const LEGEND: [&str; 4] = ["variable", "number", "operator", "comment"];

impl Token {
    /// An index of [`LEGEND`].
    pub(crate) fn semantic_type(self) -> usize {
        match self {
            Self::Ident => 0,
            Self::Int(_) => 1,
            Self::Assign | Self::Semicolon => 2,
            Self::Comment => 3,
        }
    }
}

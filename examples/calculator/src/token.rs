//! The calculator's lexer.

use lexgen::Lexer;

#[rustfmt::skip]
#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip r"[ \t]+", skip r"#[^\r\n]*")]
pub(crate) enum Token {
    #[regex(r"([0-9]+\.?[0-9]*|\.[0-9]+)([eE][+-]?[0-9]+)?", |s| s.slice().parse())] Number(f64),
    #[token("+")] Plus,
    #[token("-")] Minus,
    #[token("*")] Star,
    #[token("/")] Slash,
    #[token("^")] Caret,
    #[token("(")] Open,
    #[token(")")] Close,
    /// The last line needs no line break.
    #[regex(r"\r\n|\r|\n")] #[eof] LineEnd,
}

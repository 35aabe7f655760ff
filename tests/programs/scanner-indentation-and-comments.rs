//! A comment that holds its line break, and spaces kept as tokens, leave the blocks as they are.
use lexgen::Lexer;
use lexgen::indent::{Layout, Role};

#[derive(Lexer, Debug, PartialEq, Clone, Copy)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("#.*\n")]
    Comment,
    #[regex(" +")]
    Space,
    #[token("\n")]
    Newline,
    Indent,
    Dedent,
}
use Token::*;

impl Layout for Token {
    const NEWLINE: Self = Newline;
    const INDENT: Self = Indent;
    const DEDENT: Self = Dedent;

    fn role(&self) -> Role {
        match self {
            Newline => Role::Newline,
            Comment | Space => Role::Comment,
            _ => Role::Code,
        }
    }
}

fn code(text: &str) -> Vec<Token> {
    Token::lexer(text)
        .indented()
        .map(|(item, _)| item.unwrap())
        .filter(|t| !matches!(t, Comment | Space))
        .collect()
}

fn main() {
    assert_eq!(code("a\n  b\nc"), [Word, Newline, Indent, Word, Newline, Dedent, Word, Newline]);
    assert_eq!(
        code("a\n  b\n# c\n  d\n"),
        [Word, Newline, Indent, Word, Newline, Word, Newline, Dedent]
    );
    assert_eq!(code("b # c\nd\n"), [Word, Newline, Word, Newline]);
}

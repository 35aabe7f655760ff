//! Indent and dedent tokens.

use lexgen::indent::{Layout, Role};
use lexgen::{ErrorKind, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
#[lexer(skip "[ \t\u{FEFF}]+", skip r"\\\n", skip "<[^>]*>", skip "%.*\n")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("\r\n?|\n")]
    Newline,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("#[^\r\n]*")]
    Comment,
    #[eof]
    End,
    Indent,
    Dedent,
}

impl Layout for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> Role {
        match self {
            Self::Newline => Role::Newline,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            Self::Comment => Role::Comment,
            _ => Role::Code,
        }
    }
}

/// The text with its blocks in braces, `;` for a line's end, `!` for an error and `$` for the end.
fn braced(text: &str) -> String {
    let show = |(item, span)| match item {
        Ok(Token::Indent) => "{",
        Ok(Token::Dedent) => "}",
        Ok(Token::Newline) => ";",
        Ok(Token::End) => "$",
        Ok(_) => &text[span],
        Err(_) => "!",
    };
    Token::lexer(text).indented().map(show).collect()
}

#[test]
fn blocks_open_and_close_in_balance() {
    assert_eq!(braced("a\n b\n   c\n   d\ne\n f"), "a;{b;{c;d;}}e;{f;}$");
    assert_eq!(braced("\u{FEFF} a\r\n b\r  c\r\n"), "{a;b;{c;}}$");
    assert_eq!(braced(""), "$");
}

#[test]
fn blank_lines_comments_brackets_and_continuations_do_not_count() {
    assert_eq!(braced("a\n  b\n\n #x\n     \n  c"), "a;{b;#xc;}$");
    assert_eq!(braced("a(\n  b(\n)\n )\nc \\\n  d"), "a(b());cd;$");
}

#[test]
fn lines_that_a_skip_joins_are_indented_as_the_first() {
    assert_eq!(braced("a\n  \\\n      b\n  c"), "a;{b;c;}$");
    assert_eq!(braced("a\n  <x\ny> b\n  c"), "a;{b;c;}$");
    assert_eq!(braced("a\n% a whole line\n  b\n  c"), "a;{b;c;}$");
}

#[test]
fn a_tab_moves_to_the_next_stop() {
    assert_eq!(braced("a\n\tb\n        c\n   \td"), "a;{b;c;d;}$");
}

#[test]
fn a_dedent_to_an_unknown_column_is_an_error_over_the_indentation() {
    let text = "a\n    b\n      c\n  d\ne";
    assert_eq!(braced(text), "a;{b;{c;}!d;}e;$");
    let error = Token::lexer(text).indented().find_map(|(item, _)| item.err()).unwrap();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnknownDedent, 16..18));
}

#[test]
fn an_indent_spans_its_white_space_and_a_dedent_is_empty() {
    assert_eq!(
        crate::listed(Token::lexer("a\n  b\nc").indented()),
        "Word 0..1, Newline 1..2, Indent 2..4, Word 4..5, Newline 5..6, Dedent 6..6, Word 6..7, Newline 7..7, End 7..7"
    );
}

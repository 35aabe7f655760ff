//! Indentation where comments and spaces are tokens, and the calls that a parser makes.

use fastrand::Rng;
use lexgen::indent::{Layout, Role};
use lexgen::{ErrorKind, Lexer};

#[derive(Lexer, Clone, Copy, Debug, PartialEq)]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[regex("\r?\n")]
    Newline,
    #[token("(")]
    Open,
    #[token(")")]
    Close,
    #[regex("#.*\n?")]
    #[regex("%.*\n *")]
    #[regex(";.*")]
    #[regex("<[^>]*>")]
    Comment,
    #[regex(" +|\u{FEFF}| *\\\\\n")]
    Space,
    /// White space whose role is `Code`.
    #[regex("\t+")]
    Tabs,
    Indent,
    Dedent,
}

impl Layout for Token {
    const NEWLINE: Self = Self::Newline;
    const INDENT: Self = Self::Indent;
    const DEDENT: Self = Self::Dedent;

    fn role(&self) -> Role {
        match self {
            Self::Comment | Self::Space => Role::Comment,
            Self::Open => Role::Open,
            Self::Close => Role::Close,
            Self::Newline => Role::Newline,
            _ => Role::Code,
        }
    }
}

/// The code alone, with its blocks in braces, `;` for a line's end and `!` for an error.
fn code(text: &str) -> String {
    let show = |(item, span)| match item {
        Ok(Token::Word | Token::Open | Token::Close) => &text[span],
        Ok(Token::Comment | Token::Space | Token::Tabs) => "",
        Ok(Token::Newline) => ";",
        Ok(Token::Indent) => "{",
        Ok(Token::Dedent) => "}",
        Err(_) => "!",
    };
    Token::lexer(text).indented().map(show).collect()
}

#[test]
fn spaces_that_are_tokens_indent_their_line() {
    assert_eq!(code("a\n  b\n   \n  c\nd"), "a;{b;c;}d;");
    assert_eq!(code("a\n\tb\n\t\t\n  \tc\nd"), "a;{b;c;}d;");
    assert_eq!(code("\u{FEFF} a\n b"), "{a;b;}");
}

#[test]
fn a_comment_that_holds_its_line_break_ends_the_line() {
    assert_eq!(code("a # x\n  b # y \\\n# z\n  c # end"), "a;{b;c;}");
    assert_eq!(code("a % x\n  b\n% y\n  c"), "a;{b;c;}");
    assert_eq!(code("a( # x\n  b) # y\r\nc"), "a(b);c;");
    assert_eq!(
        crate::listed(Token::lexer("a#\n b").indented()),
        "Word 0..1, Comment 1..3, Newline 3..3, Space 3..4, Indent 3..4, Word 4..5, Newline 5..5, Dedent 5..5"
    );
}

#[test]
fn a_comment_that_takes_half_of_a_crlf_leaves_the_line_to_the_other() {
    let items = crate::listed(Token::lexer("a;\r\n").indented());
    assert_eq!(items, "Word 0..1, Comment 1..3, Newline 3..4");
}

#[test]
fn a_backslash_and_a_break_inside_a_comment_join_lines() {
    assert_eq!(code("a \\\n  b\nc"), "ab;c;");
    assert_eq!(code("a\n  \\\n      b\n  c"), "a;{b;c;}");
    assert_eq!(code("a\n  <x\ny> b <\n> c\n  d"), "a;{bc;d;}");
}

#[test]
fn comments_and_spaces_never_change_the_blocks_and_are_all_passed_on() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let (mut bare, mut full) = (String::new(), String::new());
        for _ in 0..8 {
            let line = " ".repeat(rng.usize(..4)) + ["a", "a", "a(", ")", ""][rng.usize(..5)];
            bare += &format!("{line}\n");
            full += &line;
            full +=
                ["\n", "  \n", "#\n", " # x\r\n", " % x\n", "; x\r\n", "<\n>\n"][rng.usize(..7)];
        }
        assert_eq!(code(&full), code(&bare), "{full:?}");
        let is_trivia = |(item, _): &_| matches!(item, Ok(Token::Comment | Token::Space));
        let passed_on = Token::lexer(&full).indented().filter(is_trivia);
        assert!(passed_on.eq(Token::lexer(&full).spanned().filter(is_trivia)), "{full:?}");
    }
}

const WITH_A_BAD_DEDENT: &str = "a\n    b # x\n  c\n";

#[test]
fn a_peek_shows_the_next_item_and_changes_nothing() {
    let mut tokens = Token::lexer(WITH_A_BAD_DEDENT).indented();
    for (item, span) in Token::lexer(WITH_A_BAD_DEDENT).indented() {
        assert_eq!(tokens.peek_span(), span);
        assert_eq!(tokens.peek(), Some(&item));
        assert_eq!(tokens.next(), Some((item, span)));
    }
    assert_eq!(tokens.peek(), None);
    assert_eq!((tokens.peek_span(), tokens.next()), (16..16, None));
}

#[test]
fn triples_have_the_layout_tokens_and_the_errors() {
    let mut triples = Token::lexer(" a").indented().triples();
    assert_eq!(triples.peek(), Some(&Ok(Token::Space)));
    use Token::{Dedent, Indent, Newline, Space, Word};
    let expected = [(0, Space, 1), (0, Indent, 1), (1, Word, 2), (2, Newline, 2), (2, Dedent, 2)];
    assert_eq!(Vec::from_iter(triples), expected.map(Ok));

    let error = Token::lexer(WITH_A_BAD_DEDENT).indented().triples().find_map(Result::err).unwrap();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnknownDedent, 12..14));
}

//! What lexgen has and logos does not works under logos's names.

use logos::Logos;
use logos::lexgen::{Error, ErrorKind};

#[derive(Logos, Debug, PartialEq)]
#[logos(modes(Quoted), skip " ", backend = "table")]
enum Token {
    #[regex("[a-z]+", except = "no", not_followed_by = "[a-z(]")]
    Name,
    #[token("'", push = Quoted)]
    Open,
    #[regex("[^']+", mode = Quoted)]
    Text,
    #[token("'", pop, mode = Quoted)]
    Close,
    #[fallback]
    Other,
    #[eof]
    End,
}

#[test]
fn rule_arguments_and_methods() {
    use Token::{Close, End, Name, Open, Other, Text};
    let mut lexer = Token::lexer("a 'b c' no");
    assert_eq!(lexer.peek(), Some(&Ok(Name)));
    assert!(lexer.eq([Name, Open, Text, Close, Other, Name, End].map(Ok)));
    assert!(Token::mode_dfa(TokenMode::Quoted).to_string().contains("Close"));
}

#[test]
fn errors_with_a_place() {
    #[derive(Logos, Debug)]
    #[logos(error = Error)]
    enum Letter {
        #[token("a")]
        A,
    }
    let error = Letter::lexer("a?").find_map(Result::err).unwrap();
    assert_eq!(error.span(), 1..2);
    assert_ne!(error.kind(), ErrorKind::Rejected);
}

#[test]
fn an_attribute_on_a_variant() {
    #[derive(Logos)]
    #[logos(kind = Kind)]
    enum Named {
        #[regex("[a-z]+")]
        #[logos(name = "a word")]
        Word,
    }
    assert_eq!(Kind::from(&Named::lexer("ab").next().unwrap().unwrap()).to_string(), "a word");
}

#[test]
fn captures_nested_tokens_and_shared_files() {
    #[derive(Logos, Debug, PartialEq)]
    #[logos(include = "tests/logos/common.lex", modes(Nested))]
    #[logos(skip(r"\(", mode = Nested, push = Nested), skip(r"\)", mode = Nested, pop))]
    #[logos(skip("[^()]+", mode = Nested))]
    enum Shape<'s> {
        #[regex("(?<width>(?&digits))x(?<height>(?&digits))")]
        Size { width: u8, height: u8 },
        #[token("(", through = Nested)]
        Comment(&'s str),
        #[regex("#.*", until = "--")]
        Note(&'s str),
    }
    let size = Shape::Size { width: 2, height: 3 };
    let items = [Ok(size), Err(()), Ok(Shape::Comment("(a(b))")), Ok(Shape::Note("#-c")), Err(())];
    assert!(Shape::lexer("2x3 2x300 (a(b)) #-c--").take(5).eq(items));
}

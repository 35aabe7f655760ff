//! Tokens that run through a mode.

use lexgen::{ErrorKind, Lexer, Scanner, Stream};

use crate::{spans, streamed};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Note, Quoted, Group), extras = usize, skip(" ", mode(Main, Group)))]
#[lexer(skip(r"/\*", mode(Main, Note), through = Note), skip(r"\*/", mode = Note, pop))]
#[lexer(skip(r"[^*/\n]+|[*/]", mode = Note), skip("\n", |s| s.extras += 1, mode = Note))]
#[lexer(skip(r#"[^"\\$]+|\\["n]"#, mode = Quoted), skip("\"", mode = Quoted, pop))]
#[lexer(skip(r"\$", raw_part, mode = Quoted))]
enum Token<'s> {
    #[regex(r"/\*(?<mark>[!?])", through = Note, mode(Main, Group))]
    Doc { mark: char },
    #[token("\"", |s| s.slice().trim_matches('"'), through = Quoted)]
    Text(&'s str),
    #[token("(", push = Group)]
    Open,
    #[regex("[a-z]+", mode(Main, Group))]
    Word,
}

fn raw_part<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Result<(), &'static str> {
    if scanner.bump_through("$") { Ok(()) } else { Err("no second `$`") }
}

#[test]
fn a_token_runs_on_to_the_pop_that_leaves_its_mode() {
    assert_eq!(
        streamed!(Token, "a /*! /* é */*/ b"),
        "Word 0..1, Doc { mark: '!' } 2..16, Word 17..18"
    );
    assert_eq!(streamed!(Token, "/* /**/ */a"), "Word 10..11");
    assert_eq!(streamed!(Token, r#""a$"$\"b"c"#), r#"Text("a$\"$\\\"b") 0..9, Word 9..10"#);
}

#[test]
fn one_error_covers_a_token_that_the_input_ends_in() {
    assert_eq!(streamed!(Token, "a /* /**/ b"), "Word 0..1, ! 2..11");
    let error = Token::lexer(" \"ab").next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnclosedMode, 1..4));
    assert_eq!(error.to_string(), "the input ends before `\"` (Text) is closed");
    // The push outside has an error of its own.
    assert_eq!(
        streamed!(Token, "(/*?*/a/*?"),
        "Open 0..1, Doc { mark: '?' } 1..6, Word 6..7, ! 7..10, ! 10..10"
    );
}

#[test]
fn a_fault_inside_makes_the_token_one_error() {
    assert_eq!(streamed!(Token, r#""a\qb\z"c"#), "! 0..8, Word 8..9");
    let error = Token::lexer(r#""a\qb\z""#).next().unwrap().unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::Unmatched, 2..3));
    assert_eq!(streamed!(Token, "\"a$b"), "! 0..4");
}

#[test]
fn a_stream_goes_on_inside_the_token_and_runs_each_callback_once() {
    let mut stream = Stream::<Token>::new();
    stream.push("/*!");
    for piece in ["x".repeat(200_000), "\n/*".repeat(20_000), "*/".repeat(20_001)] {
        for chunk in piece.as_bytes().chunks(5) {
            assert_eq!(stream.next_item(), None);
            assert_eq!(stream.mode(), TokenMode::Main);
            stream.push(chunk);
        }
    }
    stream.finish();
    assert_eq!(stream.next_item(), Some((Ok(Token::Doc { mark: '!' }), 0..300_005)));
    assert_eq!(*stream.extras(), 20_000);
}

#[test]
fn a_partial_scanner_leaves_the_whole_token() {
    let mut scanner = Scanner::<Token>::new_partial("a /*! /**/ b");
    assert_eq!((scanner.next(), scanner.next()), (Some(Ok(Token::Word)), None));
    assert_eq!((scanner.remainder(), scanner.mode()), ("/*! /**/ b", TokenMode::Main));
}

#[test]
fn it_can_be_peeked_at() {
    let mut scanner = Token::lexer("\"a\" b");
    assert_eq!((scanner.peek_span(), scanner.span()), (0..3, 0..0));
    assert_eq!(spans(scanner), r#"Text("a") 0..3, Word 4..5"#);
}

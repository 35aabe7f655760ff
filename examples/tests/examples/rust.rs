use lexgen::Lexer;
use lexgen_examples::rust::Token;

use crate::listing;

fn scan(text: &str) -> String {
    listing(text, Token::lexer(text).spanned())
}

#[test]
fn a_point_may_end_a_float_or_start_a_range_or_a_call() {
    assert_eq!(scan("1. 1.5f32"), "Float<1.> Float<1.5f32>");
    assert_eq!(scan("1..2"), "Integer<1> Dot<.> Dot<.> Integer<2>");
    assert_eq!(scan("1.max"), "Integer<1> Dot<.> Ident<max>");
}

#[test]
fn keywords_are_whole_words() {
    assert_eq!(
        scan("fn fné r#fn _ _a"),
        "Keyword<fn> Ident<fné> RawIdent<r#fn> Keyword<_> Ident<_a>"
    );
}

#[test]
fn mistakes_are_named_and_scanning_goes_on() {
    assert_eq!(scan("0x;"), "!this number has no digits<0x> Semi<;>");
    assert_eq!(scan("'ab';"), "!a character literal holds one character<'ab'> Semi<;>");
    assert_eq!(scan("r#\"a\";"), "!this string is never closed<r#\"a\";>");
    assert_eq!(scan("/* /**/"), "!the input ends before `/*` (BlockComment) is closed</* /**/>");
}

#[test]
fn comments_nest_to_any_depth() {
    let text = "/* ".repeat(100_000) + &"*/".repeat(100_000);
    assert!(
        Token::lexer(&text)
            .spanned()
            .map(|(item, span)| (item.is_ok(), span))
            .eq([(true, 0..text.len())])
    );
}

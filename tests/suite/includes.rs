//! Arguments that several enums share.

use lexgen::Lexer;

use crate::spans;

#[derive(Lexer, Debug)]
#[lexer(include = "suite/includes/common.lex")]
enum Code {
    #[regex("(?&name)")]
    Name,
}

#[derive(Lexer, Debug)]
#[lexer(include = "suite/includes/letters.lex", include = "suite/../suite/includes/common.lex")]
enum Data {
    #[regex("(?&letter):")]
    Key,
}

#[test]
fn enums_share_subpatterns_and_skips() {
    assert_eq!(spans(Code::lexer("a1 # b\nc")), "Name 0..2, Name 7..8");
    assert_eq!(spans(Data::lexer("a: #\nb:")), "Key 0..2, Key 5..7");
}

#[test]
fn an_included_callback_runs() {
    let mut scanner = Code::lexer("a\n\nb");
    assert_eq!((scanner.by_ref().count(), scanner.extras), (2, 2));
}

/// A derive's spans cannot point into another file, so the message names the line.
#[test]
fn mistakes_name_their_line() {
    let source = r#"#[lexer(include = "suite/includes/faulty.lex", include = "suite/includes/unclosed.lex",
        include = "suite/includes")] enum T {}"#;
    let output = lexgen_codegen::derive(source.parse().unwrap()).to_string();
    for message in [
        "faulty.lex:2: unknown argument `colour`",
        "faulty.lex:3: unknown mode `Nowhere`",
        "faulty.lex:7: unclosed character class",
        "faulty.lex:8: skip `a*` can match the empty text",
        "unclosed.lex:2: a bracket or a string here is not closed",
        "cannot read `suite/includes`: it is not a file",
    ] {
        assert!(output.contains(message), "{message:?} is not in {output}");
    }
}

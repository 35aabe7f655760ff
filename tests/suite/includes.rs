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

//! A parser backtracks without cloning, and a highlighter carries the modes from line to line.
use lexgen::Lexer;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(modes(Note), skip " ")]
enum Token {
    #[regex("[a-z]+")]
    Word,
    #[token("{", mode(Main, Note), push = Note)]
    Open,
    #[token("}", mode = Note, pop)]
    Close,
    #[regex("[^{}]+", mode = Note)]
    Text,
}

fn main() {
    let mut scanner = Token::lexer("a {b{c}} d");
    scanner.nth(1);
    let (checkpoint, one_deep) = (scanner.checkpoint(), scanner.modes());
    let rest: Vec<_> = scanner.by_ref().collect();
    scanner.rewind(&checkpoint);
    assert_eq!((scanner.span(), scanner.modes()), (2..3, one_deep.clone()));
    assert_eq!(scanner.collect::<Vec<_>>(), rest);

    let mut next_line = Token::lexer("x} y");
    next_line.set_modes(one_deep);
    assert!(next_line.by_ref().map(Result::unwrap).eq([Token::Text, Token::Close, Token::Word]));
    assert_eq!(next_line.modes(), Default::default());

    let mut scanner = Token::lexer("ab cd");
    scanner.seek(4);
    assert_eq!((scanner.next(), scanner.span()), (Some(Ok(Token::Word)), 4..5));
}

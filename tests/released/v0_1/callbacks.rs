//! What a callback may return, and the errors that come of it.

use std::convert::Infallible;

use lexgen::{Error, ErrorKind, Filter, FilterResult, Lexer, Skip};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u32, skip("1", |s| s.extras += 1), skip("2", |_| Skip))]
#[lexer(skip("3", |_| Ok::<_, Error>(Skip)), skip("4", |_| Err::<(), _>("four")))]
enum Token {
    #[token("a", |_| 1)]
    #[token("b", |_| Some(2))]
    #[token("c", |_| Ok::<_, Infallible>(3))]
    #[token("d", |_| Filter::Emit(4))]
    #[token("e", |_| FilterResult::<_, ()>::Emit(5))]
    #[token("f", |_| Filter::<u8>::Skip)]
    #[token("g", |_| FilterResult::<u8, ()>::Skip)]
    #[token("A", |_| None)]
    #[token("B", |_| FilterResult::<u8, _>::Error(Error::custom("own")))]
    #[token("C", |s| s.slice().parse::<u8>())]
    #[token("D", |s| s.slice().parse::<f32>().map(|_| 0))]
    #[token("E", |_| Err::<u8, _>(()))]
    Value(u8),
    #[token("h", |_| ())]
    #[token("i", |_| true)]
    #[token("j", |_| Token::Value(6))]
    #[token("k", |_| Some(Token::Value(7)))]
    #[token("l", |_| Ok::<_, Error>(Token::Value(8)))]
    #[token("m", |_| Filter::Emit(Token::Value(9)))]
    #[token("n", |_| FilterResult::<_, Error>::Emit(Token::Value(10)))]
    #[token("o", lexgen::skip)]
    #[token("p", |_| Ok::<_, Error>(Skip))]
    #[token("F", |_| false)]
    Unit,
}

#[test]
fn values_and_skips() {
    let mut scanner = Token::lexer("123abcdefgjklmnophi");
    assert!(
        scanner.by_ref().eq((1..=10).map(Token::Value).chain([Token::Unit, Token::Unit]).map(Ok))
    );
    assert_eq!(scanner.extras, 1);
}

#[test]
fn errors() {
    let errors: Vec<_> = Token::lexer("4BACDEF?").map(Result::unwrap_err).collect();
    assert!(errors.iter().map(Error::span).eq((0..8).map(|start| start..start + 1)));
    assert!(errors[..7].iter().all(|error| error.kind() == ErrorKind::Rejected));
    assert_eq!([&errors[0], &errors[1]].map(Error::to_string), ["four", "own"]);
    assert_eq!(errors[7].kind(), ErrorKind::Unmatched);
    assert_ne!(Error::default().kind(), ErrorKind::TooLong);
    let () = Error::default().into();
}

#[test]
fn the_wrappers_can_be_matched_whole() {
    let count = |filter, result| match (filter, result) {
        (Filter::Emit(n), FilterResult::Emit(m) | FilterResult::Error(m)) => n + m,
        (Filter::Skip, _) | (_, FilterResult::Skip) => 0,
    };
    assert_eq!(count(Filter::Emit(1), FilterResult::Error(2)), 3);
}

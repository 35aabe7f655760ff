//! Input that arrives in pieces.

use std::io::{self, Read};

use lexgen::{Lexer, ReadStream, Scanner, Stream, StreamError, StreamItem, Streamable};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(extras = u8, skip " ", modes(Inner), allow(unused_mode))]
enum Token {
    #[regex("[0-9]+", mode(Main, Inner))]
    Number,
    #[token("'", one_more)]
    Quoted,
}

fn one_more(scanner: &mut Scanner<'_, Token>) -> bool {
    if scanner.remainder().is_empty() && scanner.wait_for_input() {
        return false;
    }
    scanner.bump(1);
    true
}

#[test]
fn pushed() {
    let mut stream = Stream::<Token>::new();
    stream.push("'");
    assert_eq!(stream.next_item(), None);
    stream.push(b"a 1");
    let item: Option<StreamItem<Token, lexgen::Error>> = stream.next_item();
    assert_eq!((item, stream.slice()), (Some((Ok(Token::Quoted), 0..2)), "'a"));
    assert_eq!((stream.next_item(), stream.is_finished()), (None, false));
    stream.finish();
    assert_eq!((stream.next_item(), stream.is_finished()), (Some((Ok(Token::Number), 3..4)), true));
}

#[test]
fn extras_and_modes() {
    let mut stream = Stream::<Token>::with_extras(1);
    *stream.extras_mut() += 1;
    stream.set_mode(TokenMode::Inner);
    stream.push_mode(TokenMode::Main);
    stream.pop_mode();
    assert_eq!((*stream.extras(), stream.mode()), (2, TokenMode::Inner));
}

struct Broken;

impl Read for Broken {
    fn read(&mut self, _: &mut [u8]) -> io::Result<usize> {
        Err(io::ErrorKind::BrokenPipe.into())
    }
}

fn read_all<T>(reader: impl Read) -> Vec<Result<T, StreamError<lexgen::Error>>>
where
    T: for<'b> Streamable<'b, Token = T> + Lexer<'static, Extras = u8, Error = lexgen::Error>,
{
    ReadStream::<T, _>::with_extras(reader, 0).map(|(item, _)| item).collect()
}

#[test]
fn read_with_each_error() {
    let items = read_all::<Token>(b"1?\xFF".chain(Broken));
    let [
        Ok(Token::Number),
        Err(StreamError::Lexer(_)),
        Err(StreamError::InvalidUtf8 { offset: 2 }),
        Err(StreamError::Io { offset: 3, source }),
    ] = &items[..]
    else {
        panic!("{items:?}")
    };
    assert_eq!(source.kind(), io::ErrorKind::BrokenPipe);
}

#[test]
fn tokens_that_borrow() {
    #[derive(Lexer)]
    #[lexer(skip " ")]
    enum Borrowed<'s> {
        #[regex("[a-z]+")]
        Word(&'s str),
    }
    let (mut stream, mut words) = (ReadStream::<Borrowed<'_>, _>::new(&b"ab c"[..]), Vec::new());
    while stream.refill() {
        while let Some((Ok(Borrowed::Word(word)), _)) = stream.next_item() {
            words.push(word.to_owned());
        }
    }
    assert_eq!(words, ["ab", "c"]);
}

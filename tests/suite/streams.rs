//! Streams: faults in the input, and what a parser or a callback can do in one. The random lexers
//! cover the ways of splitting sound input.

use std::collections::VecDeque;
use std::fmt::Debug;
use std::io::{self, ErrorKind, Read};

use lexgen::{Lexer, ReadStream, Stream, StreamError, Streamable};

use crate::listed;

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-zé€]+")]
    Word,
    #[token("(", push = Main)]
    Open,
    #[eof]
    End,
}

/// Gives one of its results to each read.
struct Script<'a>(VecDeque<Result<&'a [u8], ErrorKind>>);

impl Read for Script<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.pop_front().unwrap_or(Ok(&[]))?.read(buffer)
    }
}

fn in_chunks<T: Lexer<'static>>(bytes: &[u8], length: usize) -> ReadStream<T, Script<'_>>
where
    T::Extras: Default,
{
    ReadStream::new(Script(bytes.chunks(length).map(Ok).collect()))
}

pub(crate) fn byte_by_byte<T>(bytes: &[u8]) -> String
where
    T: for<'b> Streamable<'b, Token = T> + Lexer<'static, Extras: Default> + Debug,
{
    listed(in_chunks::<T>(bytes, 1))
}

#[test]
fn invalid_utf8_is_an_error_that_loses_no_token() {
    for (bytes, items) in [
        (&b"ab\xFFc\xC3\xA9"[..], "Word 0..2, ! 2..3, Word 3..6, End 6..6"),
        (b"\xE2\x82a \x80\x80", "! 0..2, Word 2..3, ! 4..5, ! 5..6, End 6..6"),
        (b"(a\xE2\x82", "Open 0..1, Word 1..2, ! 2..4, ! 4..4, End 4..4"),
    ] {
        for length in 1..=bytes.len() {
            assert_eq!(listed(in_chunks::<Token>(bytes, length)), items, "in chunks of {length}");
        }
    }
    let error = in_chunks::<Token>(b"ab\xFF", 1).find_map(|(item, _)| item.err()).unwrap();
    assert_eq!(error, StreamError::InvalidUtf8 { offset: 2 });
    assert_eq!(error.to_string(), "invalid UTF-8 at byte 2");
}

#[test]
fn a_failed_read_ends_the_stream_after_the_text_before_it() {
    let script = [Ok(&b"(ab c\xC3"[..]), Err(ErrorKind::BrokenPipe), Ok(b"never")];
    let mut stream = ReadStream::<Token, _>::new(Script(script.into()));
    assert_eq!(listed(stream.by_ref().take(3)), "Open 0..1, Word 1..3, Word 4..5");
    let (error, span) = stream.next().unwrap();
    assert_eq!(
        (&*error.unwrap_err().to_string(), span),
        ("cannot read past byte 6: broken pipe", 6..6)
    );
    assert!(stream.next().is_none());
}

#[test]
fn a_read_that_may_succeed_later_splits_no_token() {
    let script =
        [Ok(&b"a b"[..]), Err(ErrorKind::Interrupted), Err(ErrorKind::WouldBlock), Ok(b"c")];
    let stream = ReadStream::<Token, _>::new(Script(script.into()));
    assert_eq!(listed(stream), "Word 0..1, ! 3..3, Word 2..4, End 4..4");
}

#[test]
fn no_failed_read_is_lost_between_refills() {
    let script = [Err(ErrorKind::TimedOut), Ok(&b"a"[..]), Err(ErrorKind::BrokenPipe)];
    let mut stream = ReadStream::<Token, _>::new(Script(script.into()));
    while stream.refill() {}
    assert_eq!(stream.filter(|(item, _)| item.is_err()).count(), 2);
}

#[test]
fn an_item_comes_as_soon_as_it_is_certain() {
    let mut stream = Stream::<Token>::new();
    stream.push("ab(");
    assert_eq!(stream.next_item(), Some((Ok(Token::Word), 0..2)));
    assert_eq!(stream.slice(), "ab");
    assert_eq!(stream.next_item(), Some((Ok(Token::Open), 2..3)));
    assert_eq!((stream.next_item(), stream.is_finished()), (None, false));
    stream.pop_mode();
    stream.finish();
    assert_eq!(stream.next_item(), Some((Ok(Token::End), 3..3)));
    stream.finish();
    assert_eq!(stream.next_item(), None);
}

#[test]
fn tokens_may_borrow_and_callbacks_see_absolute_spans() {
    #[derive(Lexer)]
    #[lexer(extras = Vec<usize>, skip("\n", |s| s.extras.push(s.span().end)))]
    enum Borrowing<'s> {
        #[regex(".+")]
        Line(&'s str),
    }
    let (mut stream, mut lines) = (in_chunks::<Borrowing>("één\ntwee\n".as_bytes(), 1), Vec::new());
    while stream.refill() {
        while let Some((Ok(Borrowing::Line(line)), _)) = stream.next_item() {
            lines.push(line.to_owned());
        }
    }
    assert_eq!(lines, ["één", "twee"]);
    assert_eq!(stream.extras(), &[6, 11]);
}

#[test]
fn a_callback_waits_for_each_of_its_closers() {
    #[derive(Lexer, Debug)]
    enum Pair {
        #[token("<", |s| s.bump_through("||") && s.bump_through(">"))]
        Pair,
    }
    assert_eq!(byte_by_byte::<Pair>(b"<>|a||b|><||"), "Pair 0..9, ! 9..12");
}

#[test]
fn a_search_for_one_closer_does_not_hide_another() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(modes(Other))]
    #[lexer(allow(unused_mode))]
    enum Quoted {
        #[token("<", |s| s.bump_through(">"))]
        #[token("<", |s| s.bump_through("|"), mode = Other)]
        Text,
    }
    let mut stream = Stream::<Quoted>::new();
    stream.push("<a|bcd");
    assert_eq!(stream.next_item(), None);
    stream.set_mode(QuotedMode::Other);
    assert_eq!(stream.next_item(), Some((Ok(Quoted::Text), 0..3)));
}

#[test]
fn an_anchor_does_not_take_invalid_bytes_for_the_edge_of_the_input() {
    #[derive(Lexer, Debug)]
    enum Anchored {
        #[regex(r"\Aa")]
        First,
        #[token("a")]
        Later,
    }
    assert_eq!(byte_by_byte::<Anchored>(b"a\xFFa"), "First 0..1, ! 1..2, Later 2..3");
}

#[test]
fn a_scan_that_failed_at_invalid_bytes_says_nothing_of_the_text_after_them() {
    #[derive(Lexer, Debug)]
    #[lexer(skip "a")]
    enum Rescanning {
        #[regex("a[^b]+b")]
        Closed,
    }
    let bytes = [&[b'a'; 100][..], b"\xFFaaab"].concat();
    assert_eq!(byte_by_byte::<Rescanning>(&bytes), "! 100..101, Closed 101..105");
}

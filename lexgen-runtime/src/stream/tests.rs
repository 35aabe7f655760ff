//! Streams that are too long to be had by pushing.

#![allow(unreachable_pub, reason = "only in this crate does the lint look into generated code")]

use std::vec::Vec;

use lexgen_macro::Lexer;

use super::{Stream, StreamError, StreamItem};
use crate::{Error, Lexer as _};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(crate = crate, skip " ")]
enum Token {
    #[regex("[a-zé]+")]
    Word,
    #[token("<", |s| s.bump_through(">"))]
    Tag,
    #[eof]
    End,
}

/// The items of `text` in a stream that has only `room` bytes to go.
fn items(room: usize, text: &[u8], size: usize) -> Vec<StreamItem<Token, Error>> {
    let (mut stream, mut items) = (Stream::<Token>::starting_at(usize::MAX - room, ()), Vec::new());
    for piece in text.chunks(size) {
        if !stream.is_finished() {
            stream.push(piece);
        }
        items.extend(core::iter::from_fn(|| stream.next_item()));
    }
    stream.finish();
    items.extend(core::iter::from_fn(|| stream.next_item()));
    items
}

#[test]
fn a_stream_may_end_at_the_last_offset() {
    let (text, start) = ("ab <c> é ".repeat(30) + "z", usize::MAX - 301);
    let moved = |(item, span): (Result<_, _>, crate::Span)| {
        (item.map_err(StreamError::Lexer), start + span.start..start + span.end)
    };
    let expected = Vec::from_iter(Token::lexer(&text).spanned().map(moved));
    for size in [1, 7, 1000] {
        assert_eq!(items(301, text.as_bytes(), size), expected);
    }
}

#[test]
fn a_stream_that_passes_the_last_offset_ends_with_an_error() {
    const MAX: usize = usize::MAX;
    let too_long = || (Err(StreamError::TooLong), MAX..MAX);
    for size in [1, 2, 1000] {
        let word = |span| (Ok(Token::Word), span);
        let expected = [word(MAX - 5..MAX - 3), word(MAX - 2..MAX), too_long()];
        assert_eq!(items(5, b"ab cde f", size), expected);
        assert_eq!(items(4, "ab é".as_bytes(), size), [word(MAX - 4..MAX - 2), too_long()]);
        let invalid = (Err(StreamError::InvalidUtf8 { offset: MAX - 1 }), MAX - 1..MAX);
        assert_eq!(items(2, b"a\xFFb", size), [word(MAX - 2..MAX - 1), invalid, too_long()]);
    }
}

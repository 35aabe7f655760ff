//! Lexers whose callbacks depend on all that a callback can.

use std::cell::Cell;

use lexgen::{Error, Lexer, Scanner, Span};

use super::Typist;

/// The common ones come first.
const PIECES: &[&str] = &[
    "a", "bc ", " ", " ", "1", "2.5", ".", "\n", "é", "(", ")", "[", "]", "\"", "/*", "*/", "f(",
    "^", "#3", "=", "?", "+", "-", "&", "%", "<", ">", "@", "$", "~", "'", "`", "!", ":", "|",
];

macro_rules! lexer {
    ($name:ident, $($options:tt)*) => {
        #[derive(Lexer, Clone, Debug, PartialEq)]
        #[lexer(extras = u8, modes(Round, Square), $($options)*)]
        #[lexer(skip(" +", mode(Main, Round)), skip(r"(?s)/\*.*?\*/", mode(Main, Round)))]
        #[lexer(skip(r"\n", |s| s.extras = 0, mode(Main, Round, Square)))]
        enum $name {
            #[regex("[a-zé]+", mode(Main, Round))]
            #[regex("[^\n\\[\\]]", mode = Square)]
            Word,
            #[regex("(?m:^)[a-z]+", priority = 5)]
            FirstWord,
            #[regex("f", followed_by = r"[ \n]*\(", priority = 9, mode(Main, Round))]
            Call,
            #[regex(r"[0-9]+(\.[0-9]+)?", |s| s.slice().parse(), mode(Main, Round))]
            Number(u8),
            #[regex("[./*]", mode(Main, Round))]
            Sign,
            #[token("(", push = Round, mode(Main, Round))]
            #[token("[", |s| s.push_mode(s.mode()), push = Square, mode(Main, Round, Square))]
            Open,
            #[token(")", pop, mode(Main, Round))]
            #[token("]", pop, mode(Main, Round, Square))]
            Close,
            #[token("\"", |s| s.bump_through("\""), mode(Main, Round))]
            Text,
            #[token("^", |s| s.peek().map(Result::is_ok), mode(Main, Round))]
            #[token("=", far_ahead, mode(Main, Round))]
            #[token("&", |s| s.next().is_some(), mode(Main, Round))]
            #[token("|", |s| s.wait_for_input(), mode(Main, Round))]
            Ahead(bool),
            #[token("+", |s| { s.extras = s.extras.saturating_add(1); usize::from(s.extras) })]
            #[token("<", |s| s.remainder().matches('é').count())]
            #[token(">", |s| s.before().matches('é').count())]
            #[token("~", |s| s.source().matches('1').count())]
            #[token("@", |s| s.span().start)]
            #[token("$", |s| s.peek_span().end)]
            #[token("%", |s| s.clone().morph::<Digits>().spanned().next().map(|item| item.1.end))]
            #[token("`", |s| s.clone().morph::<Digits>().span().end)]
            #[token("'", |s| Digits::lexer(s.slice()).next().unwrap().map(|_| 0))]
            #[token(":", |s| s.clone().triples().next().map(|item| item.map_or(0, |item| item.0)))]
            Count(usize),
            #[regex("#[0-9]", counted)]
            Counted,
            #[token("!", |s| s.seek(s.span().end))]
            Bang,
            #[eof]
            End,
        }
    };
}

lexer!(Plain, backend = "auto");
lexer!(Custom, backend = "match", error(Place, |s| Place(s.error().map(|error| error.span()))));

/// Tokens that end at a marker or a pop, modes that end by themselves, and groups.
#[derive(Lexer, Clone, Debug, PartialEq)]
#[lexer(modes(Nested, Digits), skip "[ \n]", otherwise(mode = Digits, pop))]
#[lexer(skip(r"\(", mode = Nested, push = Nested), skip(r"\)", mode = Nested, pop))]
#[lexer(skip(r"[^()\]]", mode = Nested))]
enum Marked {
    #[regex("[a-zé]+")]
    Word,
    #[token("(", through = Nested)]
    Group,
    #[regex(r"(?s)/\*.*", until = r"\*/|\[")]
    Text,
    #[token(".", push = Digits)]
    Dot,
    #[regex("[0-9]+", mode = Digits)]
    Fraction(u8),
    #[regex(r"(?<whole>[0-9]+)(\.(?<part>5))?")]
    Number { whole: u8, part: Option<u8> },
    #[regex("[@$%](?<name>[a-z]*)")]
    Placed { name: Span },
    #[regex("[<>=](?<name>[a-z]*)", |s| s.capture_span("name"))]
    Found(Span),
    #[eof]
    End,
}

#[derive(Clone, Debug, Default, PartialEq)]
struct Place(Option<Span>);

impl From<Error> for Place {
    fn from(error: Error) -> Self {
        Self(Some(error.span()))
    }
}

impl From<std::num::ParseIntError> for Place {
    fn from(_: std::num::ParseIntError) -> Self {
        Self(None)
    }
}

#[derive(Lexer, Clone)]
#[lexer(extras = u8)]
enum Digits {
    #[regex("[0-9 ]+")]
    Digits,
}

fn far_ahead<'s, T: Lexer<'s>>(scanner: &mut Scanner<'s, T>) -> bool {
    // Inside itself, it would take exponential time.
    thread_local!(static IS_RUNNING: Cell<bool> = const { Cell::new(false) });
    if IS_RUNNING.replace(true) {
        return false;
    }
    let checkpoint = scanner.checkpoint();
    let is_error = scanner.nth(40).is_some_and(|item| item.is_err());
    scanner.rewind(&checkpoint);
    IS_RUNNING.set(false);
    is_error
}

/// Takes thirty characters for each that the digit counts.
fn counted<'s, T: Lexer<'s, Source = str>>(scanner: &mut Scanner<'s, T>) {
    let count = usize::from(scanner.slice().as_bytes()[1] - b'0') * 30;
    scanner.bump(scanner.remainder().chars().take(count).map(char::len_utf8).sum());
}

/// Checks edits with lexers that have every kind of callback. Any bytes will do: each of `words`
/// chooses a piece of the text, and each of `edits` one to insert.
///
/// # Panics
/// If a list differs from a fresh scan, or a change is not the smallest.
pub fn check_callbacks(words: &[u8], edits: &[u8], seed: u64) {
    // One rare piece a text, so that no dependence hides behind another.
    let piece = |&byte: &u8| match usize::from(byte) {
        250.. => PIECES[seed as usize % PIECES.len()],
        240.. => PIECES[usize::from(byte) % 7 + 9],
        230.. => "",
        byte => PIECES[byte % 9],
    };
    let text = String::from_iter(words.iter().map(piece)).into_bytes();
    let phrases = Vec::from_iter(edits.iter().map(|byte| piece(byte).as_bytes().to_vec()));
    Typist { text: text.clone(), phrases: &phrases, seed }.check::<Plain>();
    Typist { text: text.clone(), phrases: &phrases, seed }.check::<Marked>();
    Typist { text, phrases: &phrases, seed }.check::<Custom>();
}

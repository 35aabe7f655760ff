//! Lexers that `macro_rules!` puts together. The derive then gets each fragment in invisible brackets.

use lexgen::{Lexer, Scanner, Stream};

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Failure<A, B>(A, B);

fn length<'s, T: Lexer<'s>, const TIMES: usize>(scanner: &mut Scanner<'s, T>) -> usize {
    scanner.span().len() * TIMES
}

macro_rules! with_every_fragment {
    (
        $visibility:vis $name:ident, $source:lifetime, $bound:lifetime, $skip:literal, $pattern:expr,
        $priority:literal, $utf8:expr, $runtime:path, $error:ty, $text:ty, $number:ty, $rule:meta,
        $function:path, $closure:expr, $sum:expr, $body:block, $nothing:vis end
    ) => {
        #[derive(Lexer, Debug, PartialEq)]
        #[lexer(skip $skip, utf8 = $utf8, crate = $runtime, error = $error, lifetime = $source)]
        #[lexer(extras = (Vec<&$source str>, Option<for<$bound> fn(&$bound str)>, Vec<&str>))]
        $visibility enum $name<$source> {
            #[regex($pattern, priority = $priority)]
            Word($nothing $text),
            #[regex("(?<whole>[0-9]+)(\\.(?<part>[0-9]+))?")]
            Number { whole: $number, part: Option<$number> },
            #[$rule]
            Plus,
            #[regex("=+", $function, priority = 3)]
            Bar(usize),
            #[regex("<+", $closure, priority = 3)]
            Arrow(bool),
            #[token("!", |_| -> $number $body)]
            Bang($number),
            #[token("?", |s| { s.extras.0.push(s.slice()); $sum })]
            Query($number),
        }
    };
}

with_every_fragment!(
    pub(crate) Token, 'source, 'bound, " ", "[a-z]+", 9, true, ::lexgen, Failure<u8, u8>, &'source str,
    u32, token("+"), length::<_, 2>, |s| s.span().len() == 1, 1 + 2, { 7 }, end
);

#[test]
fn every_kind_of_fragment_is_read() {
    let mut scanner = Token::lexer("ab 1.2 3 + == < ! ? #");
    let expected = [
        Ok(Token::Word("ab")),
        Ok(Token::Number { whole: 1, part: Some(2) }),
        Ok(Token::Number { whole: 3, part: None }),
        Ok(Token::Plus),
        Ok(Token::Bar(4)),
        Ok(Token::Arrow(true)),
        Ok(Token::Bang(7)),
        Ok(Token::Query(3)),
        Err(Failure(0, 0)),
    ];
    assert_eq!(Vec::from_iter(&mut scanner), expected);
    assert_eq!(scanner.extras.0, ["?"]);
}

macro_rules! derived {
    ($item:item) => {
        #[derive(Lexer, Debug, PartialEq)]
        $item
    };
}

derived! {
    #[lexer(extras = Failure<[u8; 2], (u8 , u8)>, type T = u8, kind = Kind)]
    #[repr(u8)]
    enum Whole<T: Into<u64> + From<u8> = u8, const N: usize = { 1 + 1 }>
    where
        [T; N]: Sized,
    {
        #[token("a")]
        A = 1 << 2,
        #[token("b", |_| N as u8)]
        B(T) = 16 >> 1,
    }
}

#[test]
fn a_whole_item_is_read_with_its_defaults_and_discriminants() {
    let mut stream = Stream::<Whole>::new();
    stream.push(b"ab");
    stream.finish();
    let items = Vec::from_iter(std::iter::from_fn(|| stream.next_item()?.0.ok()));
    assert_eq!(items, [Whole::A, Whole::B(2)]);
    assert_eq!(Kind::from(&items[1]), Kind::B);
}

//! Everything that a callback may be, and may return.

use lexgen::{Filter, FilterResult, Lexer, Scanner, Skip};

use crate::spans;

#[derive(Clone, Debug, Default, PartialEq)]
enum Fault {
    #[default]
    Default,
    Code(u8),
}

impl From<u8> for Fault {
    fn from(code: u8) -> Self {
        Self::Code(code)
    }
}

/// The digit that ends the match, by which each callback chooses what to return.
fn digit<'s, T: Lexer<'s, Source = str>>(scanner: &Scanner<'s, T>) -> u8 {
    scanner.slice().as_bytes()[1] - b'0'
}

fn option<V>(digit: u8, value: V) -> Option<V> {
    (digit == 0).then_some(value)
}

fn result<V>(digit: u8, value: V) -> Result<V, u8> {
    option(digit, value).ok_or(digit)
}

fn filter<V>(digit: u8, value: V) -> Filter<V> {
    option(digit, value).map_or(Filter::Skip, Filter::Emit)
}

fn filter_result<V>(digit: u8, value: V) -> FilterResult<V, u8> {
    match digit {
        0 => FilterResult::Emit(value),
        1 => FilterResult::Skip,
        _ => FilterResult::Error(digit),
    }
}

#[test]
fn a_field_comes_bare_or_wrapped() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("b.", |_| 'b')]
        #[regex("o.", |s| option(digit(s), 'o'))]
        #[regex("r.", |s| result(digit(s), 'r'))]
        #[regex("f.", |s| filter(digit(s), 'f'))]
        #[regex("x.", |s| filter_result(digit(s), 'x'))]
        Field(char),
        #[regex("n.", |s| option(digit(s), 'n'))]
        Optional(Option<char>),
        #[regex("t.", |s| digit(s) == 0)]
        Truth(bool),
    }
    let field = |c| Ok(Token::Field(c));
    assert_eq!(
        Vec::from_iter(Token::lexer("b0o0r0f0x0f1x1")),
        ['b', 'o', 'r', 'f', 'x'].map(field)
    );
    let faults = [Fault::Default, Fault::Code(1), Fault::Code(2)];
    assert_eq!(Vec::from_iter(Token::lexer("o1r1x2")), faults.map(Err));
    assert_eq!(spans(Token::lexer("n1t1")), "Optional(None) 0..2, Truth(false) 2..4");
}

#[test]
fn a_unit_variant_takes_nothing_a_bool_or_a_skip() {
    #[derive(Lexer, Clone, Debug, PartialEq)]
    #[lexer(error = Fault)]
    enum Token {
        #[regex("u.", |_| ())]
        #[regex("b.", |s| digit(s) == 0)]
        #[regex("o.", |s| option(digit(s), ()))]
        #[regex("r.", |s| result(digit(s), ()))]
        #[regex("f.", |s| filter(digit(s), ()))]
        #[regex("x.", |s| filter_result(digit(s), ()))]
        #[regex("s.", |_| Skip)]
        #[regex("e.", |s| result(digit(s), Skip))]
        #[regex("l.", lexgen::skip)]
        Unit,
    }
    assert_eq!(Vec::from_iter(Token::lexer("u0b0o0r0f0x0f1x1s0e0l0")), vec![Ok(Token::Unit); 6]);
    let faults = [Fault::Default, Fault::Default, Fault::Code(1), Fault::Code(2), Fault::Code(3)];
    assert_eq!(Vec::from_iter(Token::lexer("b1o1r1x2e3")), faults.map(Err));
}

#[test]
fn a_unit_variant_takes_any_token() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault)]
    #[allow(dead_code)]
    enum Token {
        #[regex("b.", |_| Token::Other { n: 0 })]
        #[regex("o.", |s| option(digit(s), Self::Other { n: 1 }))]
        #[regex("r.", |s| result(digit(s), Self::Other { n: 2 }))]
        #[regex("f.", |s| filter(digit(s), Self::Other { n: 3 }))]
        #[regex("x.", |s| filter_result(digit(s), Self::Other { n: 4 }))]
        Unit,
        Other {
            n: u8,
        },
    }
    let others = [0, 1, 2, 3, 4].map(|n| Ok(Token::Other { n }));
    assert_eq!(Vec::from_iter(Token::lexer("b0o0r0f0x0f1x1")), others);
    assert_eq!(spans(Token::lexer("o1r1x2")), "! 0..2, ! 2..4, ! 4..6");
}

#[test]
fn a_skip_rule_can_count_and_fail() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error = Fault, extras = u32)]
    #[lexer(skip("u.", |s| s.extras += 1), skip("s.", callback = lexgen::skip))]
    #[lexer(skip("r.", |s| result(digit(s), ())), skip("e.", |s| result(digit(s), Skip)))]
    enum Token {}
    let mut scanner = Token::lexer("u0s0r0e0r1u0e2");
    assert_eq!(Vec::from_iter(&mut scanner), [Err(Fault::Code(1)), Err(Fault::Code(2))]);
    assert_eq!(scanner.extras, 2);
}

#[test]
fn a_rejection_covers_the_match_and_tries_no_shorter_rule() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[token("ab", |_| false)]
        Long,
        #[token("a")]
        Short,
        #[fallback]
        Other,
    }
    assert_eq!(spans(Token::lexer("aba?")), "! 0..2, Short 2..3, Other 3..4");
}

#[test]
fn a_callback_is_any_expression_that_can_be_called() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", Self::length)]
        #[token("bb", priority = 9, callback = shared)]
        #[token("c", constant::<3>)]
        #[token("d", always(4), priority = 9)]
        #[token("e", move |_: &mut Scanner<'_, Self>| -> usize { 5 })]
        #[token("f", |s| { let digit = s.remainder().chars().next()?.to_digit(10)?; s.bump(1); Some(digit as usize) })]
        #[token("g", |_| [7, 0].into_iter().fold(0, |a, b: usize| a | b),)]
        Number(usize),
    }
    impl Token {
        fn length(scanner: &mut Scanner<'_, Self>) -> usize {
            scanner.slice().len()
        }
    }
    fn shared(scanner: &Scanner<'_, Token>) -> usize {
        scanner.slice().len()
    }
    fn constant<const N: usize>(_: &mut Scanner<'_, Token>) -> usize {
        N
    }
    fn always(value: usize) -> impl Fn(&mut Scanner<'_, Token>) -> usize {
        move |_| value
    }
    assert!(Token::lexer("abbcdef6g").eq((1..=7).map(|n| Ok(Token::Number(n)))));
}

#[test]
fn a_callback_can_take_a_closer_that_it_computed() {
    #[derive(Lexer, Debug)]
    enum Token {
        #[regex(r"\[=*\[", |s| s.bump_through(&s.slice().replace('[', "]")))]
        Long,
        #[token("!", |s| s.bump_through(""))]
        Bang,
    }
    assert_eq!(
        spans(Token::lexer("[=[]]é]==]=][[]]![==[]=]")),
        "Long 0..13, Long 13..17, Bang 17..18, ! 18..25"
    );
}

#[test]
fn a_callback_may_hold_commas_outside_brackets() {
    fn second<A: Default, B: Default>() -> B {
        <(A, B)>::default().1
    }

    #[derive(Lexer, Debug, PartialEq)]
    enum Token {
        #[token("a", |_| second::<u8, u32>(), priority = 3)]
        #[token("b", |_: &mut Scanner<'_, Token>| -> Result<u32, ()> { Ok(1) }, priority = 3)]
        #[token("c", move |_| Ok(2_u32) as Result<u32, ()>, priority = 3)]
        #[token("d", |_| <Result<u32, ()>>::Ok(3), priority = 3)]
        #[token("e", callback = |s| if s.span().start < 9 { 1 << 2 } else { 9 >> 1 | 1 }, priority = 3)]
        Value(u32),
    }

    assert!(Token::lexer("abcde").eq((0..5).map(|value| Ok(Token::Value(value)))));
}

//! Extras, lifetimes and type parameters.

use std::borrow::Cow;
use std::str::FromStr;

use lexgen::{Lexer, Stream};

use crate::spans;

#[test]
fn a_field_with_no_callback_gets_the_text() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(utf8 = false)]
    enum Token<'input> {
        #[regex("a+")]
        Run(&'input [u8]),
        #[fallback]
        Other(&'input [u8]),
        #[eof]
        End(&'input [u8]),
    }
    assert_eq!(
        spans(Token::lexer(b"aa\xFF")),
        "Run([97, 97]) 0..2, Other([255]) 2..3, End([]) 3..3"
    );
}

#[test]
fn extras_may_borrow_the_source_or_something_else() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = Vec<&str>, skip("[a-z]+", |s| s.extras.push(s.slice())), skip " ")]
    enum Collecting {}
    let mut scanner = Collecting::lexer("to be");
    assert!(scanner.next().is_none());
    assert_eq!(scanner.extras, ["to", "be"]);

    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(lifetime = none, extras = &'names [String])]
    enum Resolving<'names> {
        #[regex("[0-9]", |s| s.extras.get(s.slice().parse::<usize>().ok()?))]
        Name(&'names String),
    }
    let names = ["zero".to_owned()];
    let outlives_its_source = Resolving::lexer_with_extras(&0.to_string(), &names).next();
    assert_eq!(outlives_its_source, Some(Ok(Resolving::Name(&names[0]))));
}

#[test]
fn extras_may_be_a_mutable_reference_or_a_function() {
    #[derive(Lexer, Debug)]
    #[lexer(extras = (&mut usize, fn(&str) -> usize, Option<for<'a> fn(&'a str)>))]
    #[lexer(skip("a+", |s| *s.extras.0 += s.extras.1(s.slice())))]
    enum Token {}
    let mut total = 0;
    assert_eq!(Token::lexer_with_extras("aa?a", (&mut total, str::len, None)).count(), 1);
    assert_eq!(total, 3);
}

#[test]
fn one_of_several_lifetimes_is_the_sources() {
    #[derive(Lexer, Debug)]
    #[lexer(lifetime = 'text, extras = &'s str)]
    #[allow(dead_code)]
    enum Token<'s, 'text: 's> {
        #[token("a", |s| Cow::Borrowed(s.slice()))]
        Text(Cow<'text, str>),
        #[token("b", |s| s.extras)]
        Extra(&'s str),
    }
    assert_eq!(spans(Token::lexer_with_extras("ab", "x")), r#"Text("a") 0..1, Extra("x") 1..2"#);
}

#[test]
fn a_type_parameter_can_be_fixed() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type S = &str, type N = u8, type L = Vec<&'any str>, extras = N)]
    enum Token<S, N: Copy, L> {
        #[token("a")]
        Text(S),
        #[token("b", |s| s.extras)]
        Number(N),
        #[token("c", |s| vec![s.slice()])]
        List(L),
    }
    let expected = [Token::Text("a"), Token::Number(7), Token::List(vec!["c"])];
    assert_eq!(Vec::from_iter(Token::lexer_with_extras(&String::from("abc"), 7)), expected.map(Ok));
}

#[test]
#[allow(non_camel_case_types)]
fn a_fixed_type_parameter_may_share_its_name_with_a_lifetime() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type a = u8)]
    enum Token<'a, a> {
        #[token("x")]
        Text(&'a str),
        #[token("y", |_| 7)]
        Number(a),
    }
    assert_eq!(Vec::from_iter(Token::lexer("xy")), [Token::Text("x"), Token::Number(7)].map(Ok));
}

#[test]
fn a_fixed_type_parameter_is_replaced_only_where_a_type_belongs() {
    let expanded = |bounds: &str| {
        let source = format!(
            "#[lexer(type S = &str)] enum T<S, U> where U: {bounds} {{ #[token(\"a\")] A(S), B(U) }}"
        );
        let code = lexgen_codegen::derive(source.parse().unwrap());
        syn::parse2::<syn::File>(code.clone()).unwrap_or_else(|error| panic!("{bounds}: {error}"));
        code.to_string()
    };
    for mistake in ["S", "A<B: S>", "A + S", "?S", "A<dyn S>"] {
        expanded(mistake);
    }
    assert!(expanded("From<fn(text: S)>").contains("fn (text : & 's str)"));
}

#[test]
fn plain_generics_keep_their_bounds_and_defaults() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s, N: FromStr = u8, const LIMIT: usize = 2>
    where
        N: Copy,
    {
        #[regex("[0-9]+", |s| s.slice().parse::<N>().ok())]
        Number(N),
        #[regex("[a-z]+", |s| Some(s.slice()).filter(|word| word.len() <= LIMIT))]
        Word(&'s str),
    }
    assert_eq!(spans(<Token>::lexer("300abc")), "! 0..3, ! 3..6");
    assert_eq!(spans(Token::<u16, 3>::lexer("300abc")), r#"Number(300) 0..3, Word("abc") 3..6"#);

    let mut stream = Stream::<Token<u16>>::new();
    stream.push("ab1");
    assert_eq!(stream.next_item(), Some((Ok(Token::Word("ab")), 0..2)));
}

#[test]
fn a_bound_may_name_the_sources_lifetime_or_the_enum() {
    #[derive(Lexer, Debug, PartialEq)]
    enum Token<'s, S: From<&'s str>> {
        #[token("a", |s| S::from(s.slice()))]
        Owned(S),
        #[token("b")]
        Borrowed(&'s str),
    }
    assert_eq!(spans(Token::<String>::lexer("ab")), r#"Owned("a") 0..1, Borrowed("b") 1..2"#);

    trait Named {
        const NAME: char;
    }
    #[derive(Lexer, Debug, PartialEq)]
    enum Bounded<'s, T>
    where
        Self: Named,
        T: Default,
    {
        #[token("a", |s| (Self::NAME, s.slice(), T::default()))]
        All((char, &'s str, T)),
    }
    impl Named for Bounded<'_, u8> {
        const NAME: char = 'n';
    }
    assert_eq!(Bounded::lexer("a").next(), Some(Ok(Bounded::All(('n', "a", 0_u8)))));
}

#[test]
fn a_fixed_parameter_is_not_confused_with_a_path_of_its_name() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(type Item = Vec<u8>, extras = <Item as IntoIterator>::Item)]
    enum Token<Item>
    where
        Item: IntoIterator<Item = u8>,
        Item::IntoIter: Clone + Iterator<Item: Copy>,
    {
        #[token("a", |s| vec![s.extras])]
        List(Item),
    }
    assert_eq!(Token::lexer("a").next(), Some(Ok(Token::List(vec![0]))));
}

#[test]
fn a_generic_error_type_need_not_outlive_the_source() {
    #[derive(Lexer)]
    #[lexer(error = E)]
    enum Token<'s, E: Default + Clone + PartialEq + std::fmt::Debug> {
        #[regex("[a-z]+")]
        Word(&'s str),
        #[allow(dead_code, reason = "it only uses the parameter")]
        Failed(E),
    }
    fn first_word<E: Default + Clone + PartialEq + std::fmt::Debug>(text: &str) -> Option<&str> {
        if let Ok(Token::<E>::Word(word)) = Token::lexer(text).next()? { Some(word) } else { None }
    }
    assert_eq!(first_word::<()>("to be"), Some("to"));
}

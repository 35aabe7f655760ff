//! What a callback's `Err` may hold under the default error type.

use std::borrow::Cow;
use std::error::Error as AnyError;
use std::hash::{BuildHasher, RandomState};
use std::panic::{RefUnwindSafe, UnwindSafe};

use lexgen::{Error, ErrorKind, Lexer, Scanner};

#[derive(Lexer, Debug, PartialEq)]
#[lexer(skip " ")]
enum Token {
    #[regex("[a-z]+", |s| s.slice().parse())]
    Bool(bool),
    #[regex("'[^']*'", |s| s.slice().trim_matches('\'').parse())]
    #[regex("U[0-9A-F]+", code_point)]
    Char(char),
    #[regex("@[a-z]+", |s| Err::<(), _>(format!("no such directive: {}", s.slice())))]
    Directive,
    #[regex("![a-z]+", |s| Err::<(), _>(Cow::Borrowed(s.slice())))]
    Complaint,
    #[regex("[0-9.]+", address)]
    Address(std::net::Ipv4Addr),
}

fn code_point(scanner: &mut Scanner<'_, Token>) -> Result<char, Error> {
    let number = u64::from_str_radix(&scanner.slice()[1..], 16)?;
    Ok(u32::try_from(number)?.try_into()?)
}

fn address(scanner: &mut Scanner<'_, Token>) -> Result<std::net::Ipv4Addr, Box<dyn AnyError>> {
    Ok(scanner.slice().parse().map_err(|_| format!("{} is no address", scanner.slice()))?)
}

#[test]
fn values_are_parsed() {
    let tokens = [Token::Bool(true), Token::Char('é'), Token::Char('A')];
    assert_eq!(Vec::from_iter(Token::lexer("true 'é' U41")), tokens.map(Ok));
}

#[test]
fn an_error_keeps_its_message_and_gets_the_span_of_the_match() {
    for (text, message) in [
        (" yes", "expected `true` or `false`"),
        (" 'ab'", "expected exactly one character"),
        (" UD800", "not a Unicode scalar value"),
        (" U100000000", "integer out of range"),
        (" @x", "no such directive: @x"),
        (" !x", "!x"),
        (" 1.2", "1.2 is no address"),
    ] {
        let error = Token::lexer(text).next().unwrap().unwrap_err();
        let found = (error.to_string(), error.kind(), error.span());
        assert_eq!(found, (message.to_owned(), ErrorKind::Rejected, 1..text.len()));
    }
}

#[test]
fn the_errors_of_the_standard_library_convert() {
    fn message<T>(result: Result<T, impl Into<Error>>) -> String {
        result.err().expect("it fails").into().to_string()
    }
    let bytes = vec![0xFF, 0];
    assert_eq!(message(std::str::from_utf8(&bytes)), "invalid UTF-8");
    assert_eq!(message(<[u8; 4]>::try_from(&bytes[..])), "wrong length");
    assert_eq!(message(std::ffi::CString::new(&bytes[..])), "unexpected null character");
    assert_eq!(message(String::from_utf8(bytes)), "invalid UTF-8");
    assert_eq!(message(String::from_utf16(&[0xD800])), "unpaired surrogate");
    assert_eq!(message(char::decode_utf16([0xD800]).next().unwrap()), "unpaired surrogate");
    assert_eq!(message(u8::try_from('€')), "character out of range");
    assert_eq!(message("1".parse::<std::net::IpAddr>()), "invalid network address");
    assert_eq!(message(std::time::Duration::try_from_secs_f64(-1.0)), "duration out of range");
    assert_eq!(message::<()>(Err(std::io::Error::other("no such file"))), "no such file");
    assert_eq!(message::<()>(Err(Box::<dyn AnyError + Send + Sync>::from("boxed"))), "boxed");
}

#[test]
fn an_error_of_ours_comes_out_of_a_box_as_it_went_in() {
    let error = Token::lexer(" ?").next().unwrap().unwrap_err();
    assert_eq!(Error::from(Box::<dyn AnyError>::from(error.clone())), error);
}

#[test]
fn who_owns_a_message_makes_no_difference() {
    let (fixed, owned) = (Error::custom("no"), Error::from("no".to_owned()));
    let hasher = RandomState::new();
    assert_eq!((&fixed, hasher.hash_one(&fixed)), (&owned, hasher.hash_one(&owned)));
    assert_ne!(owned, Error::from("yes".to_owned()));
    assert_ne!(Error::from(String::new()), Error::from(()));
}

#[test]
fn an_error_stays_small_and_can_go_anywhere() {
    fn size<E: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() -> usize {
        size_of::<E>()
    }
    assert!(size::<Result<u8, Error>>() <= 6 * size_of::<usize>());
}

#[test]
fn conversions_of_a_user_and_inferred_ones_are_not_in_conflict_with_ours() {
    #[derive(Debug)]
    struct Own;
    impl std::fmt::Display for Own {
        fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
            f.write_str("own")
        }
    }
    impl AnyError for Own {}
    impl From<Box<Own>> for Error {
        fn from(_: Box<Own>) -> Self {
            Self::custom("converted by hand")
        }
    }
    static EMPTY: String = String::new();
    assert_eq!(Error::from(Box::new(Own)).to_string(), "converted by hand");
    assert_eq!(Error::from(EMPTY.as_ref()), Error::custom(""));
}

#[test]
fn the_check_of_an_error_type_lets_generic_and_borrowing_ones_through() {
    #[derive(Lexer, Debug, PartialEq)]
    #[lexer(error((Option<E>, &str), |s| (None, s.slice())))]
    enum Generic<E: Clone + PartialEq + std::fmt::Debug> {
        #[token("a", |_| None)]
        A(E),
    }
    assert_eq!(Generic::<u8>::lexer("?").next(), Some(Err((None, "?"))));
}

//! What can go wrong in parsing and in arithmetic.

use lexgen::Span;
use lexgen_examples::program::Mistake;

use crate::token::Token;

type ParseError = lalrpop_util::ParseError<usize, Token, Mistake>;

/// Lets `value` through if it is a number that the calculator can go on with.
pub(crate) fn finite(value: f64, span: Span) -> Result<f64, ParseError> {
    let message = match value {
        _ if value.is_nan() => "this is not a real number",
        _ if value.is_infinite() => "this number is too large",
        _ => return Ok(value),
    };
    Err(Mistake { span, message: message.to_owned() }.into())
}

pub(crate) fn divide(dividend: f64, divisor: f64, span: Span) -> Result<f64, ParseError> {
    if divisor == 0.0 {
        return Err(Mistake { span, message: "division by zero".to_owned() }.into());
    }
    finite(dividend / divisor, span)
}

pub(crate) fn explain(error: ParseError) -> Mistake {
    let (span, expected) = match error {
        ParseError::User { error } => return error,
        ParseError::UnrecognizedToken { token: (start, _, end), expected } => {
            (start..end, expected)
        }
        ParseError::UnrecognizedEof { location, expected } => (location..location, expected),
        ParseError::ExtraToken { token: (start, _, end) } => (start..end, Vec::new()),
        ParseError::InvalidToken { location } => (location..location, Vec::new()),
    };
    // The grammar names its terminals as a message should, but LALRPOP keeps their quotes.
    let mut names: Vec<_> = expected.iter().map(|name| name.trim_matches('"')).collect();
    // By the time it finds the error, the parser has given up the operators that bind tighter.
    if names.contains(&"`+`") {
        names.retain(|name| !["`+`", "`-`", "`*`", "`/`", "`^`"].contains(name));
        names.insert(0, "an operator");
    }
    let message = match &names[..] {
        [] => "unexpected text".to_owned(),
        [only] => format!("expected {only}"),
        [others @ .., last] => format!("expected {} or {last}", others.join(", ")),
    };
    Mistake { span, message }
}

//! The values of literals. A token gives only their text, with its quotes and escapes.

use proc_macro2::{Span, TokenStream, TokenTree};

use super::Input;

#[cfg_attr(test, derive(Debug, PartialEq))]
pub(crate) enum Value {
    /// A string or a byte string.
    Text {
        bytes: Vec<u8>,
        is_byte_string: bool,
        has_suffix: bool,
    },
    Char(String),
    Bool(bool),
    /// In decimal, with its sign and without any `_` or suffix.
    Integer(String),
    /// Likewise.
    Float(String),
    /// A byte or a C string.
    Other,
}

/// The value of `tokens`, if they are one string literal.
pub fn string_value(tokens: TokenStream) -> Option<String> {
    let input = Input::new(tokens, Span::call_site());
    match value_of(&input)? {
        Value::Text { bytes, is_byte_string: false, .. } if input.is_empty() => {
            String::from_utf8(bytes).ok()
        }
        _ => None,
    }
}

/// Reads a literal, if one comes next.
pub(crate) fn value_of(input: &Input) -> Option<Value> {
    if input.sees("true") || input.sees("false") {
        return Some(Value::Bool(input.word().ok()? == "true"));
    }
    let is_negative = input.sees("-");
    let TokenTree::Literal(literal) = input.peek(is_negative.into())? else { return None };
    let text = format!("{}{literal}", if is_negative { "-" } else { "" });
    let value = match text.as_bytes()[0] {
        b'-' | b'0'..=b'9' => number(&text)?,
        _ => quoted(&text).unwrap_or(Value::Other),
    };
    input.eat("-");
    input.next();
    Some(value)
}

fn number(text: &str) -> Option<Value> {
    let (sign, text) = text.split_at(text.starts_with('-').into());
    let text = text.replace('_', "");
    let (radix, text) = match text.get(..2) {
        Some("0x") => (16, &text[2..]),
        Some("0o") => (8, &text[2..]),
        Some("0b") => (2, &text[2..]),
        _ => (10, &text[..]),
    };
    let (digits, rest) =
        text.split_at(text.find(|c: char| !c.is_digit(radix)).unwrap_or(text.len()));
    if digits.is_empty() {
        None
    } else if rest.starts_with(['.', 'e', 'E']) {
        let suffix = text.find(|c| !"0123456789.eE+-".contains(c)).unwrap_or(text.len());
        Some(Value::Float(format!("{sign}{}", &text[..suffix])))
    } else {
        // rustc refuses a larger number, and no argument takes one.
        let value = u128::from_str_radix(digits, radix).unwrap_or(u128::MAX);
        Some(Value::Integer(format!("{sign}{value}")))
    }
}

fn quoted(text: &str) -> Option<Value> {
    let (open, close) = (text.find(['"', '\''])?, text.rfind(['"', '\''])?);
    let (prefix, inside) = (text[..open].trim_end_matches('#'), text.get(open + 1..close)?);
    let is_char = text[open..].starts_with('\'');
    let bytes = match prefix {
        "" if is_char => return String::from_utf8(unescaped(inside)?).ok().map(Value::Char),
        "" | "b" if !is_char => unescaped(inside)?,
        "r" | "br" => inside.as_bytes().to_vec(),
        _ => return None,
    };
    let has_suffix = !text[close + 1..].trim_start_matches('#').is_empty();
    Some(Value::Text { bytes, is_byte_string: prefix.starts_with('b'), has_suffix })
}

fn unescaped(text: &str) -> Option<Vec<u8>> {
    let (text, mut bytes) = (text.replace("\r\n", "\n"), Vec::new());
    let mut rest = &text[..];
    while let Some((plain, escape)) = rest.split_once('\\') {
        bytes.extend_from_slice(plain.as_bytes());
        rest = escape.get(1..)?;
        match escape.as_bytes()[0] {
            b'n' => bytes.push(b'\n'),
            b'r' => bytes.push(b'\r'),
            b't' => bytes.push(b'\t'),
            b'0' => bytes.push(0),
            b'x' => {
                bytes.push(u8::from_str_radix(rest.get(..2)?, 16).ok()?);
                rest = &rest[2..];
            }
            b'u' => {
                let (digits, after) = rest.strip_prefix('{')?.split_once('}')?;
                let code = u32::from_str_radix(&digits.replace('_', ""), 16).ok()?;
                bytes.extend_from_slice(char::from_u32(code)?.to_string().as_bytes());
                rest = after;
            }
            b'\n' => rest = rest.trim_start_matches([' ', '\t', '\n', '\r']),
            mark => bytes.push(mark),
        }
    }
    bytes.extend_from_slice(rest.as_bytes());
    Some(bytes)
}

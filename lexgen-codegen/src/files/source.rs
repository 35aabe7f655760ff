//! The text of a specification, and places in it.

use std::ops::Range;
use std::rc::Rc;

use proc_macro2::{Span, TokenStream, TokenTree};

use crate::IncludedFile;

/// Spans count characters in 32 bits, and tokens take many times the room of their text.
const SIZE_LIMIT_MIB: usize = 64;

/// The text of the file `name`, from UTF-8 or UTF-16, with no byte-order mark and with LF line ends.
///
/// # Errors
/// A message with the place, if the bytes are not text or are too many.
pub fn decode(name: &str, bytes: &[u8]) -> Result<String, String> {
    if bytes.len() > SIZE_LIMIT_MIB << 20 {
        return Err(format!("{name} is over the limit of {SIZE_LIMIT_MIB} MiB for a Rust file"));
    }
    let text = automata_engine::decode(bytes)
        .map_err(|error| format!("{name}:{}: {}", error.line, error.message))?;
    // A Ctrl-Z at the end is how DOS tools close a file.
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n");
    Ok(if text.contains('\n') { text } else { text.replace('\r', "\n") })
}

/// A file, or a rule that was built in code.
pub(super) struct Source {
    pub(super) name: String,
    pub(super) text: String,
    /// Any span in it.
    anchor: Option<Span>,
}

impl Source {
    /// The source with its tokens, or with the place where it stops being Rust.
    pub(super) fn lex(name: String, text: String) -> (Rc<Self>, syn::Result<Vec<TokenTree>>) {
        let tokens = text.parse::<TokenStream>().map(Vec::from_iter).map_err(|error| {
            let rest = text.get(error.span().byte_range().start..).unwrap_or_default();
            syn::Error::new(error.span(), why_no_token(rest))
        });
        let anchor = match &tokens {
            Ok(tokens) => tokens.first().map(TokenTree::span),
            Err(error) => Some(error.span()),
        };
        (Rc::new(Self { name, text, anchor }), tokens)
    }

    pub(super) fn included(file: &IncludedFile) -> Rc<Self> {
        Rc::new(Self { name: file.name.clone(), text: file.text.clone(), anchor: file.anchor })
    }

    pub(super) fn holds(&self, span: Span) -> bool {
        self.anchor.is_some_and(|anchor| anchor.join(span).is_some())
    }

    /// The text from the first of `tokens` to the last.
    pub(super) fn text_of(&self, tokens: &[TokenTree]) -> &str {
        &self.text[extent(tokens)]
    }

    /// The white space that starts the line of `offset`.
    pub(super) fn indent_at(&self, offset: usize) -> &str {
        let line = &self.text[self.text[..offset].rfind('\n').map_or(0, |end| end + 1)..offset];
        &line[..line.len() - line.trim_start_matches([' ', '\t']).len()]
    }
}

pub(super) fn extent(tokens: &[TokenTree]) -> Range<usize> {
    let [first, last] = [tokens.first(), tokens.last()]
        .map(|token| token.map_or(0..0, |token| token.span().byte_range()));
    first.start..last.end
}

fn why_no_token(rest: &str) -> String {
    let unprefixed = rest.trim_start_matches(['b', 'c', 'r', '#']);
    match rest.chars().next() {
        Some(open @ ('(' | '[' | '{')) => format!("this `{open}` is never closed"),
        Some(close @ (')' | ']' | '}')) => format!("this `{close}` has no matching opener"),
        _ if rest.starts_with("/*") => "this comment is never closed".to_owned(),
        _ if unprefixed.starts_with('"') => {
            "this string is not closed, or has an escape that Rust \
            does not know: write a pattern as r\"...\""
                .to_owned()
        }
        Some(c) if !c.is_ascii_graphic() => {
            format!("the character U+{:04X} cannot stand here in Rust", u32::from(c))
        }
        _ => "this is not valid Rust".to_owned(),
    }
}

/// Where byte `offset` of a string literal's value is written in the literal.
pub(super) fn offset_in_literal(literal: &str, offset: usize) -> usize {
    let mut at = literal.find('"').map_or(0, |quote| quote + 1);
    if literal[..at].contains('r') {
        return (at + offset).min(literal.len());
    }
    let mut produced = 0;
    loop {
        let rest = &literal[at..];
        let (written, value) = match rest.as_bytes() {
            [b'\\', b'\n', ..] => (rest.len() - rest[1..].trim_ascii_start().len(), 0),
            [b'\\', b'x', ..] => (4, 1),
            [b'\\', b'u', ..] => {
                let end = rest.find('}').unwrap_or(3);
                let code = u32::from_str_radix(&rest[3..end].replace('_', ""), 16).ok();
                (end + 1, code.and_then(char::from_u32).map_or(1, char::len_utf8))
            }
            [b'\\', ..] => (2, 1),
            _ => match rest.chars().next() {
                Some(c) => (c.len_utf8(), c.len_utf8()),
                None => return at,
            },
        };
        if produced + value > offset {
            return at;
        }
        (at, produced) = (at + written, produced + value);
    }
}

//! The text of a token or a pattern.

use std::ops::Range;

use proc_macro2::Span;

use crate::Place;
use crate::text::{backquoted, one_line};

/// A string or byte-string literal.
#[derive(Clone, Debug)]
pub struct Literal {
    /// Its value.
    pub value: Vec<u8>,
    /// Whether it is a byte string.
    pub is_bytes: bool,
    /// Its place.
    pub span: Span,
    /// See [`Place::origin`].
    pub origin: Option<String>,
}

impl From<&Literal> for Place {
    fn from(literal: &Literal) -> Self {
        Self { span: literal.span, within: None, origin: literal.origin.clone() }
    }
}

impl Literal {
    /// The empty string, at `span`.
    pub fn empty(span: Span) -> Self {
        Self { value: Vec::new(), is_bytes: false, span, origin: None }
    }

    /// The place of these bytes of its value.
    pub fn place_of(&self, bytes: Range<usize>) -> Place {
        Place { within: Some((self.value.clone(), bytes)), ..self.into() }
    }

    /// All of it as Rust code, for an edit that a message suggests.
    pub fn in_rust(&self) -> String {
        if self.is_bytes {
            return format!("b\"{}\"", self.value.escape_ascii());
        }
        let text = String::from_utf8_lossy(&self.value);
        if !text.contains('\\') || text.contains(char::is_control) {
            return format!("{text:?}");
        }
        let mut hashes = String::new();
        while text.contains(&format!("\"{hashes}")) {
            hashes.push('#');
        }
        format!("r{hashes}\"{text}\"{hashes}")
    }

    /// Its [`preview`](Self::preview) in quotes, as a message shows it.
    pub fn shown(&self) -> String {
        backquoted(&self.preview())
    }

    /// The value on one line, for a message or a comment.
    pub fn preview(&self) -> String {
        match str::from_utf8(&self.value) {
            Ok(text) => one_line(text),
            Err(_) => one_line(&self.value.escape_ascii().to_string()),
        }
    }
}

//! Gets `(?&name)` past regex-syntax, which does not know it.
//!
//! Each reference is rewritten as `\p{name}`, which has the same length and is valid in and out of
//! brackets. Its offset tells it from a real Unicode class when the tree is translated.

use std::ops::Range;

use regex_syntax::ast::{self, Ast};

use super::RegexError;
use super::error::byte_range;

const NEST_LIMIT: u32 = 250;

/// The longest pattern, in bytes.
const LENGTH_LIMIT: usize = 1_000_000;

const STAND_INS: &[u8] = b"ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";

/// A pattern's syntax tree, with its references by offset.
pub(super) struct Syntax {
    pub(super) text: String,
    pub(super) ast: Ast,
    references: Vec<(usize, String)>,
}

impl Syntax {
    /// The name of the first reference that starts within `bytes`.
    pub(super) fn reference_in(&self, bytes: Range<usize>) -> Option<&str> {
        let first = self.references.partition_point(|(offset, _)| *offset < bytes.start);
        self.references
            .get(first)
            .filter(|(offset, _)| *offset < bytes.end)
            .map(|(_, name)| name.as_str())
    }

    pub(super) fn parse(pattern: &str) -> Result<Self, RegexError> {
        if pattern.len() > LENGTH_LIMIT {
            let message = format!("the pattern is longer than the limit of {LENGTH_LIMIT} bytes");
            return Err(RegexError::new(message, 0..0));
        }
        let (mut text, mut references) = (String::new(), Vec::new());
        let (mut rest, mut escaped) = (pattern, false);
        while let Some(c) = rest.chars().next() {
            match leading_reference(rest).filter(|_| !escaped) {
                Some(name) => {
                    references.push((text.len(), name.to_owned()));
                    text.extend(["\\p{", name, "}"]);
                }
                None => text.push(c),
            }
            escaped = c == '\\' && !escaped;
            rest = &pattern[text.len()..];
        }
        Ok(Self { ast: parse_with_namesakes(text.clone())?, text, references })
    }
}

/// regex-syntax refuses a group's name the second time, so it is shown another of the same length.
/// The tree's names are read from the real text.
fn parse_with_namesakes(mut text: String) -> Result<Ast, RegexError> {
    let mut renamed = 0;
    loop {
        let mut parser = ast::parse::ParserBuilder::new().nest_limit(NEST_LIMIT).build();
        let error = match parser.parse(&text) {
            Ok(ast) => return Ok(ast),
            Err(error) => error,
        };
        let ast::ErrorKind::GroupNameDuplicate { .. } = error.kind() else {
            return Err(RegexError::from_syntax(&error));
        };
        let name = byte_range(error.span());
        let Some(&letter) = STAND_INS.get(renamed) else {
            let message = format!("names of groups are repeated more than {renamed} times");
            return Err(RegexError::new(message, name).with_help("put the group in a subpattern"));
        };
        text.replace_range(name.clone(), &char::from(letter).to_string().repeat(name.len()));
        renamed += 1;
    }
}

fn leading_reference(text: &str) -> Option<&str> {
    let rest = text.strip_prefix("(?&")?;
    let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_alphanumeric() && c != '_')?);
    (!name.is_empty() && rest.starts_with(')')).then_some(name)
}

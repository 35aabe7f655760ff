//! The right-hand sides of a grammar's productions.

use std::collections::HashMap;

use super::columns::{class_length, parse_class};
use super::message::shown;
use crate::toolkit::notation::{LAMBDAS, is_lambda_word};
use crate::{Encoding, SymbolSet};

pub(super) const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⟶"];

/// Whether a head such as `aA` or `AB` reads as several symbols, one of them a nonterminal.
pub(in crate::toolkit) fn joins_nonterminals(head: &str, is_head: impl Fn(&str) -> bool) -> bool {
    (2..=3).contains(&head.len())
        && head.chars().all(|c| c.is_ascii_alphabetic())
        && head.matches(char::is_uppercase).any(is_head)
}

pub(super) enum Item {
    Terminal(SymbolSet),
    Nonterminal(usize),
    /// `∅`: the body derives nothing.
    Nothing,
}

/// One alternative.
#[derive(Default)]
pub(super) struct Body<'a> {
    pub(super) text: &'a str,
    pub(super) items: Vec<Item>,
}

/// The heads of a grammar as they are written, with their indices.
pub(super) struct Vocabulary<'a> {
    pub(super) heads: HashMap<&'a str, usize>,
    /// The lengths of the heads, longest first.
    lengths: Vec<usize>,
    encoding: Encoding,
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(heads: HashMap<&'a str, usize>, encoding: Encoding) -> Self {
        let lengths: std::collections::BTreeSet<_> = heads.keys().map(|head| head.len()).collect();
        Self { heads, lengths: lengths.into_iter().rev().collect(), encoding }
    }

    /// The alternatives of `text`, which `|` separates.
    pub(super) fn bodies<'t>(&self, text: &'t str) -> Result<Vec<Body<'t>>, String> {
        let (mut bodies, mut items) = (Vec::new(), Vec::new());
        let (mut start, mut rest, mut word_start) = (text, text, true);
        loop {
            word_start |= rest.starts_with(char::is_whitespace);
            rest = rest.trim_start();
            if !rest.is_empty() && !rest.starts_with('|') {
                let follows = !start[..start.len() - rest.len()].trim().is_empty();
                check_unquoted(rest, follows && word_start)?;
                rest = &rest[self.take(rest, word_start, &mut items)?..];
                word_start = false;
                continue;
            }
            let text = start[..start.len() - rest.len()].trim();
            if text.is_empty() {
                return Err("an alternative is empty: write `λ` for the empty word".to_owned());
            }
            bodies.push(Body { text, items: std::mem::take(&mut items) });
            let Some(next) = rest.strip_prefix('|') else { return Ok(bodies) };
            (start, rest, word_start) = (next, next, true);
        }
    }

    /// Reads what `text` starts with, and gives its length.
    fn take(&self, text: &str, word_start: bool, items: &mut Vec<Item>) -> Result<usize, String> {
        let ends_word = |c: char| c.is_whitespace() || c == '|';
        let word = if word_start { text.split(ends_word).next().unwrap_or(text) } else { "" };
        if is_lambda_word(word) && !self.heads.contains_key(word) {
            return Ok(word.len());
        }
        let head = self
            .lengths
            .iter()
            .find_map(|&length| Some((length, *self.heads.get(text.get(..length)?)?)));
        if let Some((length, head)) = head {
            items.push(Item::Nonterminal(head));
            return Ok(length);
        }
        if let Some(name) = self.apparent_nonterminal(text).map(shown) {
            return Err(format!(
                "{name} has no production: if it is a terminal, write it in quotes"
            ));
        }
        let mut chars = text.chars();
        let (first, after) = (chars.next().unwrap_or_default(), chars.as_str());
        let (terminals, length) = match first {
            _ if LAMBDAS.contains(&first) => ("", first.len_utf8()),
            '∅' => {
                items.push(Item::Nothing);
                ("", first.len_utf8())
            }
            '"' | '\'' | '“' | '‘' => {
                let close = match first {
                    '“' => '”',
                    '‘' => '’',
                    same => same,
                };
                let (inside, rest) = after
                    .split_once(close)
                    .ok_or_else(|| format!("unclosed quote in {}", shown(text)))?;
                if inside.len() > 1 && inside.contains('\\') {
                    return Err("quotes have no escapes: write a class such as `[\\n]`".to_owned());
                }
                (inside, text.len() - rest.len())
            }
            '[' | '\\' => {
                let length = class_length(text).ok_or_else(|| {
                    format!("{} is unfinished: as a terminal, write `'{first}'`", shown(text))
                })?;
                items.push(Item::Terminal(parse_class(&text[..length], self.encoding)?));
                ("", length)
            }
            _ => (&text[..first.len_utf8()], first.len_utf8()),
        };
        let symbols: Vec<u32> = match self.encoding {
            Encoding::Chars => terminals.chars().map(u32::from).collect(),
            Encoding::Bytes => terminals.bytes().map(u32::from).collect(),
        };
        items.extend(symbols.into_iter().map(|symbol| Item::Terminal(SymbolSet::single(symbol))));
        Ok(length)
    }

    /// The name that `text` starts with, if it looks like a nonterminal: `B`, `<name>`, or `q3`
    /// where `q0` is a head.
    fn apparent_nonterminal<'t>(&self, text: &'t str) -> Option<&'t str> {
        let first = text.chars().next()?;
        let after = &text[first.len_utf8()..];
        if first == '<' {
            let end = after.find(['>', '<', '|'])?;
            let is_name = after.starts_with(char::is_alphanumeric) && after[end..].starts_with('>');
            return is_name.then(|| &text[..end + 2]);
        }
        if !first.is_alphabetic() || LAMBDAS.contains(&first) {
            return None;
        }
        let number = after.strip_prefix('_').unwrap_or(after);
        let rest = number.trim_start_matches(|c: char| c.is_ascii_digit());
        let (stem, name) = (&text[..text.len() - number.len()], &text[..text.len() - rest.len()]);
        let has_sibling =
            || (0..10).any(|digit| self.heads.contains_key(&*format!("{stem}{digit}")));
        (first.is_uppercase() || (name != stem && has_sibling())).then_some(name)
    }
}

/// Refuses what would otherwise pass silently as terminals.
fn check_unquoted(rest: &str, follows_a_space: bool) -> Result<(), String> {
    let arrow = ARROWS.iter().find(|arrow| rest.starts_with(**arrow));
    let comment = ["# ", "// "]
        .iter()
        .find(|mark| follows_a_space && rest.starts_with(**mark) && rest.len() > 8);
    match (arrow, comment, rest.trim_end()) {
        (Some(arrow), ..) => Err(format!("a second `{arrow}`: put each head on a line of its own")),
        (_, Some(_), _) => {
            Err("a comment needs a line of its own; as terminals, write these in quotes".to_owned())
        }
        (.., end @ (";" | ",")) => {
            Err(format!("the line ends in `{end}`: drop it, or write `'{end}'` for the terminal"))
        }
        _ => Ok(()),
    }
}

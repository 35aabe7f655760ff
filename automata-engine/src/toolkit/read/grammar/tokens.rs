//! Terminals that are a lexer's tokens. Words are then whole names, never strings of characters.

use std::collections::HashMap;

use super::names::Names;
use crate::grammar::productions::Item;
use crate::grammar::terminals::{Terminals, TokenKinds};
use crate::toolkit::read::notes::shown;
use crate::toolkit::read::text::glyphs::angled;
use crate::{Symbol, SymbolSet};

pub(crate) struct TokenNames {
    by_name: HashMap<String, Symbol>,
    /// One text may be that of several kinds, in different modes.
    by_text: HashMap<String, Vec<Symbol>>,
}

impl TokenNames {
    pub(crate) fn new(kinds: &TokenKinds) -> Self {
        let mut names = Self { by_name: HashMap::new(), by_text: HashMap::new() };
        for (symbol, name, texts) in kinds.iter() {
            names.by_name.insert(name.to_owned(), symbol);
            texts
                .iter()
                .for_each(|text| names.by_text.entry(text.clone()).or_default().push(symbol));
        }
        names
    }

    pub(super) fn has_name(&self, name: &str) -> bool {
        self.by_name.contains_key(name)
    }

    /// The kinds that have the text `word`, or else that name.
    pub(crate) fn find(&self, word: &str) -> Result<SymbolSet, String> {
        let by_name = || self.by_name.get(word).map(std::slice::from_ref);
        let symbols =
            self.by_text.get(word).map(Vec::as_slice).or_else(by_name).ok_or_else(|| {
                let like = self.by_name.keys().filter(|name| name.eq_ignore_ascii_case(word)).min();
                let hint =
                    like.map(|name| format!(": the lexer has {}", shown(name))).unwrap_or_default();
                format!("{} is no variable, and no token has that name or text{hint}", shown(word))
            })?;
        Ok(SymbolSet::from_ranges(symbols.iter().map(|&symbol| symbol..=symbol)))
    }

    /// Reads the variable or the token that `text` starts with, and gives its length.
    pub(super) fn take(
        &self,
        text: &str,
        quoted: Option<(&str, usize)>,
        names: &Names,
        terminals: &mut Terminals,
    ) -> Result<(usize, Vec<Item>), String> {
        let is_name = |c: char| c.is_alphanumeric() || c == '_';
        let name = &text[..text.find(|c| !is_name(c)).unwrap_or(text.len())];
        if let Some((variable, length)) =
            names.at_start_of(text).next().filter(|&(_, length)| length >= name.len())
        {
            return Ok((length, vec![Item::Variable(variable)]));
        }
        let (symbols, length) = match (quoted, self.by_name.get(name), angled(text)) {
            (Some(("", length)), ..) => return Ok((length, Vec::new())),
            (Some((inside, length)), ..) => (self.find(inside)?, length),
            (_, Some(&symbol), _) => (SymbolSet::single(symbol), name.len()),
            _ if !name.is_empty() => (self.find(name)?, name.len()),
            (.., Some((inside, length))) if text.chars().nth(1).is_some_and(is_name) => {
                (self.find(inside)?, length)
            }
            _ => {
                let marks =
                    text.split(|c: char| is_name(c) || c.is_whitespace()).next().unwrap_or(text);
                let ends = marks.char_indices().map(|(at, c)| at + c.len_utf8()).take(8);
                let length = ends
                    .filter(|&end| self.by_text.contains_key(&marks[..end]))
                    .last()
                    .unwrap_or(marks.len());
                (self.find(&marks[..length])?, length)
            }
        };
        Ok((length, vec![Item::Terminal(terminals.index(&symbols))]))
    }
}

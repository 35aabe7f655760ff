//! Cuts a text such as `XZ0` into stack symbols.

use std::collections::{BTreeSet, HashMap, HashSet};

use crate::support::notation::{LAMBDAS, LIKE_EPSILON, is_lambda_word, is_one_of};
use crate::toolkit::read::text::cells::unquote;
use crate::toolkit::read::text::glyphs::{PRIMES, angled, folded, quoted_length, subscript_digit};

#[derive(Default)]
pub(super) struct StackSymbols {
    pub(super) names: Vec<String>,
    indices: HashMap<String, usize>,
    /// The names that a text may have with no space around them.
    known: HashSet<String>,
    lengths: BTreeSet<usize>,
}

fn is_lambda(word: &str) -> bool {
    is_lambda_word(word) || is_one_of(word, &LIKE_EPSILON)
}

impl StackSymbols {
    /// A word that is `listed` is one symbol. So is one that is `popped` alone, unless each of its
    /// characters stands as a symbol somewhere among `all`.
    pub(super) fn new<'a>(
        listed: impl Iterator<Item = &'a str>,
        popped: impl Iterator<Item = &'a str>,
        all: impl Iterator<Item = &'a str>,
    ) -> Self {
        let singles = HashSet::<char>::from_iter(
            all.flat_map(str::split_whitespace).filter_map(|word| word.parse::<char>().ok()),
        );
        let is_name = |word: &&str| {
            word.starts_with(char::is_alphanumeric)
                && !word.contains([' ', '\t', ',', '"'])
                && !is_lambda(word)
        };
        let popped = popped.filter(|word| !word.chars().all(|c| singles.contains(&c)));
        let mut symbols = Self::default();
        for word in listed.chain(popped).filter(is_name) {
            for spelling in [word.to_owned(), folded(word)] {
                symbols.lengths.insert(spelling.len());
                symbols.known.insert(spelling);
            }
        }
        symbols.known.extend(singles.iter().map(char::to_string));
        symbols
    }

    /// From the top down.
    pub(super) fn parse(&mut self, text: &str) -> Vec<usize> {
        let (mut symbols, mut rest) = (Vec::new(), text.trim());
        if is_lambda(rest) {
            return symbols;
        }
        let mut is_word_start = true;
        while let Some(first) = rest.chars().next() {
            let (name, length, is_exact) = self.name_at(rest, first, is_word_start);
            let is_separator = (first == ',' && text.trim().len() > 1)
                || (LAMBDAS.contains(&first) && length == first.len_utf8());
            if !is_separator {
                let key = if is_exact || name.chars().count() == 1 {
                    name.clone()
                } else {
                    folded(&name)
                };
                symbols.push(*self.indices.entry(key).or_insert_with(|| {
                    self.names.push(name);
                    self.names.len() - 1
                }));
            }
            is_word_start = rest[length..].starts_with(char::is_whitespace);
            rest = rest[length..].trim_start();
        }
        symbols
    }

    /// The name that `text` starts with, its length there, and whether it was in quotes.
    fn name_at(&self, text: &str, first: char, is_word_start: bool) -> (String, usize, bool) {
        let after = &text[first.len_utf8()..];
        let quoted =
            quoted_length(text).and_then(|length| Some((unquote(&text[..length])?, length)));
        let in_singles = || {
            let c = text.strip_prefix('\'')?.chars().next()?;
            text[1 + c.len_utf8()..].starts_with('\'').then(|| (c.to_string(), 2 + c.len_utf8()))
        };
        let in_angles = || {
            angled(text)
                .filter(|_| after.starts_with(char::is_alphanumeric))
                .map(|(name, length)| (name.to_owned(), length))
        };
        if let Some((name, length)) = quoted.or_else(in_singles).or_else(in_angles) {
            return (name, length, true);
        }
        let index = after
            .strip_prefix('_')
            .map_or(after, |rest| rest.strip_prefix(char::is_alphanumeric).unwrap_or(after));
        let marked = text.len()
            - index
                .trim_start_matches(|c| subscript_digit(c).is_some() || PRIMES.contains(&c))
                .len();
        let digits =
            &after[..after.len() - after.trim_start_matches(|c: char| c.is_ascii_digit()).len()];
        // A word such as `Z0` is one symbol if no other part of the automaton has a `0` on the stack.
        let is_numbered = is_word_start
            && first.is_uppercase()
            && !self.known.contains(digits.get(..1).unwrap_or("0"))
            && !self.known.contains(&first.to_string())
            && after[digits.len()..].chars().next().is_none_or(char::is_whitespace);
        let own = if !first.is_alphabetic() {
            first.len_utf8()
        } else if is_numbered {
            marked.max(first.len_utf8() + digits.len())
        } else {
            marked
        };
        let mut lengths = self.lengths.range(own..).rev().copied();
        let length = lengths
            .find(|&length| text.get(..length).is_some_and(|name| self.known.contains(name)))
            .unwrap_or(own);
        (text[..length].to_owned(), length, false)
    }
}

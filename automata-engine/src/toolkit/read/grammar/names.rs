//! The variables of a grammar, and finding one at the start of a text.

use std::collections::{BTreeSet, HashMap};

use crate::support::notation::LAMBDAS;
use crate::toolkit::read::text::glyphs::{PRIMES, angled, folded, subscript_digit};

#[derive(Default)]
pub(super) struct Names {
    /// Each variable by the ways to write it. Angle brackets are `<` and `>` here.
    spellings: HashMap<String, usize>,
    lengths: BTreeSet<usize>,
    /// Whether some head is a word such as `Expr`, so that `Term` is one variable and not four symbols.
    has_words: bool,
    /// Whether some head is in angle brackets. If none is, those are terminals.
    has_angles: bool,
}

/// What a variable is called, and the key that finds it.
pub(super) fn name_and_key(text: &str) -> (&str, String) {
    match angled(text).filter(|&(_, length)| length == text.len()) {
        Some((name, _)) => (name, format!("<{name}>")),
        None => (text, text.to_owned()),
    }
}

impl Names {
    pub(super) fn get(&self, text: &str) -> Option<usize> {
        self.spellings.get(text).or_else(|| self.spellings.get(&name_and_key(text).1)).copied()
    }

    pub(super) fn add(&mut self, key: String, variable: usize) {
        self.has_words |= key.starts_with(char::is_alphabetic)
            && key.chars().filter(|c| c.is_lowercase()).count() > 2;
        self.has_angles |= key.starts_with('<');
        self.lengths.extend((!key.starts_with('<')).then_some(key.len()));
        self.spellings.entry(key).or_insert(variable);
    }

    /// Lets `S_1` stand for `S₁`, and `A′` for `A'`. So may `S1`, unless that could be `S` and `1`.
    pub(super) fn add_other_spellings(&mut self) {
        let is_marked = |c: char| c.is_numeric() || PRIMES.contains(&c);
        let heads = self
            .spellings
            .iter()
            .filter(|(key, _)| !key.starts_with('<') && key.ends_with(is_marked));
        let mut heads = Vec::from_iter(heads.map(|(key, &variable)| (variable, folded(key))));
        heads.sort_unstable();
        for (variable, plain) in heads {
            let (stem, tail) = plain.split_at(plain.trim_end_matches(is_marked).len());
            if stem.is_empty() {
                continue;
            }
            let lowered = tail
                .chars()
                .map(|c| c.to_digit(10).and_then(|d| char::from_u32('₀' as u32 + d)).unwrap_or(c));
            let mut others =
                vec![format!("{stem}_{tail}"), format!("{stem}{}", String::from_iter(lowered))];
            if tail.starts_with('\'') || !self.spellings.contains_key(stem) {
                others.extend(PRIMES.map(|prime| plain.replace('\'', &prime.to_string())));
            }
            others.into_iter().for_each(|other| self.add(other, variable));
        }
    }

    /// The variables that `text` starts with, longest first, with the lengths of their names.
    pub(super) fn at_start_of<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (usize, usize)> {
        let in_angles =
            angled(text).and_then(|(_, length)| Some((self.get(&text[..length])?, length)));
        let bare = self.lengths.range(..=text.len()).rev();
        in_angles.into_iter().chain(
            bare.filter_map(|&length| Some((*self.spellings.get(text.get(..length)?)?, length))),
        )
    }

    /// The name that `text` starts with, if it looks like a variable: `B`, `<name>`, or `q3` where
    /// `q0` is a head.
    pub(super) fn apparent<'t>(&self, text: &'t str) -> Option<&'t str> {
        if let Some((_, length)) = angled(text) {
            let starts_as_name = text.chars().nth(1).is_some_and(char::is_alphanumeric);
            return (starts_as_name && self.has_angles).then(|| &text[..length]);
        }
        let first = text.chars().next().filter(|c| c.is_alphabetic() && !LAMBDAS.contains(c))?;
        let after = &text[first.len_utf8()..];
        let number = after.strip_prefix('_').unwrap_or(after);
        let rest =
            number.trim_start_matches(|c: char| c.is_ascii_digit() || subscript_digit(c).is_some());
        let (stem, name) = (&text[..text.len() - number.len()], &text[..text.len() - rest.len()]);
        let has_sibling =
            || (0..10).any(|digit| self.spellings.contains_key(&*format!("{stem}{digit}")));
        let is_indexed = name != stem && (stem.ends_with('_') || !name.is_ascii());
        if name != stem && ((is_indexed && first.is_uppercase()) || has_sibling()) {
            return Some(name);
        }
        first
            .is_uppercase()
            .then(|| &text[..text.len() - after.trim_start_matches(['′', 'ʹ']).len()])
    }

    /// The word that `text` starts with, if it is a variable though it heads no rule.
    pub(super) fn apparent_word<'t>(&self, text: &'t str) -> Option<&'t str> {
        let word =
            &text[..text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len())];
        let has_head = || {
            word.char_indices().any(|(at, _)| {
                self.at_start_of(&word[at..])
                    .any(|(_, length)| length > 1 || at > 0 || word.len() < 3)
            })
        };
        (self.has_words && word.len() < 100 && word.starts_with(char::is_uppercase) && !has_head())
            .then_some(word)
    }
}

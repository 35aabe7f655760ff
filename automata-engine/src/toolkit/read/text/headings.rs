//! Symbols as people describe them above a column or on a move: `Input 0`, `a,b`, `0-9`.

use super::columns::Column;
use crate::support::notation::{LIKE_EPSILON, is_one_of};
use crate::toolkit::read::notes::Notes;
use crate::{Encoding, Symbol, SymbolSet};

const FILLERS: [&str; 21] = [
    "input",
    "inputs",
    "next",
    "state",
    "states",
    "on",
    "for",
    "of",
    "if",
    "when",
    "with",
    "at",
    "is",
    "read",
    "reading",
    "symbol",
    "character",
    "transition",
    "transitions",
    "move",
    "moves",
];

/// Whether `word` only leads up to a symbol.
pub(crate) fn is_filler(word: &str) -> bool {
    FILLERS.iter().any(|filler| word.eq_ignore_ascii_case(filler))
}

/// Whether `text` stands for every symbol that no other column has.
pub(crate) fn is_other(text: &str) -> bool {
    ["other", "others", "otherwise", "else", "any other"]
        .iter()
        .any(|word| text.eq_ignore_ascii_case(word))
}

/// Like [`Column::parse`], for text that a person wrote.
pub(crate) fn described(text: &str, encoding: Encoding) -> Result<Column, String> {
    if is_one_of(text, &LIKE_EPSILON) {
        return Ok(Column::Lambda(None));
    }
    Column::parse(text, encoding).or_else(|cause| list(text, encoding).ok_or(cause))
}

/// Says how `text` was read, if it is a symbol that looks like ε.
pub(crate) fn note_epsilon(text: &str, line: usize, notes: &mut Notes) {
    if is_one_of(text, &LIKE_EPSILON) {
        notes.add(line, format!("`{text}` is read as λ: for the symbol, write `'{text}'`"));
    }
}

fn list(text: &str, encoding: Encoding) -> Option<Column> {
    let in_call = || Some(text.strip_suffix(')')?.split_once('(')?.1.split_once(',')?.1);
    let assigned = || {
        Some(
            text.split_once(['=', ':'])
                .filter(|(name, _)| name.ends_with(|c: char| c.is_alphabetic() || c == ' '))?
                .1,
        )
    };
    let is_call = text.starts_with(|c: char| c.is_alphabetic()) && !text.contains(" (");
    let text = in_call().filter(|_| is_call).or_else(assigned).unwrap_or(text);
    let words = text.split_whitespace().map(|word| {
        word.split_once('-').filter(|(_, end)| is_filler(end)).map_or(word, |(start, _)| start)
    });
    let text = Vec::from_iter(words.filter(|word| !is_filler(word))).join(" ");
    let unwrap = |open, close| {
        text.strip_prefix(open)?.strip_suffix(close).filter(|inner| !inner.is_empty())
    };
    let text = unwrap('(', ')').or_else(|| unwrap('{', '}')).unwrap_or(&text).replace(" or ", ",");
    let members = match text.chars().count() {
        0 => return None,
        1 => vec![&*text],
        _ => Vec::from_iter(text.split([',', '/', '|']).map(str::trim)),
    };
    if let [only] = members[..] {
        return member(only, encoding);
    }
    let mut ranges = Vec::new();
    for text in members {
        let Column::Symbols(symbols) = member(text, encoding)? else { return None };
        ranges.extend(symbols.ranges());
    }
    Some(Column::Symbols(SymbolSet::from_ranges(ranges)))
}

/// A symbol, a class, or a range such as `a-z`.
fn member(text: &str, encoding: Encoding) -> Option<Column> {
    let mut chars = text.chars();
    let (first, last) = (chars.next()?, chars.next_back());
    let is_dash = ["-", "–", "−", "..", "...", "…", "to"].contains(&chars.as_str().trim());
    let is_alike = |last: &char| {
        [char::is_numeric, char::is_lowercase, char::is_uppercase]
            .iter()
            .any(|kind| kind(first) && kind(*last))
    };
    match last.filter(|last| is_dash && first < *last && is_alike(last)) {
        Some(last) if encoding == Encoding::Chars || last.is_ascii() => Some(Column::Symbols(
            SymbolSet::from_ranges([Symbol::from(first)..=Symbol::from(last)]),
        )),
        _ => Column::parse(text, encoding).ok(),
    }
}

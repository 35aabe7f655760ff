//! The other ways in which a table marks its start and its accepting states: words and signs.
//! Each is turned into `>` or `*` before the name.

use std::borrow::Cow;

use super::row::Row;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::cells::Marked;
use crate::toolkit::read::text::facts::{Topic, topic};
use crate::toolkit::read::text::glyphs::arrow_at;

/// Signs that are no part of a name, with the marks that they stand for.
const SIGNS: [(&str, &str); 17] = [
    ("<->", ">*"),
    ("↔", ">*"),
    ("⇄", ">*"),
    ("⇆", ">*"),
    ("⟷", ">*"),
    ("<-", "*"),
    ("←", "*"),
    ("⟵", "*"),
    ("⋆", "*"),
    ("★", "*"),
    ("✱", "*"),
    ("＊", "*"),
    ("⁎", "*"),
    ("▶", ">"),
    ("►", ">"),
    ("▷", ">"),
    ("➤", ">"),
];

/// The marks that words such as `start, final` stand for.
pub(super) fn marks_of_words(text: &str) -> Option<String> {
    let words = text
        .split([',', '/', '&', '+', ' '])
        .filter(|word| !["", "and", "state"].contains(&&*word.to_lowercase()));
    let mark = |word: &str| match topic(word).filter(|_| word.len() > 3) {
        Some(Topic::Start) => Some(">"),
        Some(Topic::Accept) => Some("*"),
        _ => ["reject", "rejecting", "normal", "dead", "trap"]
            .contains(&&*word.to_lowercase())
            .then_some(""),
    };
    words.map(mark).collect()
}

/// A sign or a word in brackets at either end of `cell`: its marks, and the rest.
fn split_sign(cell: &str) -> Option<(String, &str)> {
    let sign = SIGNS.iter().find_map(|&(sign, marks)| {
        Some((marks.to_owned(), cell.strip_prefix(sign).or_else(|| cell.strip_suffix(sign))?))
    });
    let arrow = || Some((">".to_owned(), &cell[arrow_at(cell)?.len()..]));
    let words_after = || {
        let (name, words) = cell.strip_suffix([')', ']'])?.rsplit_once(['(', '['])?;
        Some((marks_of_words(words).filter(|_| !words.is_empty())?, name))
    };
    let words_before = || {
        let (words, name) = cell.strip_prefix(['(', '['])?.split_once([')', ']'])?;
        Some((marks_of_words(words).filter(|_| !words.is_empty())?, name))
    };
    sign.or_else(arrow).or_else(words_after).or_else(words_before)
}

/// Whether a cell has marks and no name.
pub(super) fn is_only_marks(cell: &str) -> bool {
    let name = Marked::new(cell).name;
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    name.is_empty()
        || !is_plain && split_sign(name).is_some_and(|(_, rest)| Marked::new(rest).name.is_empty())
}

pub(super) fn mark(row: &mut Row, marks: &str) {
    let has = Marked::new(&row.cells[0]);
    let new = marks.chars().filter(|&c| if c == '>' { has.arrows == 0 } else { has.stars == 0 });
    row.cells[0] = Cow::Owned(String::from_iter(new) + &row.cells[0]);
}

pub(super) fn has_stars(rows: &[Row]) -> bool {
    rows.iter().any(|row| Marked::new(&row.cells[0]).stars > 0)
}

/// Rewrites the signs in the first column of `rows`, which are those of the states.
pub(super) fn rewrite_signs(rows: &mut [Row], accepts_are_stated: bool, notes: &mut Notes) {
    for row in rows
        .iter_mut()
        .filter(|row| !Marked::new(&row.cells[0]).name.chars().all(|c| c.is_ascii_alphanumeric()))
    {
        for _ in 0..2 {
            let Marked { name, arrows, stars } = Marked::new(&row.cells[0]);
            // `Marked` has taken the head of an arrow such as `−>` for a mark of its own.
            let whole = split_sign(&row.cells[0]).map(|found| (found, String::new()));
            let inner = || Some((split_sign(name)?, ">".repeat(arrows) + &"*".repeat(stars)));
            let Some(((marks, rest), kept)) = whole
                .filter(|((_, rest), _)| arrows == 0 || rest.len() < name.len())
                .or_else(inner)
            else {
                break;
            };
            if Marked::new(rest).name.is_empty() {
                break;
            }
            row.cells[0] = Cow::Owned(kept + rest.trim());
            mark(row, &marks);
        }
    }
    if accepts_are_stated || has_stars(rows) {
        return;
    }
    fn ringed(name: &str) -> Option<&str> {
        let inner = name.strip_prefix('(')?.strip_suffix(')')?.trim_matches(['(', ')']);
        Some(inner).filter(|inner| !inner.contains(','))
    }
    fn signed(name: &str) -> Option<(&'static str, &str)> {
        let signs = [("±", ">*"), ("+-", ">*"), ("-+", ">*"), ("+", "*"), ("-", ">"), ("−", ">")];
        signs.iter().find_map(|(sign, marks)| {
            Some((*marks, name.strip_prefix(sign).or_else(|| name.strip_suffix(sign))?.trim()))
        })
    }
    let all_ringed = rows.iter().all(|row| ringed(Marked::new(&row.cells[0]).name).is_some());
    let has_arrow = rows.iter().any(|row| Marked::new(&row.cells[0]).arrows > 0);
    for row in rows {
        let Marked { name, arrows, .. } = Marked::new(&row.cells[0]);
        let ring = ringed(name).filter(|_| !all_ringed).map(|inner| ("*", inner));
        let sign = ring.or(signed(name).filter(|(marks, _)| !has_arrow || *marks == "*"));
        if let Some((marks, inner)) = sign.filter(|(_, inner)| !inner.is_empty()) {
            let role = if marks == "*" { "an accepting state" } else { "the start" };
            let message = format!(
                "{} is read as {role}, {}: to keep the name, put it in double quotes",
                shown(name),
                shown(inner)
            );
            notes.add(row.line, message);
            row.cells[0] = Cow::Owned(format!("{}{marks}{inner}", ">".repeat(arrows)));
        }
    }
}

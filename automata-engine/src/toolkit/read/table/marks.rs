//! The other ways in which a table marks its start and its accepting states: words, signs and
//! columns. Each is turned into `>` or `*` before the name.

use std::borrow::Cow;
use std::collections::HashSet;

use super::grid::Row;
use crate::Encoding;
use crate::support::names::NO_MOVE;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::cells::{Marked, split_list};
use crate::toolkit::read::text::facts::{Topic, topic};
use crate::toolkit::read::text::glyphs::arrow_at;
use crate::toolkit::read::text::headings::described;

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

const YES: [&str; 13] = ["1", "yes", "y", "true", "t", "x", "+", "*", "✓", "✔", "√", "✅", "f"];
const NO: [&str; 9] = ["0", "no", "n", "false", "✗", "✘", "×", "❌", "non-final"];

/// The marks that words such as `start, final` stand for.
fn marks_of_words(text: &str) -> Option<String> {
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

/// Whether `heading` may be that of a column of marks.
pub(super) fn heads_marks(heading: &str) -> bool {
    let word = heading.trim_end_matches('?').to_lowercase();
    let word = word.strip_prefix("is").map_or(&*word, str::trim_start);
    ["type", "kind", "status", "remark", "remarks", "note", "notes", "start/final"].contains(&word)
        || heading == "F"
        || (word.len() > 3 && matches!(topic(word), Some(Topic::Start | Topic::Accept)))
}

fn mark(row: &mut Row, marks: &str) {
    let has = Marked::new(&row.cells[0]);
    let new = marks.chars().filter(|&c| if c == '>' { has.arrows == 0 } else { has.stars == 0 });
    row.cells[0] = Cow::Owned(String::from_iter(new) + &row.cells[0]);
}

fn has_stars(rows: &[Row]) -> bool {
    rows.iter().any(|row| Marked::new(&row.cells[0]).stars > 0)
}

/// Moves what the columns of marks say into the first column. `rows` starts with the heading.
pub(super) fn fold_columns(rows: &mut [Row], accepts_are_stated: bool, notes: &mut Notes) {
    let (width, mut found) = (rows[0].cells.len(), Vec::new());
    if rows.iter().any(|row| row.cells.len() != width) {
        return;
    }
    for (column, heading) in rows[0].cells.iter().enumerate().filter(|(_, cell)| heads_marks(cell))
    {
        // `F` may be a symbol, and `accepts` may name rules.
        let is_taken = ["F", "accepts"].contains(&&**heading) && has_stars(&rows[1..]);
        let word = heading.trim_end_matches('?').to_lowercase();
        let own = match topic(word.strip_prefix("is").unwrap_or(&word)) {
            Some(Topic::Start) => Some(">"),
            topic => (topic.is_some() || word == "f").then_some("*"),
        };
        let has_t = rows[1..].iter().any(|row| row.cells[column].eq_ignore_ascii_case("t"));
        let marks = rows[1..].iter().map(|row| match &*row.cells[column].to_lowercase() {
            cell if NO_MOVE.contains(&cell) || NO.contains(&cell) || (cell == "f" && has_t) => {
                Some(String::new())
            }
            cell if YES.contains(&cell) || is_only_marks(cell) => own.map(String::from),
            cell => marks_of_words(cell),
        });
        let is_symbol = heading == "F" && accepts_are_stated;
        if let Some(marks) = marks.collect::<Option<Vec<_>>>().filter(|_| !is_taken && !is_symbol) {
            if heading == "F" {
                notes.add(
                    rows[0].line,
                    "the column `F` is read as the accepting states: for the symbol, write `'F'`",
                );
            }
            found.push((column, marks));
        }
    }
    if found.len() == width {
        return;
    }
    for (column, _) in found.iter().rev() {
        rows.iter_mut().for_each(|row| drop(row.cells.remove(*column)));
    }
    for (_, marks) in found {
        rows[1..].iter_mut().zip(marks).for_each(|(row, marks)| mark(row, &marks));
    }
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

/// Turns a table round if its states are in the heading and its symbols down the side.
pub(super) fn turn_upright(rows: &mut Vec<Row>, notes: &mut Notes) {
    let is_symbol = |row: &Row| {
        row.cells.len() == rows[0].cells.len() && described(&row.cells[0], Encoding::Chars).is_ok()
    };
    if !rows[1..].iter().all(is_symbol) {
        return;
    }
    let across =
        HashSet::<&str>::from_iter(rows[0].cells[1..].iter().map(|cell| Marked::new(cell).name));
    let down = HashSet::<&str>::from_iter(rows[1..].iter().map(|row| &*row.cells[0]));
    let cells = rows[1..]
        .iter()
        .flat_map(|row| &row.cells[1..])
        .filter(|cell| !NO_MOVE.contains(&&***cell));
    let mut targets =
        cells.flat_map(|cell| split_list(cell.trim_matches(['{', '}']), true, |c| c == ','));
    if !targets.clone().all(|name| across.contains(name)) || targets.all(|name| down.contains(name))
    {
        return;
    }
    let line = rows[0].line;
    notes.add(line, "the states are read from the heading, and the symbols from the first column");
    let column = |index: usize| Row {
        line,
        cells: rows.iter().map(|row| row.cells[index].clone()).collect(),
    };
    *rows = (0..rows[0].cells.len()).map(column).collect();
}

//! The columns of a table that say which states start or accept, or only remark on them.

use super::marks::{has_stars, is_only_marks, mark, marks_of_words};
use super::row::Row;
use crate::support::names::NO_MOVE;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::facts::{Topic, topic};
use crate::toolkit::read::text::legend::Legend;

const YES: [&str; 13] = ["1", "yes", "y", "true", "t", "x", "+", "*", "✓", "✔", "√", "✅", "f"];
const NO: [&str; 9] = ["0", "no", "n", "false", "✗", "✘", "×", "❌", "non-final"];

fn is_for_remarks(heading: &str) -> bool {
    ["remark", "note", "comment", "description", "meaning"]
        .contains(&heading.to_lowercase().trim_end_matches('s'))
}

/// Whether `heading` may be that of a column of marks.
pub(super) fn heads_marks(heading: &str) -> bool {
    let word = heading.trim_end_matches('?').to_lowercase();
    let word = word.strip_prefix("is").map_or(&*word, str::trim_start);
    ["type", "kind", "status", "start/final"].contains(&word)
        || is_for_remarks(word)
        || heading == "F"
        || (word.len() > 3 && matches!(topic(word), Some(Topic::Start | Topic::Accept)))
}

/// Moves what the columns of marks say into the first column. `rows` starts with the heading.
pub(super) fn fold_columns(
    rows: &mut [Row],
    legend: &Legend,
    accepts_are_stated: bool,
    notes: &mut Notes,
) {
    let (width, mut found) = (rows[0].cells.len(), Vec::new());
    if rows.iter().any(|row| row.cells.len() != width) {
        return;
    }
    for (column, heading) in rows[0]
        .cells
        .iter()
        .enumerate()
        .filter(|(_, cell)| heads_marks(cell) && !legend.defines(cell))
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
        } else if is_for_remarks(heading) {
            notes.add(rows[0].line, format!("the column {} is not read", shown(heading)));
            found.push((column, Vec::new()));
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

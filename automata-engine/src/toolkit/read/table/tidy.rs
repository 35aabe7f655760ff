//! Brings the rows of a table into the usual shape.

use std::borrow::Cow;
use std::collections::HashSet;

use super::heading::is_heading;
use super::layout::{Separator, is_corner};
use super::mark_columns::heads_marks;
use super::marks::is_only_marks;
use super::row::{LONGEST_TITLE, Row};
use crate::Encoding;
use crate::support::names::NO_MOVE;
use crate::toolkit::read::notes::Notes;
use crate::toolkit::read::text::cells::{Marked, split_list};
use crate::toolkit::read::text::headings::{described, is_filler};
use crate::toolkit::read::text::legend::Legend;

/// Drops the comma or the full stop after a table that stands in a sentence.
pub(super) fn drop_sentence_end(rows: &mut [Row]) {
    if let [.., above, last] = rows
        && last.cells.len() == above.cells.len() + 1
    {
        last.cells.pop_if(|cell| [",", ".", ";"].contains(&&**cell));
    }
}

/// Where a bar only sets off the states, as in `δ | 0 1`, parts the other cells at their spaces.
pub(super) fn part_at_spaces(rows: &mut [Row], legend: &Legend) {
    let is_list = |cell: &str| {
        cell.contains(' ')
            && !is_heading(cell, legend)
            && cell.split_whitespace().all(|word| is_heading(word, legend))
    };
    if !matches!(&rows[0].cells[..], [_, symbols] if is_list(symbols)) {
        return;
    }
    for row in rows.iter_mut().filter(|row| row.cells.len() == 2) {
        let joined = row.cells.remove(1);
        row.cells.extend(
            split_list(&joined, true, char::is_whitespace)
                .into_iter()
                .map(|cell| Cow::Owned(cell.to_owned())),
        );
    }
}

/// Where spaces part the cells, leaves only the symbols of `Present state  Input 0  Input 1`.
pub(super) fn drop_heading_words(rows: &mut [Row], legend: &Legend) {
    let width = rows.last().map_or(0, |row| row.cells.len());
    let is_word = |cell: &str| {
        is_filler(cell) || ["present", "current", "="].contains(&&*cell.to_lowercase())
    };
    for row in rows.iter_mut().take(LONGEST_TITLE).filter(|row| row.cells.len() > width) {
        let symbols = row.cells.iter().skip(1).filter(|cell| !is_word(cell));
        if symbols.clone().count() + 1 == width
            && symbols.clone().all(|cell| is_heading(cell, legend))
        {
            row.cells = [Cow::Borrowed("")].into_iter().chain(symbols.cloned()).collect();
            return;
        }
    }
}

/// Drops blank margins, supplies a missing corner, and joins a column of marks to the names.
pub(super) fn tidy(rows: &mut [Row], layout: Separator) {
    let is_blank = |cell: Option<&Cow<str>>| cell.is_some_and(|cell| cell.is_empty());
    if layout != Separator::Bars {
        while is_blank(rows[0].cells.last()) && rows[0].cells.len() > 1 {
            rows[0].cells.pop();
        }
    }
    let (width, first) = (rows[0].cells.len(), &rows[0].cells[0]);
    let one_short = rows.get(1).is_some_and(|row| {
        row.cells.len() == width + 1 && (layout == Separator::Bars || !is_blank(row.cells.last()))
    });
    if one_short && !is_corner(first) && (layout == Separator::Spaces || first.chars().count() == 1)
    {
        rows[0].cells.insert(0, Cow::Borrowed(""));
    }
    if layout != Separator::Bars {
        let width = rows[0].cells.len();
        for row in rows.iter_mut() {
            while row.cells.len() > width && is_blank(row.cells.last()) {
                row.cells.pop();
            }
        }
    }
    let leading_marks = |row: &Row| {
        let others = &row.cells[..row.cells.len() - 1];
        others.iter().take_while(|cell| is_only_marks(cell)).count()
    };
    // A column with a heading of its own is read later.
    let unnamed =
        rows[0].cells[..rows[0].cells.len() - 1].iter().take_while(|cell| !heads_marks(cell));
    let margin = rows[1..].iter().map(leading_marks).min().unwrap_or(0).min(unnamed.count());
    for row in rows.iter_mut().filter(|_| margin > 0) {
        let first: String = row.cells.drain(..=margin).collect();
        row.cells.insert(0, first.into());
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

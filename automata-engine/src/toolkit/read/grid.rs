//! Finds the heading and the rows of a table among the lines of a text, and cuts them into cells.

use super::cells::{Marked, unescape_markdown};
use super::layout::{Layout, is_bar, is_corner, layout};
use super::lines::Line;
use super::notes::Notes;
use crate::ReadError;

pub(super) struct Row {
    pub(super) line: usize,
    pub(super) cells: Vec<String>,
}

/// The heading, then one row for each state.
pub(super) fn cut(lines: &[Line], notes: &Notes) -> Result<(Row, Vec<Row>), ReadError> {
    let layout = layout(lines);
    let framed = lines.iter().any(|line| line.text.trim_start().starts_with(is_bar));
    let mut rows = Vec::new();
    // Where prose last ended a run of rows.
    let mut breaks = Vec::new();
    for line in lines.iter().filter(|line| !is_rule(line.text)) {
        if layout == Layout::Bars && (line.is_comment() || !line.text.contains(is_bar)) {
            breaks.push(rows.len());
            continue;
        }
        let cells: Vec<_> = layout.split(line.text).iter().map(|cell| plain(cell)).collect();
        let is_framed = line.text.trim_start().starts_with(is_bar) || is_corner(&cells[0]);
        let is_title = framed && rows.is_empty() && !is_framed;
        if !is_title && !line.is_comment() {
            rows.push(Row { line: line.number, cells });
        }
    }
    let first_line = lines.first().map_or(1, |line| line.number);
    let heading = find_heading(&rows, layout, notes).ok_or_else(|| {
        let message = "expected a table that starts with a heading such as `| Q | a | b |`, a \
                       grammar such as `S -> aS | b`, JSON or JFLAP";
        ReadError::new(rows.first().map_or(first_line, |row| row.line), message)
    })?;
    if let Some(second) = breaks.iter().filter(|&&at| at > heading).find_map(|&at| rows.get(at)) {
        let message = "a second table, or more rows after other text: a file holds one automaton";
        return Err(ReadError::new(second.line, message));
    }
    rows.drain(..heading);
    tidy(&mut rows, layout);
    Ok((rows.remove(0), rows))
}

/// A cell without padding, code or math marks around it, or Markdown's escapes.
fn plain(cell: &str) -> String {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
    let inside =
        |mark| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.is_empty());
    unescape_markdown(inside('`').or_else(|| inside('$')).unwrap_or(cell).trim())
}

/// Whether a line only separates rows, or has nothing in its cells.
fn is_rule(line: &str) -> bool {
    let drawing = |c: char| "|-=+:,;\"".contains(c) || ('─'..='╿').contains(&c);
    let all_drawing = line.chars().all(|c| c.is_whitespace() || drawing(c));
    // Under a blank corner, `+` and `-` may be symbols.
    let is_heading = line.contains(['+', '='])
        && !line.contains("--")
        && !line.contains("==")
        && !line.contains("-+");
    all_drawing && !is_heading
}

/// The heading is above the start state, and a title may be above it. A line that is as wide as
/// the table is never passed over as a title, unless an unmistakable heading follows.
fn find_heading(rows: &[Row], layout: Layout, notes: &Notes) -> Option<usize> {
    const LONGEST_TITLE: usize = 100;
    let above =
        rows.iter().take(LONGEST_TITLE).take_while(|row| Marked::new(&row.cells[0]).arrows == 0);
    let width = rows.get(above.clone().count()).or(rows.last())?.cells.len();
    let is_filled = |row: &Row| row.cells[1..].iter().any(|cell| !cell.is_empty());
    let is_heading = |cell: &String| {
        notes.is_heading(cell) || is_corner(cell) || cell.eq_ignore_ascii_case("accepts")
    };
    let has_symbols = |row: &Row| is_filled(row) && row.cells[1..].iter().all(is_heading);
    let lacks_corner = |row: &Row| {
        layout == Layout::Spaces && row.cells.len() + 1 == width && row.cells.iter().all(is_heading)
    };
    let is_certain = |row: &Row| {
        lacks_corner(row)
            || (has_symbols(row) && (is_corner(&row.cells[0]) || row.cells.len() == width))
    };
    let is_plausible = |row: &Row| {
        layout == Layout::Bars
            || (is_filled(row) && (is_corner(&row.cells[0]) || row.cells.len() == width))
    };
    let find = |test: &dyn Fn(&Row) -> bool| above.clone().position(test);
    match (find(&is_certain), find(&is_plausible)) {
        // Under a heading that is wrong, the first row of states may look like one.
        (Some(certain), Some(earlier)) if earlier < certain => {
            let outranks = |row: &Row| is_corner(&row.cells[0]) || lacks_corner(row);
            Some(if outranks(&rows[certain]) && !outranks(&rows[earlier]) {
                certain
            } else {
                earlier
            })
        }
        (certain, plausible) => certain.or(plausible).or_else(|| find(&has_symbols)),
    }
}

/// Drops blank margins, supplies a missing corner, and joins a column of marks to the names.
fn tidy(rows: &mut [Row], layout: Layout) {
    let is_blank = |cell: Option<&String>| cell.is_some_and(String::is_empty);
    if layout != Layout::Bars {
        while is_blank(rows[0].cells.last()) && rows[0].cells.len() > 1 {
            rows[0].cells.pop();
        }
        let (width, first) = (rows[0].cells.len(), &rows[0].cells[0]);
        let one_short = rows.get(1).is_some_and(|row| row.cells.len() == width + 1);
        if layout == Layout::Spaces && one_short && !is_corner(first) {
            rows[0].cells.insert(0, String::new());
        }
        let width = rows[0].cells.len();
        for row in rows.iter_mut() {
            while row.cells.len() > width && is_blank(row.cells.last()) {
                row.cells.pop();
            }
        }
    }
    let leading_marks = |row: &Row| {
        let others = &row.cells[..row.cells.len() - 1];
        others.iter().take_while(|cell| Marked::new(cell).name.is_empty()).count()
    };
    let margin =
        rows[1..].iter().map(leading_marks).min().unwrap_or(0).min(rows[0].cells.len() - 1);
    for row in rows.iter_mut().filter(|_| margin > 0) {
        let first = row.cells.drain(..=margin).collect();
        row.cells.insert(0, first);
    }
}

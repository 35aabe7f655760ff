//! Finds the heading and the rows of a table among the lines of a text, and cuts them into cells.

use std::borrow::Cow;

use super::heading::is_heading;
use super::layout::{Separator, is_bar, is_corner, layout};
use super::mark_columns::heads_marks;
use super::row::{LONGEST_TITLE, Row};
use super::tidy::{drop_heading_words, drop_sentence_end, part_at_spaces, tidy};
use crate::ReadError;
use crate::toolkit::read::text::cells::{Marked, unescape_markdown};
use crate::toolkit::read::text::legend::Legend;
use crate::toolkit::read::text::lines::Line;

/// As many as lexgen prints, with room for the names of the states and of their rules.
const CELL_LIMIT: usize = 25_000_000;

pub(super) struct Grid<'a> {
    /// The heading, then one row for each state.
    pub(super) rows: Vec<Row<'a>>,
    /// The other lines.
    pub(super) prose: Vec<Line<'a>>,
}

pub(super) fn cut<'a>(lines: &[Line<'a>], legend: &Legend) -> Result<Grid<'a>, ReadError> {
    let layout = layout(lines);
    let framed = lines.iter().any(|line| line.text.trim_start().starts_with(is_bar));
    let (mut rows, mut prose, mut cell_count) = (Vec::new(), Vec::new(), 0);
    // Where prose last ended a run of rows.
    let mut breaks = Vec::new();
    for &line in lines.iter().filter(|line| !is_rule(line.text)) {
        if line.is_comment() || (layout == Separator::Bars && !line.text.contains(is_bar)) {
            breaks.extend((layout == Separator::Bars).then_some(rows.len()));
            prose.push(line);
            continue;
        }
        let mut cells: Vec<_> = layout.split(line.text).into_iter().map(plain).collect();
        cell_count += cells.len();
        if cell_count > CELL_LIMIT {
            return Err(line.error(format!("the table has more than {CELL_LIMIT} cells")));
        }
        cells.shrink_to_fit();
        let is_framed = || line.text.trim_start().starts_with(is_bar) || is_corner(&cells[0]);
        if framed && rows.is_empty() && !is_framed() {
            prose.push(line);
        } else {
            rows.push(Row { line: line.number, cells });
        }
    }
    if layout == Separator::Spaces {
        drop_sentence_end(&mut rows);
        drop_heading_words(&mut rows, legend);
    }
    let first_line = lines.first().map_or(1, |line| line.number);
    let heading = find_heading(&rows, layout, legend).ok_or_else(|| {
        let message = "expected a table that starts with a heading such as `| Q | a | b |`, moves \
                       such as `δ(p, a) = q`, a grammar such as `S -> aS | b`, JSON or JFLAP";
        ReadError::new(rows.first().map_or(first_line, |row| row.line), message)
    })?;
    if let Some(second) = breaks.iter().filter(|&&at| at > heading).find_map(|&at| rows.get(at)) {
        let message = "a second table, or more rows after other text: a file holds one automaton";
        return Err(ReadError::new(second.line, message));
    }
    // The upper row of a heading of two may be alone in naming a column of marks.
    if let [.., upper, lower] = &mut rows[..=heading] {
        let pairs = upper.cells.iter().zip(&mut lower.cells).skip(1);
        pairs
            .filter(|(up, low)| low.is_empty() && heads_marks(up))
            .for_each(|(up, low)| *low = up.clone());
    }
    let titles = Vec::from_iter(rows.drain(..heading).map(|row| row.line));
    prose.extend(
        lines
            .iter()
            .take_while(|line| line.number < rows[0].line)
            .filter(|line| titles.contains(&line.number)),
    );
    if layout == Separator::Bars {
        part_at_spaces(&mut rows, legend);
    }
    tidy(&mut rows, layout);
    Ok(Grid { rows, prose })
}

/// A cell without padding, code or math marks around it, or Markdown's escapes.
fn plain(cell: Cow<'_, str>) -> Cow<'_, str> {
    fn inside(cell: &str) -> Cow<'_, str> {
        let cell =
            cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{200B}' | '\u{FEFF}'));
        let within =
            |mark| cell.strip_prefix(mark)?.strip_suffix(mark).filter(|inner| !inner.is_empty());
        let in_italics = || within('*').filter(|inner| inner.chars().all(char::is_alphanumeric));
        unescape_markdown(
            within('`').or_else(|| within('$')).or_else(in_italics).unwrap_or(cell).trim(),
        )
    }
    match cell {
        Cow::Borrowed(cell) => inside(cell),
        Cow::Owned(cell) => inside(&cell).into_owned().into(),
    }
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
    all_drawing && !is_heading && !line.starts_with("| \"")
}

/// The heading is above the start state, and a title may be above it. A line that is as wide as
/// the table is never passed over as a title, unless an unmistakable heading follows.
fn find_heading(rows: &[Row], layout: Separator, legend: &Legend) -> Option<usize> {
    let above =
        rows.iter().take(LONGEST_TITLE).take_while(|row| Marked::new(&row.cells[0]).arrows == 0);
    let width = rows.get(above.clone().count()).or(rows.last())?.cells.len();
    let is_filled = |row: &Row| row.cells[1..].iter().any(|cell| !cell.is_empty());
    let is_heading = |cell: &Cow<str>| is_heading(cell, legend);
    let has_symbols = |row: &Row| is_filled(row) && row.cells[1..].iter().all(is_heading);
    let lacks_corner = |row: &Row| row.cells.len() + 1 == width && row.cells.iter().all(is_heading);
    let is_certain = |row: &Row| {
        lacks_corner(row)
            || (has_symbols(row) && (is_corner(&row.cells[0]) || row.cells.len() == width))
    };
    let is_plausible = |row: &Row| {
        layout == Separator::Bars
            || (is_filled(row) && (is_corner(&row.cells[0]) || row.cells.len() == width))
    };
    let find = |test: &dyn Fn(&Row) -> bool| above.clone().position(test);
    match (find(&is_certain), find(&is_plausible)) {
        // Under a heading that is wrong, the first row of states may look like one.
        (Some(certain), Some(earlier)) if earlier < certain => {
            let outranks = |row: &Row| is_corner(&row.cells[0]) || lacks_corner(row);
            let is_upper_half = certain == earlier + 1
                && (rows[certain].cells[0].is_empty() || lacks_corner(&rows[certain]));
            let is_title = outranks(&rows[certain]) && !outranks(&rows[earlier]);
            Some(if is_upper_half || is_title { certain } else { earlier })
        }
        (certain, plausible) => certain.or(plausible).or_else(|| find(&has_symbols)),
    }
}

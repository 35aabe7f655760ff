//! What separates the cells of a table, and cutting a line there.

use std::borrow::Cow;

use super::marks::is_only_marks;
use crate::toolkit::read::text::lines::{Line, sample};

/// What people write above the column of states.
const CORNERS: [&str; 16] = [
    "",
    "q",
    "δ",
    "∆",
    "Δ",
    "delta",
    "state",
    "states",
    "present state",
    "present states",
    "current state",
    "ps",
    "from",
    "state name",
    "old state",
    "this state",
];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    /// Markdown and its kin. Lines without a bar are prose.
    Bars,
    Delimited(char),
    Spaces,
}

pub(super) fn is_bar(c: char) -> bool {
    c == '|' || is_drawn_bar(c)
}

fn is_drawn_bar(c: char) -> bool {
    matches!(c, '│' | '║' | '┃' | '∣' | '｜')
}

/// A corner may also name both axes, as `State/Input` does.
pub(crate) fn is_corner(cell: &str) -> bool {
    let first = cell.split(['/', '\\']).next().filter(|first| !first.is_empty()).unwrap_or(cell);
    cell.len() < 40
        && cell != "*"
        && CORNERS.contains(&&*first.trim().trim_matches('*').to_lowercase())
}

pub(super) fn layout(lines: &[Line]) -> Separator {
    let lines = sample(lines);
    let likeliest = likeliest(lines);
    // In a table with spaces between its cells, a comma may part the targets in one.
    let is_even = |layout: Separator| {
        let rows =
            lines.iter().rev().filter(|line| !line.is_comment()).take(lines.len().max(3) - 1);
        let widths = Vec::from_iter(rows.map(|line| layout.split(line.text).len()));
        widths.iter().all(|&width| width > 1 && width == widths[0])
    };
    let has_bare_heading = || lines.iter().any(|line| !line.text.contains(','));
    let is_spaced = likeliest == Separator::Delimited(',')
        && has_bare_heading()
        && !is_even(likeliest)
        && is_even(Separator::Spaces);
    if is_spaced { Separator::Spaces } else { likeliest }
}

fn likeliest(lines: &[Line]) -> Separator {
    let content = || lines.iter().filter(|line| !line.is_comment());
    let splits = |layout: Separator| {
        content().filter(|line| layout.split(line.text.trim()).len() > 1).take(2).count()
            == lines.len().clamp(1, 2)
    };
    let starts_with_bar = content().any(|line| line.text.trim_start().starts_with(is_bar));
    // With nothing above the states, a heading of one symbol has only a leading tab.
    let one_tabbed_column = lines.len() == 2 && lines[1].text.trim().contains('\t');
    let delimited =
        ['\t', ';', ','].map(Separator::Delimited).into_iter().find(|&layout| splits(layout));
    match delimited {
        _ if starts_with_bar || splits(Separator::Bars) => Separator::Bars,
        Some(Separator::Delimited('\t')) if only_pads(lines) => [';', ',']
            .map(Separator::Delimited)
            .into_iter()
            .find(|&layout| splits(layout))
            .unwrap_or(Separator::Spaces),
        Some(layout) => layout,
        None if one_tabbed_column => Separator::Delimited('\t'),
        None => Separator::Spaces,
    }
}

/// Whether every tab between cells stands next to a comma or a semicolon.
fn only_pads(lines: &[Line]) -> bool {
    lines.iter().all(|line| {
        let pieces: Vec<_> =
            line.text.split('\t').map(str::trim).filter(|piece| !piece.is_empty()).collect();
        pieces
            .windows(2)
            .all(|pair| pair[0].ends_with([',', ';']) || pair[1].starts_with([',', ';']))
    })
}

impl Separator {
    pub(super) fn split(self, line: &str) -> Vec<Cow<'_, str>> {
        match self {
            Self::Bars => split_at_bars(line.trim()),
            Self::Delimited(delimiter) => split_delimited(line, |c| c == delimiter),
            Self::Spaces => {
                let mut cells = split_delimited(line, char::is_whitespace);
                cells.retain(|cell| !cell.is_empty());
                // Marks may stand apart from the name, on either side.
                let apart = |cells: &[Cow<str>]| match cells {
                    [first, second, ..] => {
                        is_only_marks(first)
                            || (is_only_marks(second) && (first == "q" || !is_corner(first)))
                    }
                    _ => false,
                };
                // One arrow and one star.
                for _ in 0..2 {
                    if apart(&cells) {
                        let second = cells.remove(1);
                        cells[0].to_mut().push_str(&second);
                    }
                }
                cells
            }
        }
    }
}

fn split_at_bars(line: &str) -> Vec<Cow<'_, str>> {
    // A line drawn with one kind of bar may have another as a symbol.
    let drawn = line.starts_with(is_drawn_bar) || !line.contains('|');
    let (line, mut escaped) = (line.strip_prefix(is_bar).unwrap_or(line), false);
    let ends_cell = |c: char| {
        let ends = !escaped && is_bar(c) && is_drawn_bar(c) == drawn;
        escaped = c == '\\' && !escaped;
        ends
    };
    let mut cells = Vec::from_iter(line.split(ends_cell).map(Cow::Borrowed));
    if cells.len() > 1 {
        cells.pop_if(|last| last.is_empty());
    }
    cells
}

/// Splits as CSV does, but also keeps `{p,q}`, `[p,q]` and `(p,q)` whole without quotes.
fn split_delimited(
    mut rest: &str,
    is_delimiter: impl Fn(char) -> bool + Copy,
) -> Vec<Cow<'_, str>> {
    let (mut cells, mut balanced) = (Vec::new(), true);
    loop {
        rest = rest.trim_start_matches(|c: char| c.is_whitespace() && !is_delimiter(c));
        let (cell, after) = quoted_cell(rest, is_delimiter).unwrap_or_else(|| {
            let end = balanced.then(|| group_end(rest, is_delimiter)).flatten();
            balanced = end.is_some();
            let end = end.or_else(|| rest.find(is_delimiter)).unwrap_or(rest.len());
            (rest[..end].into(), &rest[end..])
        });
        cells.push(cell);
        let Some(next) = after.strip_prefix(is_delimiter) else { return cells };
        rest = next;
    }
}

fn quoted_cell(
    text: &str,
    is_delimiter: impl Fn(char) -> bool + Copy,
) -> Option<(Cow<'_, str>, &str)> {
    let (mut cell, mut rest) = (String::new(), text.strip_prefix('"')?);
    loop {
        let (piece, after) = rest.split_once('"')?;
        cell += piece;
        let Some(more) = after.strip_prefix('"') else {
            let after = after.trim_start_matches(|c: char| c.is_whitespace() && !is_delimiter(c));
            return (after.is_empty() || after.starts_with(is_delimiter))
                .then_some((cell.into(), after));
        };
        cell.push('"');
        rest = more;
    }
}

/// Where the cell that `text` starts with ends, or `None` if it opens a bracket that never closes.
fn group_end(text: &str, is_delimiter: impl Fn(char) -> bool + Copy) -> Option<usize> {
    let first = text.find(is_delimiter).unwrap_or(text.len());
    // A bracket that is a whole cell is a symbol, unless it opens a set as in `{ p, q }`.
    let opens_set = text.starts_with("{ ") && !text[1..].trim_start().starts_with('}');
    if text[..first].trim().len() < 2 && !opens_set {
        return Some(first);
    }
    // In a class, other brackets are symbols.
    let (opening, closing) = if text.starts_with('[') { ("[", "]") } else { ("[({", "])}") };
    let (mut depth, mut escaped) = (0_usize, false);
    for (index, c) in text.char_indices() {
        match c {
            _ if depth == 0 && is_delimiter(c) => return Some(index),
            _ if escaped => {}
            _ if opening.contains(c) => depth += 1,
            _ if closing.contains(c) => depth = depth.saturating_sub(1),
            _ => {}
        }
        escaped = c == '\\' && !escaped;
    }
    (depth == 0).then_some(text.len())
}

//! Prints a DFA as the `lexgen` command does, but without allocating.

use core::fmt::{self, Write};

use super::description::ModeDescription;
use super::view::{Class, Dfa, State};

#[derive(Clone, Copy)]
enum Column {
    Name,
    Moves(usize, Class),
    Accepts,
}

/// Widths are kept on the stack for this many columns. Any further ones go unpadded.
const PADDED_COLUMNS: usize = 1024;

/// A cell that is wider than this does not widen its column.
const WIDEST_PADDING: usize = 60;

/// Passes text on to `output`, if there is one, and counts the characters.
struct Cell<'a, 'f> {
    output: Option<&'a mut fmt::Formatter<'f>>,
    width: usize,
}

impl Write for Cell<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.width += text.chars().count();
        self.output.as_mut().map_or(Ok(()), |output| output.write_str(text))
    }
}

fn escaped(cells: &[(usize, &'static str)], index: usize) -> Option<&'static str> {
    cells.binary_search_by_key(&index, |cell| cell.0).ok().map(|found| cells[found].1)
}

/// Writes the cell of `row`, or the heading, and gives its width.
fn write_cell(
    description: &ModeDescription,
    output: Option<&mut fmt::Formatter<'_>>,
    column: Column,
    row: Option<State>,
) -> Result<usize, fmt::Error> {
    let mut cell = Cell { output, width: 0 };
    match (column, row) {
        (Column::Name, None) => cell.write_str("Q")?,
        (Column::Moves(index, class), None) => {
            cell.write_str(escaped(description.escaped_labels, index).unwrap_or(class.label()))?;
        }
        (Column::Accepts, None) => cell.write_str("accepts")?,
        (Column::Name, Some(state)) => {
            let start = if state.is_start() { ">" } else { "" };
            let star = if state.accepts().next().is_some() { "*" } else { "" };
            write!(cell, "{start}{star}{state}")?;
        }
        (Column::Moves(_, class), Some(state)) => match state.next(class) {
            Some(target) => write!(cell, "{target}")?,
            None => cell.write_str("-")?,
        },
        (Column::Accepts, Some(state)) => {
            if let Some(text) = escaped(description.escaped_accepts, state.index()) {
                return cell.write_str(text).map(|()| cell.width);
            }
            for (index, rule) in state.accepts().enumerate() {
                write!(cell, "{}{rule}", if index == 0 { "" } else { ", " })?;
            }
        }
    }
    Ok(cell.width)
}

impl fmt::Display for Dfa {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let columns = || {
            [Column::Name]
                .into_iter()
                .chain(self.classes().enumerate().map(|(index, class)| Column::Moves(index, class)))
                .chain([Column::Accepts])
        };
        let rows = || [None].into_iter().chain(self.states().map(Some));
        let mut widths = [2_u8; PADDED_COLUMNS];
        for (width, column) in widths.iter_mut().zip(columns()) {
            for row in rows() {
                if let cell @ ..=WIDEST_PADDING = write_cell(self.description(), None, column, row)?
                {
                    *width = (cell as u8).max(*width);
                }
            }
        }
        let widths = || widths.iter().map(|&width| usize::from(width)).chain(core::iter::repeat(2));
        for row in rows() {
            for (column, width) in columns().zip(widths()) {
                f.write_str("| ")?;
                let padding =
                    width.saturating_sub(write_cell(self.description(), Some(f), column, row)?);
                write!(f, "{:padding$} ", "")?;
            }
            f.write_str("|\n")?;
            if row.is_none() {
                columns()
                    .zip(widths())
                    .try_for_each(|(_, width)| write!(f, "| {:-<width$} ", ""))?;
                f.write_str("|\n")?;
            }
        }
        match self.description().notes {
            "" => Ok(()),
            notes => write!(f, "\n{notes}"),
        }
    }
}

//! Prints a DFA as the `lexgen` command does, but without allocating.

use core::fmt::{self, Write};

use super::view::{Class, Dfa, State};

#[derive(Clone, Copy)]
enum Column {
    Name,
    Moves(Class),
    Accepts,
}

/// Widths are kept on the stack for this many columns. Any further ones go unpadded.
const PADDED_COLUMNS: usize = 1024;

/// Escapes what it passes on to `output`, if there is one, and counts the characters.
struct Cell<'a, 'f> {
    output: Option<&'a mut fmt::Formatter<'f>>,
    width: usize,
}

impl Write for Cell<'_, '_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for c in text.chars().flat_map(|c| (c == '|').then_some('\\').into_iter().chain([c])) {
            self.width += 1;
            self.output.as_mut().map_or(Ok(()), |output| output.write_char(c))?;
        }
        Ok(())
    }
}

/// Writes the cell of `row`, or the heading, and gives its width.
fn write_cell(
    output: Option<&mut fmt::Formatter<'_>>,
    column: Column,
    row: Option<State>,
) -> Result<usize, fmt::Error> {
    let mut cell = Cell { output, width: 0 };
    match (column, row) {
        (Column::Name, None) => cell.write_str("Q")?,
        (Column::Moves(class), None) => cell.write_str(class.label())?,
        (Column::Accepts, None) => cell.write_str("accepts")?,
        (Column::Name, Some(state)) => {
            let start = if state.is_start() { ">" } else { "" };
            let star = if state.accepts().next().is_some() { "*" } else { "" };
            write!(cell, "{start}{star}{state}")?;
        }
        (Column::Moves(class), Some(state)) => match state.next(class) {
            Some(target) => write!(cell, "{target}")?,
            None => cell.write_str("-")?,
        },
        (Column::Accepts, Some(state)) => {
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
                .chain(self.classes().map(Column::Moves))
                .chain([Column::Accepts])
        };
        let rows = || [None].into_iter().chain(self.states().map(Some));
        let mut widths = [2_u16; PADDED_COLUMNS];
        for (width, column) in widths.iter_mut().zip(columns()) {
            for row in rows() {
                *width = write_cell(None, column, row)?.try_into().unwrap_or(u16::MAX).max(*width);
            }
        }
        let widths = || widths.iter().map(|&width| usize::from(width)).chain(core::iter::repeat(2));
        for row in rows() {
            for (column, width) in columns().zip(widths()) {
                f.write_str("| ")?;
                let padding = width.saturating_sub(write_cell(Some(f), column, row)?);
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
        match self.notes() {
            "" => Ok(()),
            notes => write!(f, "\n{notes}"),
        }
    }
}

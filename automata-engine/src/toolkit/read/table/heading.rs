//! What the columns of a table read.

use super::layout::is_corner;
use super::mark_columns::heads_marks;
use super::row::Row;
use crate::SymbolSet;
use crate::support::notation::{LIKE_EPSILON, is_one_of};
use crate::toolkit::draft::{Draft, Reads};
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::columns::{Column, overlap};
use crate::toolkit::read::text::headings::{described, is_other, note_epsilon};
use crate::toolkit::read::text::legend::Legend;

/// Whether `cell` could stand in the heading.
pub(super) fn is_heading(cell: &str, legend: &Legend) -> bool {
    legend.defines(cell)
        || described(cell, legend.encoding).is_ok()
        || is_corner(cell)
        || is_other(cell)
        || heads_marks(cell)
}

#[derive(Default)]
pub(super) struct Heading {
    pub(super) columns: Vec<Reads>,
    /// Whether a last column names the rules that each state accepts.
    pub(super) has_accepts: bool,
}

impl Heading {
    pub(super) fn read(
        row: &Row,
        legend: &Legend,
        is_printed: bool,
        draft: &mut Draft,
        notes: &mut Notes,
    ) -> Result<Self, String> {
        let mut texts = Vec::from_iter(row.cells[1..].iter().map(|cell| &**cell));
        let has_accepts = texts.pop_if(|last| last.eq_ignore_ascii_case("accepts")).is_some();
        let other = texts.iter().position(|text| is_other(text) && !legend.defines(text));
        let mut column = |(index, text): (usize, &&str)| match () {
            () if other == Some(index) => Ok(Column::Symbols(SymbolSet::default())),
            () if is_printed || legend.defines(text) => {
                if is_one_of(text, &LIKE_EPSILON) {
                    notes.add(
                        row.line,
                        format!(
                            "`{text}` is read as a symbol: for moves that read nothing, write `λ`"
                        ),
                    );
                }
                legend.column(text, draft)
            }
            () => {
                note_epsilon(text, row.line, notes);
                described(text, draft.encoding)
            }
        };
        let mut columns =
            texts.iter().enumerate().map(&mut column).collect::<Result<Vec<_>, _>>()?;
        let sets = columns.iter().enumerate().filter_map(|(index, column)| match column {
            Column::Symbols(set) => Some((index, set)),
            Column::Lambda(_) => None,
        });
        if let Some(pair) = overlap(sets.clone()) {
            let [first, second] = pair.map(|index| shown(texts[index]));
            return Err(format!("the columns {first} and {second} share a symbol"));
        }
        if let Some(other) = other {
            let named = SymbolSet::from_ranges(sets.flat_map(|(_, set)| set.ranges()));
            columns[other] = Column::Symbols(draft.encoding.all().difference(&named));
            let text = shown(texts[other]);
            notes.add(row.line, format!("{text} is read as every symbol that has no column: for fewer, write a class such as `[a-z]`"));
        }
        let mut heading = Self { columns: Vec::new(), has_accepts };
        for (column, text) in columns.iter().zip(texts) {
            let reads = column.reads(draft);
            if matches!(reads, Reads::Nothing(_)) && heading.columns.contains(&reads) {
                return Err(format!("{} is a second column of λ moves", shown(text)));
            }
            heading.columns.push(reads);
        }
        Ok(heading)
    }
}

//! What [`Dfa`](super::Dfa) needs beyond the scanner's own tables, such as names and labels. Only
//! `dfa()` and `mode_dfa()` refer to it, so the linker drops it from a program that calls neither.

use lexgen_tables::Words;

/// One mode.
#[derive(Debug)]
pub struct ModeDescription {
    /// The state of the tables that is `q0`.
    pub first_state: u32,
    /// The number of states.
    pub state_count: usize,
    /// The columns.
    pub classes: &'static [ClassDescription],
    /// The name of each candidate of the tables.
    pub candidates: &'static [&'static str],
    /// The column headings that need escaping in Markdown, each with the index of its class,
    /// ascending.
    pub escaped_labels: &'static [(usize, &'static str)],
    /// The cells of the column `accepts` that are not just a list of names, each with the index of
    /// its state, ascending.
    pub escaped_accepts: &'static [(usize, &'static str)],
    /// The lines under the table.
    pub notes: &'static str,
}

/// One column. The fields are its label, one of the tables' classes that lie within it, and the
/// first and last symbol of each of its ranges.
#[derive(Debug)]
pub struct ClassDescription(pub &'static str, pub usize, pub Words<'static>);

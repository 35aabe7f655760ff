//! What the generator writes down for [`Dfa`](super::Dfa) beyond the scanner's own tables.
//! Only `dfa()` refers to it, so a program that does not call that does not carry it.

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
    /// By class, ascending: the headings that Markdown writes otherwise than the label.
    pub escaped_labels: &'static [(usize, &'static str)],
    /// By state, likewise: the cells of `accepts` that are not just a list of names.
    pub escaped_accepts: &'static [(usize, &'static str)],
    /// The lines under the table.
    pub notes: &'static str,
}

/// One column: its label, a class of the tables that is part of it, and the first and last symbol
/// of each of its ranges.
#[derive(Debug)]
pub struct ClassDescription(pub &'static str, pub usize, pub Words<'static>);

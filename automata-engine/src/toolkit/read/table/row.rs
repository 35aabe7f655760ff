//! A line of a table, cut into cells.

use std::borrow::Cow;

/// The most lines above the heading.
pub(super) const LONGEST_TITLE: usize = 100;

pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) cells: Vec<Cow<'a, str>>,
}

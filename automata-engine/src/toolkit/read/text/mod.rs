//! What the readers of typed text share.

pub(super) mod cells;
pub(super) mod columns;
pub(super) mod facts;
pub(super) mod glyphs;
pub(super) mod headings;
pub(super) mod latex;
pub(super) mod legend;
pub(super) mod lines;
pub(super) mod pasted;
pub(super) mod printed;
mod statements;
mod tuple;

//! Grammars, regular or context-free, and the forms that they are written in.

pub(crate) mod files;
pub(crate) mod productions;
pub(crate) mod spelling;
pub(crate) mod terminals;

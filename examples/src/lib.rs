//! Example lexers. The programs in `src/bin` run them.

pub mod c;
pub mod json;
#[cfg(doctest)]
mod manual;
pub mod program;
pub mod python;
pub mod rust;
pub mod tiny;

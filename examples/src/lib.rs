//! Example lexers. The programs in `src/bin` run them.

pub mod c;
pub mod json;
pub mod program;
pub mod python;
pub mod rust;
pub mod tiny;

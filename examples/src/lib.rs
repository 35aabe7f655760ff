//! Example lexers. The programs in `src/bin` run them.

pub mod c;
pub mod json;

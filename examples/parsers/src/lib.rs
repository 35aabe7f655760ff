//! Makes the Rust snippets of `docs/editors.md` into doctests. They have a package of their own, so
//! that nothing else builds the libraries that they use.

#[cfg(doctest)]
#[doc = include_str!("../../../docs/editors.md")]
mod editors {}

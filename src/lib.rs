//! The lexgen runtime.

//! What moves read: symbols, the classes that they fall into, and the anchors between them.

pub(crate) mod classes;
pub(crate) mod label;
pub(crate) mod look;
pub(crate) mod symbols;

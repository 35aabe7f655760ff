//! Tests that need to see inside the machine.

pub(super) fn count_steps(_: usize) {}

//! Counts the bytes that the loops look at, so that tests can check linear time without a clock.

use core::cell::Cell;

std::thread_local! {
    pub(super) static STEPS: Cell<usize> = const { Cell::new(0) };
}

pub(super) fn add(count: usize) {
    STEPS.set(STEPS.get() + count);
}

//! Counts the bytes that the loops look at, so that tests can check linear time without a clock.

#[cfg(test)]
std::thread_local! {
    pub(super) static STEPS: core::cell::Cell<usize> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(super) fn count(_bytes: usize) {
    #[cfg(test)]
    STEPS.set(STEPS.get() + _bytes);
}

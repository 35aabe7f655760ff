//! Random numbers that do not depend on the target.

use std::ops::{Deref, DerefMut, RangeBounds};

/// fastrand's generator, without the methods whose results depend on the width of a pointer. A build
/// script draws the lexers on the host, and the tests draw them again on the target.
pub struct Rng(fastrand::Rng);

impl Rng {
    /// The series for `seed`.
    pub fn with_seed(seed: u64) -> Self {
        Self(fastrand::Rng::with_seed(seed))
    }

    /// Another series, seeded from this one.
    pub fn fork(&mut self) -> Self {
        Self(self.0.fork())
    }

    /// A number in `range`, which has an end.
    pub fn usize(&mut self, range: impl RangeBounds<usize>) -> usize {
        let [start, end] = [range.start_bound(), range.end_bound()];
        self.0.u64((start.map(|&start| start as u64), end.map(|&end| end as u64))) as usize
    }

    /// One of `items`, unless there is none.
    pub fn choice<'a, T>(&mut self, items: &'a [T]) -> Option<&'a T> {
        (!items.is_empty()).then(|| &items[self.usize(..items.len())])
    }

    /// Puts `items` in a random order.
    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        (1..items.len()).for_each(|index| items.swap(index, self.usize(..=index)));
    }
}

impl Deref for Rng {
    type Target = fastrand::Rng;

    fn deref(&self) -> &fastrand::Rng {
        &self.0
    }
}

impl DerefMut for Rng {
    fn deref_mut(&mut self) -> &mut fastrand::Rng {
        &mut self.0
    }
}

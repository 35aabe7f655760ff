//! A list of lists in two flat arrays.

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Rows<T> {
    /// Row `i` is `items[offsets[i]..offsets[i + 1]]`.
    offsets: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy> Rows<T> {
    pub(crate) fn new() -> Self {
        Self { offsets: vec![0], items: Vec::new() }
    }

    /// Sorts `(row, item)` pairs into `row_count` rows, keeping their order within each row.
    pub(crate) fn grouped(row_count: usize, pairs: &[(u32, T)]) -> Self {
        let mut offsets = vec![0; row_count + 1];
        let Some(&(_, filler)) = pairs.first() else {
            return Self { offsets, items: Vec::new() };
        };
        let counts = offsets.as_mut_slice();
        for &(row, _) in pairs {
            counts[row as usize + 1] += 1;
        }
        for row in 0..row_count {
            counts[row + 1] += counts[row];
        }
        let (mut free, mut items) = (offsets.clone(), vec![filler; pairs.len()]);
        let (free, slots) = (free.as_mut_slice(), items.as_mut_slice());
        for &(row, item) in pairs {
            slots[free[row as usize] as usize] = item;
            free[row as usize] += 1;
        }
        Self { offsets, items }
    }

    pub(crate) fn push(&mut self, row: &[T]) {
        self.items.extend_from_slice(row);
        self.offsets.push(self.items.len() as u32);
    }

    pub(crate) fn len(&self) -> usize {
        self.offsets.len() - 1
    }

    /// Every row, end to end.
    pub(crate) fn items(&self) -> &[T] {
        &self.items
    }

    #[inline(always)]
    pub(crate) fn row(&self, row: usize) -> &[T] {
        let offsets = self.offsets.as_slice();
        &self.items.as_slice()[offsets[row] as usize..offsets[row + 1] as usize]
    }
}

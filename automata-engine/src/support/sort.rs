//! A sort that is compiled once.
//!
//! Each use of `slice::sort` or `BTreeMap` with a new type compiles to thousands of lines, in the
//! clean build of everyone who derives a lexer. So the generator keeps those for its hot loops, and
//! elsewhere uses this sort and hash maps.

use std::cmp::Ordering;

/// Sorts `items`, keeping equal ones in their order.
pub fn sort<T: Clone + Ord>(items: &mut [T]) {
    if items.is_sorted() {
        return;
    }
    let unsorted = items.to_vec();
    let order = sorted_indices(items.len(), &|a, b| unsorted[a].cmp(&unsorted[b]));
    for (slot, index) in order.into_iter().enumerate() {
        items[slot] = unsorted[index].clone();
    }
}

fn sorted_indices(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut indices = Vec::from_iter(0..count);
    indices.sort_unstable_by(|&a, &b| compare(a, b).then(a.cmp(&b)));
    indices
}

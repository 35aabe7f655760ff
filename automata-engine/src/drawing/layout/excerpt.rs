//! What is left out of a large diagram, so that the rest can be read.

use super::Link;
use crate::support::hash::{FastMap, FastSet};

/// The most states that one picture shows.
pub const MOST_STATES: usize = 1_500;

/// The most arrows that one picture shows.
pub const MOST_ARROWS: usize = 6_000;

/// Up to this many states, every arrow is drawn to its end.
pub const MOST_WITHOUT_STUBS: usize = 24;

/// A state that more states than this move to is common.
const COMMON: usize = 7;

/// As many of the first `states` as one picture shows, and the links among them in the order of
/// their sources. `links_of` gives all that leave a state.
pub fn excerpt<'a>(
    states: &[usize],
    links_of: impl Fn(usize) -> &'a [Link],
) -> (&[usize], Vec<Link>) {
    let first = &states[..states.len().min(MOST_STATES)];
    let places = FastMap::from_iter(first.iter().copied().zip(0_usize..));
    let among = first.iter().flat_map(|&state| links_of(state));
    let among = Vec::from_iter(among.filter(|link| places.contains_key(&link.to)));
    let last_end = |link: &Link| places[&link.from].max(places[&link.to]);
    let mut ends = Vec::from_iter(among.iter().map(|link| last_end(link)));
    ends.sort_unstable();
    let count = ends.get(MOST_ARROWS).copied().unwrap_or(first.len());
    (&first[..count], among.into_iter().filter(|link| last_end(link) < count).copied().collect())
}

/// Makes stubs of the links into each common state, such as a trap or the state for identifiers.
/// The first link into it stays.
pub fn make_stubs(links: &mut [Link]) {
    let mut counts: FastMap<usize, usize> = FastMap::default();
    for link in links.iter().filter(|link| link.from != link.to) {
        *counts.entry(link.to).or_default() += 1;
    }
    let mut entered = FastSet::default();
    for link in links.iter_mut().filter(|link| link.from != link.to) {
        link.is_stub = counts[&link.to] > COMMON && !entered.insert(link.to);
    }
}

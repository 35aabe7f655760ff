//! The states of an NFA that every match passes at the same distance from its start or its end.

use super::Boundary;
use crate::{ClassId, Encoding, Nfa, StateId};

/// The bytes that the paths between two states read.
#[derive(Clone, Copy, PartialEq)]
enum Distance {
    Unreached,
    Exactly(usize),
    Varies,
}

/// For each state, the bytes from the start to it, and from it to the end.
pub(super) struct Distances {
    from_start: Vec<Distance>,
    to_end: Vec<Distance>,
}

/// For each state, its neighbors and the bytes that the move between them reads, if that is fixed.
type Edges = Vec<Vec<(usize, Option<usize>)>>;

impl Distances {
    pub(super) fn new(nfa: &Nfa) -> Self {
        let mut forward: Edges = vec![Vec::new(); nfa.state_count()];
        let mut backward = forward.clone();
        for state in nfa.states() {
            let empty =
                nfa.empty_moves.row(state.index()).iter().map(|step| (step.target, Some(0)));
            let moves = nfa.moves(state).map(|(classes, target)| (target, width(nfa, classes)));
            for (target, width) in empty.chain(moves) {
                forward[state.index()].push((target.index(), width));
                backward[target.index()].push((state.index(), width));
            }
        }
        let end = nfa.states().find(|&state| nfa.accept(state).is_some());
        Self { from_start: spread(&forward, Some(nfa.start())), to_end: spread(&backward, end) }
    }

    /// The one place at which a match can be in any of `states`.
    pub(super) fn fixed(&self, states: &[StateId]) -> Option<Boundary> {
        let common = |distances: &[Distance]| {
            let all = states.iter().map(|state| distances[state.index()]);
            if let Distance::Exactly(bytes) = all.reduce(Distance::join)? {
                Some(bytes)
            } else {
                None
            }
        };
        let from_start = common(&self.from_start).map(Boundary::FromStart);
        from_start.or_else(|| common(&self.to_end).map(Boundary::FromEnd))
    }
}

impl Distance {
    fn join(self, other: Self) -> Self {
        match (self, other) {
            (Self::Unreached, known) | (known, Self::Unreached) => known,
            _ if self == other => self,
            _ => Self::Varies,
        }
    }
}

/// The length in bytes that all the symbols of `classes` share.
fn width(nfa: &Nfa, classes: &[ClassId]) -> Option<usize> {
    if nfa.alphabet().encoding() == Encoding::Bytes {
        return Some(1);
    }
    let ranges = classes.iter().flat_map(|class| nfa.alphabet().classes()[class.index()].ranges());
    let mut widths = ranges
        .flat_map(|range| [*range.start(), *range.end()])
        .map(|symbol| char::from_u32(symbol).map_or(3, char::len_utf8));
    widths.next().filter(|&first| widths.all(|other| other == first))
}

/// A distance changes at most twice, so this takes linear time.
fn spread(edges: &Edges, origin: Option<StateId>) -> Vec<Distance> {
    let mut distances = vec![Distance::Unreached; edges.len()];
    let mut pending = Vec::from_iter(origin.map(|state| (state.index(), Distance::Exactly(0))));
    while let Some((state, offered)) = pending.pop() {
        let joined = distances[state].join(offered);
        if std::mem::replace(&mut distances[state], joined) != joined {
            pending.extend(edges[state].iter().map(|&(next, width)| match (joined, width) {
                (Distance::Exactly(bytes), Some(width)) => (next, Distance::Exactly(bytes + width)),
                _ => (next, Distance::Varies),
            }));
        }
    }
    distances
}

//! Between which states an automaton can run and leave the stack as it found it.

use super::single_moves::{Change, SingleMoves};
use crate::support::graph::Graph;
use crate::support::hash::{FastMap, FastSet};
use crate::toolkit::Error;
use crate::toolkit::kit::Budget;

/// The first stretch of such a run: a step that leaves the stack alone, or a push with its pop.
#[derive(Clone, Copy)]
pub(super) struct Hop {
    pub(super) first: usize,
    pub(super) pop: Option<usize>,
    pub(super) to: usize,
}

/// The hops from each state. A push and a pop form one if hops lead from the one to the other.
pub(super) fn hops(single: &SingleMoves, budget: &mut Budget) -> Result<Vec<Vec<Hop>>, Error> {
    let (steps, count) = (&single.steps, single.states.len());
    let mut hops = vec![Vec::new(); count];
    let mut pushes: FastMap<(usize, usize), Vec<usize>> = FastMap::default();
    // A state that a push enters, and one that hops lead to from there.
    let mut pending = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        match step.change {
            Change::None => hops[step.from].push(Hop { first: index, pop: None, to: step.to }),
            Change::Push(symbol) => {
                pushes.entry((step.to, symbol)).or_default().push(index);
                pending.push((step.to, step.to));
            }
            Change::Pop(_) => {}
        }
    }
    let leaving = Graph::new(count, steps.iter().map(|step| step.from).zip(0..));
    let (mut known, mut joined) = (FastSet::default(), FastSet::default());
    let mut entries_at = vec![Vec::new(); count];
    while let Some((entry, state)) = pending.pop() {
        if !known.insert((entry, state)) {
            continue;
        }
        budget.spend(4 + hops[state].len() + leaving.targets(state).len())?;
        budget.keep(64)?;
        entries_at[state].push(entry);
        pending.extend(
            hops[state].iter().map(|hop| (entry, hop.to)).filter(|pair| !known.contains(pair)),
        );
        for &pop in leaving.targets(state) {
            let Change::Pop(symbol) = steps[pop].change else { continue };
            for &first in pushes.get(&(entry, symbol)).into_iter().flatten() {
                let (from, to) = (steps[first].from, steps[pop].to);
                hops[from].push(Hop { first, pop: Some(pop), to });
                let before = if joined.insert((from, to)) { &entries_at[from][..] } else { &[] };
                budget.spend(4 + before.len())?;
                budget.keep(64 + 16 * before.len())?;
                pending.extend(before.iter().map(|&entry| (entry, to)));
            }
        }
    }
    hops.iter_mut().for_each(|hops| hops.sort_unstable_by_key(|hop| (hop.first, hop.pop)));
    Ok(hops)
}

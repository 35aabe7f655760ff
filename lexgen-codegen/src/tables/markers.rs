//! The states that the runtime's loop for markers must see: those where a rule with `until` may be in
//! the middle of its marker, and those that lead there.

use super::graph::{Candidate, Graph};

/// For each node, whether it leads to a candidate that waits for a marker.
pub(super) fn marker_nodes(graph: &Graph, candidates: &[Candidate]) -> Vec<bool> {
    let mut leads_there = vec![false; graph.nodes.len()];
    if !candidates.iter().any(|candidate| candidate.is_in_marker) {
        return leads_there;
    }
    let (mut sources, mut pending) = (vec![Vec::new(); graph.nodes.len()], Vec::new());
    for (index, node) in graph.nodes.iter().enumerate() {
        node.moves.iter().for_each(|&(_, target)| sources[target as usize].push(index));
        let from_first = &candidates[node.candidates.unwrap_or(candidates.len())..];
        let own = from_first.split_inclusive(|one| one.stored.is_last).next().unwrap_or_default();
        pending.extend(own.iter().any(|one| one.is_in_marker).then_some(index));
    }
    while let Some(node) = pending.pop() {
        leads_there[node] = true;
        pending.append(&mut sources[node]);
    }
    leads_there
}

//! Where a scan can run past its last match without bound, and then fail.
//!
//! That takes a cycle of *open* states: those that are not sure to be a match. A lexer with no such
//! cycle after a match needs no memo to stay linear.

use super::graph::Graph;

pub(crate) struct Overruns {
    /// The nodes that the runtime's memo tracks: a match or an open state after one, from which
    /// open states lead to a cycle of them.
    pub(crate) rescanning: Vec<usize>,
    /// Whether each node is open, and on or after such a cycle. Failing anywhere else is bounded.
    pub(crate) unbounded: Vec<bool>,
}

impl Overruns {
    /// Looks at the first `count` nodes, which are those of the modes.
    pub(super) fn new(graph: &Graph, count: usize) -> Self {
        let nodes = &graph.nodes[..count];
        let open: Vec<bool> = nodes.iter().map(|node| !node.always_matches).collect();
        let (mut successors, mut predecessors) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for (source, node) in nodes.iter().enumerate() {
            for &(_, target) in &node.moves {
                let target = target as usize;
                if open[target] && predecessors[target].last() != Some(&source) {
                    successors[source].push(target);
                    predecessors[target].push(source);
                }
            }
        }
        let leads_to_cycle = without_end(&open, &successors, &predecessors);

        let mut after_match: Vec<bool> =
            nodes.iter().map(|node| node.candidates.is_some()).collect();
        let mut pending: Vec<usize> = (0..count).filter(|&node| after_match[node]).collect();
        while let Some(node) = pending.pop() {
            let unseen = |&&next: &&usize| !std::mem::replace(&mut after_match[next], true);
            pending.extend(successors[node].iter().filter(unseen));
        }
        let rescans = |&node: &usize| {
            after_match[node] && successors[node].iter().any(|&next| leads_to_cycle[next])
        };
        Self {
            rescanning: (0..count).filter(rescans).collect(),
            unbounded: without_end(&open, &predecessors, &successors),
        }
    }
}

/// The open nodes from which `forward` edges can be followed forever through open nodes.
fn without_end(open: &[bool], forward: &[Vec<usize>], backward: &[Vec<usize>]) -> Vec<bool> {
    let mut ways: Vec<usize> =
        forward.iter().map(|next| next.iter().filter(|&&next| open[next]).count()).collect();
    let mut dead_ends: Vec<usize> =
        (0..open.len()).filter(|&node| open[node] && ways[node] == 0).collect();
    while let Some(node) = dead_ends.pop() {
        for &previous in backward[node].iter().filter(|&&previous| open[previous]) {
            ways[previous] -= 1;
            if ways[previous] == 0 {
                dead_ends.push(previous);
            }
        }
    }
    (0..open.len()).map(|node| open[node] && ways[node] > 0).collect()
}

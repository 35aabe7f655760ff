//! Chooses the states that get direct code. A token that needs any other state is scanned by table,
//! from its first byte on.

use automata_engine::sort;

use super::chunks::ChunkTable;
use super::graph::{Graph, Node};
use crate::Backend;

/// Beyond this, direct code takes long to compile and outgrows the instruction cache.
const AUTO_BUDGET: Size = Size { states: 1_000, jumps: 2_500 };

/// Tokens that need no more code than this, such as strings and numbers, get their share of the
/// budget first.
const SMALL: Size = Size { states: 100, jumps: 400 };

const UNLIMITED: Size = Size { states: usize::MAX, jumps: usize::MAX };

/// An amount of direct code. The optimiser's time grows faster with the jumps between states than with
/// the states: each state of `[a-z]*(if|in|...)` can jump to some twenty others.
#[derive(Clone, Copy, Default)]
struct Size {
    states: usize,
    jumps: usize,
}

impl Size {
    fn add_node(&mut self, node: &Node) {
        let mut targets = Vec::from_iter(node.moves.iter().map(|step| step.1));
        // Most moves of a keyword's state lead to the identifier's, and need no sorting.
        targets.dedup();
        sort(&mut targets);
        targets.dedup();
        (self.states, self.jumps) = (self.states + 1, self.jumps + targets.len());
    }

    fn fits(self, room: Self) -> bool {
        self.states <= room.states && self.jumps <= room.jumps
    }

    fn plus(self, other: Self) -> Self {
        Self { states: self.states + other.states, jumps: self.jumps + other.jumps }
    }
}

/// Whether `auto` should scan a mode by direct code alone, although it could have this chunk table.
///
/// Chunks gain by finding a token without a branch, above all where a word may be a keyword. If there
/// are no keywords, and every word takes a branch anyway to get its text or run its callback, they only
/// add work.
pub(super) fn gains_by_direct_code(
    graph: &Graph,
    mode: usize,
    table: &ChunkTable,
    unit_actions: usize,
) -> bool {
    let nodes = &graph.nodes[graph.parts[mode].nodes.clone()];
    table.keyword_nodes.is_empty()
        && table.word_action() as usize >= unit_actions
        && nodes.len() <= SMALL.states
}

/// For each node, whether it has direct code. The result is `None` if the lexer has no direct code
/// at all. The nodes marked in `by_table` get none on any back end.
pub(super) fn direct_nodes(
    backend: Backend,
    graph: &Graph,
    chunks: &[Option<ChunkTable>],
    by_table: &[bool],
) -> Option<Vec<bool>> {
    match backend {
        Backend::Table => None,
        Backend::Match if !by_table.contains(&true) => Some(vec![true; graph.nodes.len()]),
        Backend::Match => Some(choose(graph, chunks, by_table, UNLIMITED)),
        _ => Some(choose(graph, chunks, by_table, AUTO_BUDGET)),
    }
}

/// Gives direct code to one kind of token after another, while the budget lasts. It leaves out the
/// keywords, since chunks find those.
fn choose(
    graph: &Graph,
    chunks: &[Option<ChunkTable>],
    by_table: &[bool],
    budget: Size,
) -> Vec<bool> {
    let (mut direct, mut cold) = (vec![false; graph.nodes.len()], by_table.to_vec());
    chunks
        .iter()
        .flatten()
        .flat_map(|table| &table.keyword_nodes)
        .for_each(|&node| cold[node] = true);
    let starts = || graph.parts[..chunks.len()].iter().flat_map(|mode| mode.starts);
    starts().for_each(|start| direct[start] = true);
    let mut used = Size::default();
    for most in [SMALL, budget] {
        let mut tried = cold.clone();
        for &(_, first) in starts().flat_map(|start| &graph.nodes[start].moves) {
            if !std::mem::replace(&mut tried[first as usize], true) {
                let fits = |size: Size| size.fits(most) && used.plus(size).fits(budget);
                used = used.plus(add_reachable(graph, &cold, &mut direct, first as usize, &fits));
            }
        }
    }
    direct
}

/// Gives direct code to every node that `first` leads to, and returns the size of the new code. If
/// that size does not satisfy `fits`, it adds nothing.
fn add_reachable(
    graph: &Graph,
    cold: &[bool],
    direct: &mut [bool],
    first: usize,
    fits: &dyn Fn(Size) -> bool,
) -> Size {
    let (mut added, mut pending, mut size) = (Vec::new(), vec![first], Size::default());
    while let Some(node) = pending.pop() {
        if cold[node] || std::mem::replace(&mut direct[node], true) {
            continue;
        }
        added.push(node);
        size.add_node(&graph.nodes[node]);
        if !fits(size) {
            added.into_iter().for_each(|node| direct[node] = false);
            return Size::default();
        }
        pending.extend(graph.nodes[node].moves.iter().map(|step| step.1 as usize));
    }
    size
}

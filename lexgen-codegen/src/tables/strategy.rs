//! Which states get direct code. Any other token is scanned by table from its first byte on.

use super::chunks::ChunkTable;
use super::graph::Graph;
use crate::Backend;

/// Beyond this, direct code takes long to compile and outgrows the instruction cache.
const MOST_AUTO_DIRECT_STATES: usize = 1_000;

/// Tokens that take at most this many states, such as strings and numbers, are served first.
const FEW_STATES: usize = 100;

/// Whether each node has direct code, or `None` if the lexer has none at all. The nodes `by_table`
/// have none on any back end.
pub(super) fn direct_nodes(
    backend: Backend,
    graph: &Graph,
    chunks: &[Option<ChunkTable>],
    by_table: &[bool],
) -> Option<Vec<bool>> {
    match backend {
        Backend::Table => None,
        Backend::Match if !by_table.contains(&true) => Some(vec![true; graph.nodes.len()]),
        Backend::Match => Some(choose(graph, chunks, by_table, usize::MAX)),
        Backend::Auto => Some(choose(graph, chunks, by_table, MOST_AUTO_DIRECT_STATES)),
    }
}

/// Leaves out keywords that chunks find, and whatever else is too large.
fn choose(
    graph: &Graph,
    chunks: &[Option<ChunkTable>],
    by_table: &[bool],
    mut room: usize,
) -> Vec<bool> {
    let (mut direct, mut cold) = (vec![false; graph.nodes.len()], by_table.to_vec());
    chunks
        .iter()
        .flatten()
        .flat_map(|table| &table.keyword_nodes)
        .for_each(|&node| cold[node] = true);
    let starts = || graph.parts[..chunks.len()].iter().flat_map(|mode| mode.starts);
    starts().for_each(|start| direct[start] = true);
    for most in [FEW_STATES, room] {
        let mut tried = cold.clone();
        for &(_, first) in starts().flat_map(|start| &graph.nodes[start].moves) {
            if !std::mem::replace(&mut tried[first as usize], true) {
                room -= add_reachable(graph, &cold, &mut direct, first as usize, most.min(room));
            }
        }
    }
    direct
}

/// Adds the nodes from `first` on, unless they are more than `most`. It gives the number added.
fn add_reachable(
    graph: &Graph,
    cold: &[bool],
    direct: &mut [bool],
    first: usize,
    most: usize,
) -> usize {
    let (mut added, mut pending) = (Vec::new(), vec![first]);
    while let Some(node) = pending.pop() {
        if cold[node] || std::mem::replace(&mut direct[node], true) {
            continue;
        }
        added.push(node);
        if added.len() > most {
            added.into_iter().for_each(|node| direct[node] = false);
            return 0;
        }
        pending.extend(graph.nodes[node].moves.iter().map(|step| step.1 as usize));
    }
    added.len()
}

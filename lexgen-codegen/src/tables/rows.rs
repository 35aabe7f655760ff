//! The transition table itself.

use automata_engine::sort;
use lexgen_tables::action::DEFER;
use lexgen_tables::rows::{
    ACTION, CANDIDATES, DENSE_HEADER, PAIRS_END, PAIRS_START, RUN, RowFormat, SPARSE_HEADER,
};

use super::graph::{Graph, Node};
use super::words::words;

/// A table with more cells than this takes the sparse format.
const MOST_DENSE_CELLS: usize = 6_000_000;

/// The dead state, which has the first row.
const DEAD: Node = Node { moves: Vec::new(), stop: DEFER, candidates: None, always_matches: false };

/// The fields of [`lexgen_tables::Rows`].
pub(crate) struct Rows {
    pub(crate) bytes: Vec<u8>,
    pub(crate) format: RowFormat,
    pub(crate) step: u32,
}

impl Rows {
    /// `runs` has the run of each node, or is empty.
    pub(super) fn new(graph: &Graph, runs: &[Option<usize>]) -> Self {
        let (count, stride) =
            (graph.nodes.len() + 1, DENSE_HEADER + graph.alphabet.classes().len());
        let last_candidate =
            graph.nodes.iter().filter_map(|node| node.candidates).max().unwrap_or(0);
        if count.max(last_candidate + 2) > 1 << 16 || count * stride > MOST_DENSE_CELLS {
            return Self::sparse(graph);
        }
        let (step, scale) = if count * stride <= 1 << 16 { (stride, 1) } else { (1, stride) };
        let format = RowFormat::Dense { scale };
        let mut rows = Self { bytes: Vec::new(), format, step: step as u32 };
        let mut bytes = vec![0; 2 * stride * count];
        let runs = [&None].into_iter().chain(runs).chain(std::iter::repeat(&None));
        let nodes = [DEAD];
        for ((row, node), run) in
            bytes.chunks_mut(2 * stride).zip(nodes.iter().chain(&graph.nodes)).zip(runs)
        {
            let mut set = |column: usize, value: u32| {
                (row[2 * column], row[2 * column + 1]) = (value as u8, (value >> 8) as u8)
            };
            set(ACTION, node.stop);
            set(CANDIDATES, plus_one(node.candidates));
            set(RUN, plus_one(*run));
            for &(class, target) in &node.moves {
                set(DENSE_HEADER + class as usize, rows.state(target as usize));
            }
        }
        rows.bytes = bytes;
        rows
    }

    fn sparse(graph: &Graph) -> Self {
        let mut rows = Self { bytes: Vec::new(), format: RowFormat::Sparse, step: 1 };
        let (mut headers, mut pairs) = (Vec::new(), Vec::new());
        let pairs_start = SPARSE_HEADER * (graph.nodes.len() + 1);
        for node in [DEAD].iter().chain(&graph.nodes) {
            let (mut moves, mut header) = (node.moves.clone(), [0; SPARSE_HEADER]);
            sort(&mut moves);
            (header[ACTION], header[CANDIDATES]) = (node.stop, plus_one(node.candidates));
            header[PAIRS_START] = (pairs_start + pairs.len()) as u32;
            pairs
                .extend(moves.into_iter().flat_map(|(class, to)| [class, rows.state(to as usize)]));
            header[PAIRS_END] = (pairs_start + pairs.len()) as u32;
            headers.extend(header);
        }
        rows.bytes = words(headers.into_iter().chain(pairs));
        rows
    }

    /// The number that the tables use for a node of the graph.
    pub(crate) fn state(&self, node: usize) -> u32 {
        (node as u32 + 1) * self.step
    }
}

fn plus_one(index: Option<usize>) -> u32 {
    index.map_or(0, |index| index as u32 + 1)
}

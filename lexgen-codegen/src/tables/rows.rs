//! The transition table itself.

use automata_engine::sort;

use super::actions::{CAREFUL, SKIP};
use super::graph::{Graph, Node};
use super::words::words;

/// A table with more cells than this takes the sparse layout.
const MOST_DENSE_CELLS: usize = 6_000_000;

/// The action, the candidates and the run come before the targets.
const HEADER: usize = 3;

/// Where the kinds of row that fold the restart into the table begin.
#[derive(Clone, Copy, Debug)]
pub struct Restarts {
    /// The first twin that follows a skip.
    pub first_after_skip: u16,
    /// The lost state of the first mode.
    pub first_lost: u16,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum RowKind {
    /// A node, or the lost state, as the first of a new match.
    Twin {
        after_skip: bool,
        mode: usize,
        node: Option<usize>,
    },
    /// Where a mode's lanes do not know the state. Without lanes, one stands for "no move".
    Lost(usize),
    State(usize),
}

pub(super) struct Rows {
    pub(super) bytes: Vec<u8>,
    pub(super) dense_scale: Option<usize>,
    pub(super) first_state: u32,
    pub(super) state_step: u32,
    pub(super) restarts: Option<Restarts>,
    pub(super) kinds: Vec<RowKind>,
}

pub(super) fn lay_out(
    graph: &Graph,
    runs: &[Option<usize>],
    mode_count: usize,
    with_lanes: bool,
) -> Rows {
    let first_moves: Vec<_> =
        (0..mode_count).filter(|_| with_lanes).map(|mode| first_moves(graph, mode)).collect();
    let mut kinds = vec![RowKind::Lost(0)];
    for (mode, targets) in first_moves.iter().enumerate() {
        let twins =
            |&node| [false, true].map(|after_skip| RowKind::Twin { after_skip, mode, node });
        kinds.extend(targets.iter().flat_map(twins).chain([RowKind::Lost(mode)]));
    }
    sort(&mut kinds);
    kinds.dedup();
    kinds.extend((0..graph.nodes.len()).map(RowKind::State));
    // The last column is for the continuation bytes of a character.
    let stride = HEADER + graph.alphabet.classes().len() + 1;
    let last_candidate = graph.nodes.iter().filter_map(|node| node.candidates).max().unwrap_or(0);
    if kinds.len().max(last_candidate + 2) > 1 << 16 || kinds.len() * stride > MOST_DENSE_CELLS {
        return sparse(graph);
    }
    dense(graph, runs, kinds, stride, &first_moves)
}

/// Where a match in `mode` goes first on each class, unless that depends on what came before.
fn first_moves(graph: &Graph, mode: usize) -> Vec<Option<usize>> {
    let [first, others @ ..] = graph.parts[mode].starts.map(|start| graph.targets(start));
    let agreed = |(class, target): (usize, &Option<usize>)| {
        target.filter(|_| others.iter().all(|other| other[class] == *target))
    };
    first.iter().enumerate().map(agreed).collect()
}

fn dense(
    graph: &Graph,
    runs: &[Option<usize>],
    kinds: Vec<RowKind>,
    stride: usize,
    first_moves: &[Vec<Option<usize>>],
) -> Rows {
    let (step, scale) = if kinds.len() * stride <= 1 << 16 { (stride, 1) } else { (1, stride) };
    let special_rows = kinds.len() - graph.nodes.len();
    // The special rows are in order, so this is the value of the first one from `kind` on.
    let value = |kind: RowKind| {
        (kinds[..special_rows].partition_point(|&other| other < kind) * step) as u16
    };
    let state_value = |node: usize| ((special_rows + node) * step) as u16;
    // What a row holds where its state has no move: for each mode, after a token and after a skip.
    let blank_rows: Vec<[Vec<u8>; 2]> = (first_moves.iter().enumerate())
        .map(|(mode, targets)| {
            [false, true].map(|after_skip| {
                let twins =
                    targets.iter().map(|&node| value(RowKind::Twin { after_skip, mode, node }));
                [0; HEADER].into_iter().chain(twins).chain([0]).flat_map(u16::to_le_bytes).collect()
            })
        })
        .collect();
    let no_restarts = vec![0; 2 * stride];
    let lost = Node { moves: Vec::new(), stop: CAREFUL, candidates: None, always_matches: false };

    let mut bytes = Vec::with_capacity(2 * stride * kinds.len());
    for &kind in &kinds {
        let (part, index) = match kind {
            RowKind::Twin { mode, node, .. } => (mode, node),
            RowKind::Lost(mode) => (mode, None),
            RowKind::State(node) => {
                (graph.parts.partition_point(|part| part.nodes.end <= node), Some(node))
            }
        };
        let node = index.map_or(&lost, |index| &graph.nodes[index]);
        let start = bytes.len();
        bytes.extend_from_slice(
            blank_rows.get(part).map_or(&no_restarts, |rows| &rows[usize::from(node.stop == SKIP)]),
        );
        let row = &mut bytes[start..];
        let mut set = |column: usize, value: u16| {
            (row[2 * column], row[2 * column + 1]) = (value as u8, (value >> 8) as u8)
        };
        set(0, node.stop as u16);
        set(1, node.candidates.map_or(0, |first| first as u16 + 1));
        set(2, index.and_then(|index| *runs.get(index)?).map_or(0, |run| run as u16 + 1));
        for &(class, target) in &node.moves {
            set(HEADER + class as usize, state_value(target as usize));
        }
        set(stride - 1, index.map_or_else(|| value(RowKind::Lost(part)), state_value));
    }
    let restarts = (!first_moves.is_empty()).then(|| Restarts {
        first_after_skip: value(RowKind::Twin { after_skip: true, mode: 0, node: None }),
        first_lost: value(RowKind::Lost(0)),
    });
    Rows {
        bytes,
        dense_scale: Some(scale),
        first_state: state_value(0).into(),
        state_step: step as u32,
        restarts,
        kinds,
    }
}

fn sparse(graph: &Graph) -> Rows {
    let (mut headers, mut pairs) = (Vec::new(), Vec::new());
    let pairs_start = 4 * graph.nodes.len();
    for node in &graph.nodes {
        let mut moves = node.moves.clone();
        sort(&mut moves);
        let start = (pairs_start + pairs.len()) as u32;
        pairs.extend(moves.into_iter().flat_map(<[u32; 2]>::from));
        let candidates = node.candidates.map_or(0, |first| first as u32 + 1);
        headers.extend([node.stop, candidates, start, (pairs_start + pairs.len()) as u32]);
    }
    let bytes = words(headers.into_iter().chain(pairs));
    Rows {
        bytes,
        dense_scale: None,
        first_state: 0,
        state_step: 1,
        restarts: None,
        kinds: Vec::new(),
    }
}

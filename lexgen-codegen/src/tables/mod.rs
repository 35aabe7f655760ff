//! The automata laid out as the runtime reads them. The runtime's `machine::tables` describes the
//! format; the names here are the same.

mod actions;
mod class_map;
mod graph;
mod rescanning;
mod rows;
mod runs;
mod strategy;
mod words;

use automata_engine::{Neighbor, SymbolSet};

pub use actions::opener;
pub(crate) use actions::{Actions, CAREFUL, SKIP};
pub use class_map::ClassMap;
pub use graph::Candidate;
pub(crate) use graph::{Graph, Node, grouped};
pub use rows::Restarts;
pub(crate) use rows::RowKind;
use runs::Runs;
pub(crate) use strategy::{SMALL_AUTOMATON, Strategy};
pub(crate) use words::words;

use crate::{Automata, Backend, Diagnostic, Spec};

/// Actions and classes are 16-bit numbers in the tables.
const MOST_ACTIONS_OR_CLASSES: usize = 65_000;

/// Beyond this, rustc takes minutes over direct code.
const MOST_DIRECT_STATES: usize = 20_000;

/// The DFAs of every mode and look-ahead, over one set of classes.
pub struct Tables {
    /// From symbols to classes.
    pub classes: ClassMap,
    /// One row for each state.
    pub rows: Vec<u8>,
    /// The `scale` of the dense layout, or `None` for the sparse one.
    pub dense_scale: Option<usize>,
    /// The first state of the first mode.
    pub first_state: u32,
    /// The difference between one state and the next.
    pub state_step: u32,
    /// Present if the table can run in lanes.
    pub restarts: Option<Restarts>,
    /// For each mode and then each look-ahead, the start state after each kind of neighbor.
    pub starts: Vec<[u32; 6]>,
    /// The kind of neighbor that each class is, if the lexer has anchors.
    pub neighbors: Vec<u8>,
    /// The rules that states accept.
    pub candidates: Vec<Candidate>,
    /// The states from which a scan can run past a match without bound, and then fail.
    pub rescanning: Vec<u32>,
    /// The runs of the table loop.
    pub(crate) runs: Vec<u8>,
    /// What each dense row is.
    pub(crate) row_kinds: Vec<RowKind>,
    pub(crate) actions: Actions,
    pub(crate) graph: Graph,
    pub(crate) strategy: Strategy,
}

impl Tables {
    pub(crate) fn new(spec: &Spec, automata: &Automata) -> Result<Self, Box<Diagnostic>> {
        let refuse = |what: String| {
            Box::new(Diagnostic::error(
                spec.name.span(),
                format!("this lexer has more than {what}"),
            ))
        };
        let actions = Actions::new(spec);
        let (graph, candidates) = Graph::new(spec, automata, &actions);
        if actions.len().max(graph.alphabet.classes().len()) > MOST_ACTIONS_OR_CLASSES {
            return Err(refuse(format!(
                "{MOST_ACTIONS_OR_CLASSES} distinct actions or classes of characters"
            )));
        }
        if spec.backend == Backend::Match && graph.nodes.len() > MOST_DIRECT_STATES {
            let error =
                refuse(format!("{MOST_DIRECT_STATES} states, the limit of the `match` back end"));
            return Err(Box::new(error.with_help("use the back end \"auto\" or \"table\"")));
        }
        let classes = ClassMap::new(&graph.alphabet);
        let strategy = Strategy::choose(spec.backend, &graph);
        let runs = if strategy.direct { Runs::default() } else { Runs::new(&graph, &classes) };
        let rows = rows::lay_out(
            &graph,
            &runs.of_node,
            spec.modes.len(),
            strategy.lanes && classes.fits_bytes(),
        );
        let value = |node: usize| rows.first_state + node as u32 * rows.state_step;
        let rescanning =
            rescanning::rescanning_nodes(&graph, graph.parts[spec.modes.len() - 1].nodes.end);
        let kind_of = |class: &SymbolSet| Neighbor::of(class.first(), spec.encoding) as u8;
        Ok(Self {
            classes,
            starts: graph.parts.iter().map(|part| part.starts.map(value)).collect(),
            neighbors: graph
                .alphabet
                .classes()
                .iter()
                .filter(|_| graph.anchored)
                .map(kind_of)
                .collect(),
            candidates,
            rescanning: rescanning.into_iter().map(value).collect(),
            runs: if rows.dense_scale.is_some() { runs.bytes.concat() } else { Vec::new() },
            rows: rows.bytes,
            dense_scale: rows.dense_scale,
            first_state: rows.first_state,
            state_step: rows.state_step,
            restarts: rows.restarts,
            row_kinds: rows.kinds,
            actions,
            graph,
            strategy,
        })
    }

    /// The number that the tables use for a node of the graph.
    pub(crate) fn state_value(&self, node: usize) -> u32 {
        self.first_state + node as u32 * self.state_step
    }

    /// [`candidates`](Self::candidates) as the runtime reads them.
    pub fn candidate_bytes(&self) -> Vec<u8> {
        words(self.candidates.iter().enumerate().flat_map(|(index, candidate)| {
            let automaton = |id: Option<usize>| id.map_or(0, |id| id as u32);
            let next = if candidate.is_last { 0 } else { index as u32 + 2 };
            [
                candidate.action,
                candidate.before.bits().into(),
                automaton(candidate.followed_by),
                automaton(candidate.not_followed_by),
                next,
            ]
        }))
    }

    /// [`rescanning`](Self::rescanning) as the runtime reads them.
    pub fn rescanning_bytes(&self) -> Vec<u8> {
        words(self.rescanning.iter().copied())
    }
}

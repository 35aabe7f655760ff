//! The automata laid out as the runtime reads them, in the format of [`lexgen_tables`].

mod actions;
mod captures;
mod chunks;
mod class_map;
mod graph;
mod idioms;
mod markers;
mod rescanning;
mod rows;
mod runs;
mod strategy;
mod words;

use automata_engine::{Neighbor, SymbolSet};
use lexgen_tables::{RowFormat, Run, Words};

pub(crate) use actions::Actions;
pub use actions::opener;
pub use captures::CaptureTables;
use chunks::{ChunkTable, EncodedChunks};
use class_map::ClassMap;
pub(crate) use graph::{Candidate, Graph, Node, grouped};
use rows::Rows;
use runs::Runs;
pub(crate) use words::words;

use crate::{Automata, Backend, Diagnostic, EngineOptions, RuleKind, Spec};

/// Actions and classes are 16-bit numbers in the tables.
const MOST_ACTIONS_OR_CLASSES: usize = 65_000;

/// Beyond this, rustc takes minutes over direct code.
const MOST_DIRECT_STATES: usize = 20_000;

/// Only the first this many modes can have a chunk table, since the index of a table is stored in a
/// byte.
const MOST_CHUNK_TABLES: usize = 255;

/// The DFAs of every mode and look-ahead, over one set of classes.
pub struct Tables {
    classes: ClassMap,
    pub(crate) rows: Rows,
    starts: Vec<[u32; 6]>,
    neighbors: Vec<u8>,
    pub(crate) candidates: Vec<Candidate>,
    candidate_words: Vec<u8>,
    rescanning: Vec<u8>,
    runs: Vec<Run>,
    has_conditions: bool,
    has_fallback: bool,
    has_markers: bool,
    /// For each rule whose groups may be read, how to find them.
    pub captures: Vec<Option<CaptureTables>>,
    /// For each rule with trailing context, the automata of its own pattern and of the context.
    pub trailing_contexts: Vec<Option<[usize; 2]>>,
    /// The chunk table of each mode that has one.
    pub(crate) chunks: Vec<Option<ChunkTable>>,
    /// For each node, whether it has direct code. It is `None` if the lexer has no direct code at
    /// all.
    pub(crate) direct: Option<Vec<bool>>,
    pub(crate) actions: Actions,
    pub(crate) graph: Graph,
}

impl Tables {
    pub(crate) fn new(spec: &Spec, automata: &Automata) -> Result<Self, Box<Diagnostic>> {
        let rules = spec.rules.iter().zip(&automata.captures);
        let read =
            rules.map(|(rule, captures)| captures.as_ref().filter(|_| spec.may_read_groups(rule)));
        let captures = Vec::from_iter(read.map(|captures| captures.map(CaptureTables::new)));
        let tables = Self::lay_out(spec, automata, Actions::new(spec, &captures), spec.backend)?;
        Ok(Self { captures, ..tables })
    }

    /// Tables to run without generating code, in which each action is the index of its rule.
    ///
    /// # Errors
    /// If the rules are too many for that.
    pub fn by_rule(spec: &Spec, automata: &Automata) -> Result<Self, String> {
        let tables = Self::lay_out(spec, automata, Actions::by_rule(spec), Backend::Table);
        let captures =
            automata.captures.iter().map(|own| own.as_ref().map(CaptureTables::new)).collect();
        let tables = tables.map_err(|_| {
            format!("`{}` has more than {MOST_ACTIONS_OR_CLASSES} rules", spec.name)
        })?;
        Ok(Self { captures, ..tables })
    }

    fn lay_out(
        spec: &Spec,
        automata: &Automata,
        actions: Actions,
        backend: Backend,
    ) -> Result<Self, Box<Diagnostic>> {
        let refuse = |what: String| {
            Box::new(Diagnostic::error(
                spec.name.span(),
                format!("this lexer has more than {what}"),
            ))
        };
        let (graph, candidates) = Graph::new(spec, automata, &actions);
        if actions.len().max(graph.alphabet.classes().len()) > MOST_ACTIONS_OR_CLASSES {
            return Err(refuse(format!(
                "{MOST_ACTIONS_OR_CLASSES} distinct actions or classes of characters"
            )));
        }
        if backend == Backend::Match && graph.nodes.len() > MOST_DIRECT_STATES {
            let error =
                refuse(format!("{MOST_DIRECT_STATES} states, the limit of the `match` back end"));
            return Err(Box::new(error.with_help("use the back end \"auto\" or \"table\"")));
        }
        let (classes, has_fallback) = (ClassMap::new(&graph.alphabet), spec.fallback.is_some());
        let unit_actions =
            actions.plain.partition_point(|&variant| spec.variants[variant].field.is_none());
        let chunks = Vec::from_iter((0..spec.modes.len()).map(|mode| {
            let is_wanted = backend != Backend::Match && mode < MOST_CHUNK_TABLES;
            let mut rules = automata.modes[mode].rules.iter().map(|&rule| &spec.rules[rule]);
            let takes_unmatched =
                has_fallback || rules.any(|rule| rule.kind == RuleKind::Otherwise);
            let table = is_wanted.then(|| ChunkTable::new(&graph, mode, takes_unmatched))??;
            let is_slower = backend == Backend::Auto
                && strategy::gains_by_direct_code(&graph, mode, &table, unit_actions);
            (!is_slower).then_some(table)
        }));
        let has_markers = candidates.iter().any(|candidate| candidate.is_in_marker);
        let marker_nodes = markers::marker_nodes(&graph, &candidates);
        let direct = strategy::direct_nodes(backend, &graph, &chunks, &marker_nodes);
        let mode_nodes = graph.parts[spec.modes.len() - 1].nodes.end;
        let is_all_direct =
            direct.as_ref().is_some_and(|nodes| !nodes[..mode_nodes].contains(&false));
        let runs = if is_all_direct { Runs::default() } else { Runs::new(&graph, &classes) };
        // A lexer with both chunks and direct code seldom reads the transition table.
        let is_cold = direct.is_some() && chunks.iter().any(Option::is_some);
        let rows = Rows::new(&graph, &runs.of_node, is_cold);
        let rescanning = rescanning::rescanning_nodes(&graph, mode_nodes, has_fallback);
        let kind_of = |class: &SymbolSet| Neighbor::of(class.first(), spec.encoding()) as u8;
        let anchored_classes = graph.alphabet.classes().iter().filter(|_| graph.anchored);
        Ok(Self {
            classes,
            starts: graph
                .parts
                .iter()
                .map(|part| part.starts.map(|node| rows.state(node)))
                .collect(),
            neighbors: anchored_classes.map(kind_of).collect(),
            candidate_words: words(candidates.iter().flat_map(|one| one.stored.to_words())),
            has_conditions: !candidates.iter().all(|one| one.stored.is_unconditional()),
            candidates,
            rescanning: words(rescanning.into_iter().map(|node| rows.state(node))),
            runs: if rows.format == RowFormat::Sparse { Vec::new() } else { runs.runs },
            rows,
            has_fallback,
            has_markers,
            captures: Vec::new(),
            trailing_contexts: (automata.rules.iter())
                .map(|facts| Some(facts.trailing_context?.map(|id| automata.modes.len() + id)))
                .collect(),
            chunks,
            direct,
            actions,
            graph,
        })
    }

    /// The tables as the runtime reads them, without the chunk tables.
    pub fn view(&self) -> lexgen_tables::Tables<'_> {
        let Rows { bytes, format, step } = &self.rows;
        lexgen_tables::Tables {
            classes: self.classes.view(),
            rows: lexgen_tables::Rows { bytes, format: *format, step: *step },
            starts: &self.starts,
            neighbors: &self.neighbors,
            candidates: Words(&self.candidate_words),
            rescanning: Words(&self.rescanning),
            runs: &self.runs,
            chunks: &[],
            chunks_of_mode: &[],
            has_conditions: self.has_conditions,
            has_fallback: self.has_fallback,
            has_markers: self.has_markers,
        }
    }

    /// Calls `read` with the [`view`](Self::view) and its chunk tables.
    pub fn with_chunks<R>(&self, read: impl FnOnce(&lexgen_tables::Tables<'_>) -> R) -> R {
        let (mut encoded, mut of_mode) = (Vec::new(), Vec::new());
        for table in &self.chunks {
            of_mode.push(if table.is_some() { encoded.len() as u8 } else { u8::MAX });
            encoded.extend(table.iter().map(ChunkTable::encode));
        }
        let chunks = Vec::from_iter(encoded.iter().map(EncodedChunks::view));
        let chunks_of_mode = if chunks.is_empty() { &[] } else { &of_mode[..] };
        read(&lexgen_tables::Tables { chunks: &chunks, chunks_of_mode, ..self.view() })
    }

    /// Whether `mode` has a chunk table.
    pub fn has_chunks(&self, mode: usize) -> bool {
        self.chunks[mode].is_some()
    }
}

//! The DFAs of all modes and look-aheads as one graph over one alphabet. Both back ends start here.

use std::collections::HashMap;
use std::ops::Range;

use automata_engine::{Accept, Alphabet, Dfa, Encoding, Neighbor, NeighborSet, SymbolSet, sort};
use lexgen_tables::action::DEFER;

use super::actions::Actions;
use crate::{Automata, EngineOptions, Spec};

pub(crate) struct Graph {
    /// Every symbol is in a class. If there are anchors, they cannot tell the symbols of a class
    /// apart.
    pub(crate) alphabet: Alphabet,
    pub(crate) anchored: bool,
    pub(crate) nodes: Vec<Node>,
    /// The modes, then the look-aheads.
    pub(crate) parts: Vec<Part>,
}

/// One of the DFAs. Its states are consecutive nodes, in the DFA's own order. Look-aheads that
/// differ only in their start states share their nodes.
pub(crate) struct Part {
    pub(crate) nodes: Range<usize>,
    pub(crate) starts: [usize; 6],
    /// For each of the DFA's own classes, the classes of the graph that make it up.
    pub(crate) classes: Vec<Vec<usize>>,
}

impl Part {
    fn new(dfa: &Dfa, nodes: Range<usize>, classes: Vec<Vec<usize>>) -> Self {
        let starts = Neighbor::ALL.map(|kind| nodes.start + dfa.start_after(kind).index());
        Self { nodes, starts, classes }
    }
}

pub(crate) struct Node {
    /// Classes and targets, in no particular order.
    pub(crate) moves: Vec<(u32, u32)>,
    /// The action if the scan stops here, or `DEFER` if that depends on more.
    pub(crate) stop: u32,
    /// The index of its first candidate.
    pub(crate) candidates: Option<usize>,
    /// Whether it accepts some rule whatever follows. Which rule wins may still depend on what
    /// follows.
    pub(crate) always_matches: bool,
}

/// A rule that a state accepts if its conditions hold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Candidate {
    /// The index in [`Spec::rules`], or `None` in a look-ahead.
    pub(crate) rule: Option<usize>,
    pub(crate) before: NeighborSet,
    /// Whether its look-ahead is the rest of a marker.
    pub(crate) is_in_marker: bool,
    pub(crate) stored: lexgen_tables::Candidate,
}

impl Graph {
    pub(super) fn new(
        spec: &Spec,
        automata: &Automata,
        actions: &Actions,
    ) -> (Self, Vec<Candidate>) {
        let dfas: Vec<&Dfa> =
            automata.modes.iter().map(|mode| &mode.minimal).chain(&automata.look_aheads).collect();
        let mut distinctions: Vec<_> = dfas.iter().flat_map(|dfa| distinctions(dfa)).collect();
        sort(&mut distinctions);
        distinctions.dedup();
        let mut extra_sets: Vec<_> =
            distinctions.iter().map(|set| set.deciding_symbols(spec.encoding())).collect();
        extra_sets.push(spec.encoding().all());
        let sets: Vec<&SymbolSet> =
            dfas.iter().flat_map(|dfa| dfa.alphabet().classes()).chain(&extra_sets).collect();
        let (alphabet, members) = Alphabet::partition(&sets, spec.encoding());
        let mut members =
            members.iter().map(|classes| Vec::from_iter(classes.iter().map(|class| class.index())));

        let mut graph = Self {
            alphabet,
            anchored: !distinctions.is_empty(),
            nodes: Vec::new(),
            parts: Vec::new(),
        };
        let mut candidates = Vec::new();
        for (index, dfa) in dfas.iter().copied().enumerate() {
            let candidate = |accept: &Accept| {
                let rule = automata.modes.get(index).map(|mode| mode.rules[accept.rule.index()]);
                let facts = rule.map(|rule| automata.rules[rule]);
                let forbidden =
                    automata.modes.get(index).and_then(|mode| mode.forbidden[accept.rule.index()]);
                let part = |look_ahead: Option<usize>| {
                    look_ahead.map_or(0, |id| automata.modes.len() + id)
                };
                let stored = lexgen_tables::Candidate {
                    action: rule.map_or(DEFER, |rule| actions.of_rule[rule]),
                    before: accept.before.bits().into(),
                    followed_by: part(facts.and_then(|facts| facts.followed_by)),
                    not_followed_by: part(forbidden),
                    is_last: false,
                };
                let is_in_marker = forbidden != facts.and_then(|facts| facts.not_followed_by);
                Candidate { rule, before: accept.before, is_in_marker, stored }
            };
            let classes = members.by_ref().take(dfa.alphabet().classes().len()).collect();
            if index > automata.modes.len() && dfa.shares_states_with(dfas[index - 1]) {
                let nodes = graph.parts[index - 1].nodes.clone();
                graph.parts.push(Part::new(dfa, nodes, classes));
            } else {
                graph.add_part(dfa, classes, &mut candidates, candidate);
            }
        }
        (graph, candidates)
    }

    fn add_part(
        &mut self,
        dfa: &Dfa,
        classes: Vec<Vec<usize>>,
        candidates: &mut Vec<Candidate>,
        candidate: impl Fn(&Accept) -> Candidate,
    ) {
        let first = self.nodes.len();
        let mut known = HashMap::new();
        for state in dfa.states() {
            let accepts = dfa.accepts(state);
            let own = known.entry(accepts).or_insert_with(|| {
                candidates.extend(accepts.iter().map(&candidate));
                if let Some(last) = candidates.last_mut() {
                    last.stored.is_last = true;
                }
                candidates.len() - accepts.len()..candidates.len()
            });
            let (first_candidate, own) = (own.start, &candidates[own.clone()]);
            let mut moves = Vec::with_capacity(dfa.moves(state).len());
            for step in dfa.moves(state) {
                for &class in &classes[step.class.index()] {
                    moves.push((class as u32, (first + step.target.index()) as u32));
                }
            }
            self.nodes.push(Node {
                moves,
                stop: own
                    .first()
                    .filter(|best| best.stored.is_unconditional())
                    .map_or(DEFER, |best| best.stored.action),
                candidates: (!own.is_empty()).then_some(first_candidate),
                always_matches: own.iter().any(|one| one.stored.is_unconditional()),
            });
        }
        self.parts.push(Part::new(dfa, first..self.nodes.len(), classes));
    }

    /// The classes that hold a character of more than one byte.
    pub(crate) fn wide_classes(&self) -> impl Iterator<Item = usize> {
        let utf8 = self.alphabet.encoding() == Encoding::Chars;
        let is_wide = move |set: &SymbolSet| utf8 && set.ranges().any(|range| *range.end() >= 0x80);
        self.alphabet
            .classes()
            .iter()
            .enumerate()
            .filter_map(move |(class, set)| is_wide(set).then_some(class))
    }

    /// The target of `node` on each class.
    pub(crate) fn targets(&self, node: usize) -> Vec<Option<usize>> {
        let mut targets = vec![None; self.alphabet.classes().len()];
        for &(class, target) in &self.nodes[node].moves {
            targets[class as usize] = Some(target as usize);
        }
        targets
    }
}

/// The sets of neighbors that the runtime must recognise to run `dfa`.
fn distinctions(dfa: &Dfa) -> impl Iterator<Item = NeighborSet> {
    let starts = Neighbor::ALL
        .map(|one| NeighborSet::matching(|other| dfa.start_after(one) == dfa.start_after(other)));
    let accepts = dfa.states().flat_map(|state| dfa.accepts(state)).map(|accept| accept.before);
    starts.into_iter().chain(accepts).filter(|&set| set != NeighborSet::ALL)
}

/// Groups pairs of a target and a class by their target. The targets ascend, and so do the classes
/// of each.
pub(crate) fn grouped(mut moves: Vec<(usize, usize)>) -> Vec<(usize, Vec<usize>)> {
    sort(&mut moves);
    let group = |moves: &[(usize, usize)]| (moves[0].0, moves.iter().map(|step| step.1).collect());
    moves.chunk_by(|a, b| a.0 == b.0).map(group).collect()
}

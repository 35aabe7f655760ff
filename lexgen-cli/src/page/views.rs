//! What a page draws of an automaton.
//!
//! A large lexer is a start state with many branches, most of which can fall into a few common
//! states such as "identifier". Drawn as one graph that is a hairball. So edges into common states
//! become stubs, and each branch is a cluster with its own copy of the start state.

use std::collections::{BTreeMap, BTreeSet, HashMap};

use automata_engine::Edge;
use automata_engine::layout::{self, Link, Node};
use serde_json::{Value, json};

use super::shapes::{Caption, Shapes, Sketch, label_size};

/// Up to this many states, the diagram of a lexer is one graph with no stubs.
const SMALL_LEXER: usize = 12;

/// A rule that more states than this accept is named at the first of them only.
const COMMON_RULE: usize = 7;

/// The rules get diagrams until these have visited this many states and edges in all.
const NARROWING_ALLOWANCE: usize = 500_000;

const TIGHT_GAP: u8 = 8;
const WIDE_GAP: u8 = 18;

pub(super) struct Views<'a> {
    /// For each state.
    leaving: Vec<Vec<Link>>,
    captions: &'a [Caption],
    starts: &'a [usize],
    is_lexer: bool,
}

impl<'a> Views<'a> {
    pub(super) fn new(
        edges: &[Edge],
        captions: &'a [Caption],
        starts: &'a [usize],
        is_lexer: bool,
    ) -> Self {
        let mut leaving = vec![Vec::new(); captions.len()];
        for edge in edges {
            let (from, to) = (edge.from.index(), edge.to.index());
            leaving[from].push(Link { from, to, label: label_size(&edge.label), is_stub: false });
        }
        Self { leaving, captions, starts, is_lexer }
    }

    pub(super) fn whole(&self, shapes: &mut Shapes) -> Value {
        self.view(&Vec::from_iter(0..self.captions.len()), shapes)
    }

    /// For each rule, the view of the states on the way to its `acceptors`.
    pub(super) fn narrowed(
        &self,
        acceptors: &BTreeMap<usize, Vec<usize>>,
        shapes: &mut Shapes,
    ) -> Value {
        let mut sources = vec![Vec::new(); self.captions.len()];
        self.leaving.iter().flatten().for_each(|link| sources[link.to].push(link.from));
        let (mut views, mut work) = (serde_json::Map::new(), 0);
        for (rule, accepting) in acceptors {
            let (mut found, mut pending) = (BTreeSet::new(), accepting.clone());
            while let Some(state) = pending.pop() {
                work += 1;
                if found.insert(state) {
                    pending.extend(&sources[state]);
                }
            }
            if work > NARROWING_ALLOWANCE {
                break;
            }
            views.insert(rule.to_string(), self.view(&Vec::from_iter(found), shapes));
        }
        views.into()
    }

    /// A list of clusters.
    fn view(&self, states: &[usize], shapes: &mut Shapes) -> Value {
        let (states, mut links) = layout::excerpt(states, |state| &self.leaving[state]);
        let small = if self.is_lexer { SMALL_LEXER } else { layout::MOST_WITHOUT_STUBS };
        if states.len() > small {
            layout::make_stubs(&mut links);
        }
        let mut by_rules: HashMap<&str, Vec<usize>> = HashMap::new();
        for &state in states {
            by_rules.entry(&self.captions[state].rules).or_default().push(state);
        }
        let is_named = |state: usize| {
            let rules = self.captions[state].rules.as_str();
            let is_common = states.len() > small && by_rules[rules].len() > COMMON_RULE;
            !rules.is_empty() && (!is_common || by_rules[rules][0] == state)
        };
        let splits = self.is_lexer && states.len() > small && !links.is_empty();
        if !splits {
            let whole = self.cluster(states, links, &is_named, WIDE_GAP, shapes);
            return if states.is_empty() { json!([]) } else { json!([whole]) };
        }
        let branches = self.branches(links).into_iter();
        branches.map(|links| self.cluster(&[], links, &is_named, TIGHT_GAP, shapes)).collect()
    }

    /// Groups the links by the branch that they are in. Start states join no branches.
    fn branches(&self, links: Vec<Link>) -> Vec<Vec<Link>> {
        let mut parents = HashMap::new();
        let root = |parents: &HashMap<usize, usize>, state| {
            std::iter::successors(Some(state), |state| parents.get(state).copied())
                .last()
                .unwrap_or(state)
        };
        let is_start = |state| self.starts.contains(&state);
        for link in
            links.iter().filter(|link| !link.is_stub && !is_start(link.from) && !is_start(link.to))
        {
            let (from, to) = (root(&parents, link.from), root(&parents, link.to));
            parents.extend((from != to).then_some((from.max(to), from.min(to))));
        }
        let mut branches: BTreeMap<usize, Vec<Link>> = BTreeMap::new();
        for link in links {
            let inner = if is_start(link.from) && !link.is_stub { link.to } else { link.from };
            branches.entry(root(&parents, inner)).or_default().push(link);
        }
        branches.into_values().collect()
    }

    /// The index of a shape, and the states that its numbers stand for.
    fn cluster(
        &self,
        states: &[usize],
        mut links: Vec<Link>,
        is_named: &dyn Fn(usize) -> bool,
        gap: u8,
        shapes: &mut Shapes,
    ) -> Value {
        let ends = links
            .iter()
            .flat_map(|link| [link.from, if link.is_stub { link.from } else { link.to }]);
        let mut members = Vec::from_iter(BTreeSet::from_iter(ends.chain(states.iter().copied())));
        let named = Vec::from_iter(members.iter().map(|&state| is_named(state)));
        let nodes = Vec::from_iter(members.iter().zip(&named).map(|(state, &is_named)| Node {
            size: self.captions[*state].size(is_named),
            is_start: self.starts.contains(state),
        }));
        let mut numbers: HashMap<_, _> = members.iter().copied().zip(0..).collect();
        for end in links.iter_mut().flat_map(|link| [&mut link.from, &mut link.to]) {
            *end = *numbers.entry(*end).or_insert_with_key(|&state| {
                members.push(state);
                members.len() - 1
            });
        }
        json!([shapes.index_of(Sketch { nodes, named, links, gap }), members])
    }
}

//! An automaton whose moves are labelled with terms.

use std::collections::{BTreeMap, BTreeSet};

use super::terms::{LAMBDA, NOTHING, Term, Terms};
use crate::support::names::distinct;
use crate::toolkit::alphabet::symbols_of;
use crate::toolkit::kit::Budget;
use crate::toolkit::{Error, Notation};
use crate::{ClassId, Nfa, StateId};

/// The automaton's states come first, then a source and a sink that have no edges yet.
pub(super) struct Graph {
    pub(super) terms: Terms,
    pub(super) names: Vec<String>,
    pub(super) start: usize,
    pub(super) accepting: Vec<usize>,
    pub(super) source: usize,
    pub(super) sink: usize,
    out: Vec<BTreeMap<usize, Term>>,
    into: Vec<BTreeSet<usize>>,
}

impl Graph {
    pub(super) fn new(nfa: &Nfa, mut names: Vec<String>, budget: Budget) -> Result<Self, Error> {
        let count = nfa.state_count();
        names.extend(["start", "end"].map(String::from));
        let accepting = nfa.states().filter(|&state| nfa.accept(state).is_some());
        let mut graph = Self {
            terms: Terms::new(nfa.alphabet().encoding(), budget),
            names: distinct(names),
            start: nfa.start().index(),
            accepting: accepting.map(StateId::index).collect(),
            source: count,
            sink: count + 1,
            out: vec![BTreeMap::new(); count + 2],
            into: vec![BTreeSet::new(); count + 2],
        };
        for from in nfa.states() {
            let mut classes_to: BTreeMap<StateId, Vec<ClassId>> = BTreeMap::new();
            for (classes, to) in nfa.moves(from) {
                classes_to.entry(to).or_default().extend(classes);
            }
            for (to, classes) in classes_to {
                let class = graph.terms.class(symbols_of(nfa, classes));
                graph.add(from.index(), class, to.index())?;
            }
            for to in nfa.lambda_moves(from) {
                graph.add(from.index(), LAMBDA, to.index())?;
            }
        }
        Ok(graph)
    }

    /// The automaton's own states.
    pub(super) fn states(&self) -> std::ops::Range<usize> {
        0..self.source
    }

    pub(super) fn edge(&self, from: usize, to: usize) -> Term {
        self.out[from].get(&to).copied().unwrap_or(NOTHING)
    }

    pub(super) fn successors(&self, from: usize) -> Vec<(usize, Term)> {
        self.out[from].iter().map(|(&to, &term)| (to, term)).collect()
    }

    pub(super) fn predecessors(&self, to: usize) -> Vec<usize> {
        self.into[to].iter().copied().collect()
    }

    pub(super) fn set(&mut self, from: usize, term: Term, to: usize) -> Result<(), Error> {
        if self.terms.checked(term)? != NOTHING {
            self.out[from].insert(to, term);
            self.into[to].insert(from);
        }
        Ok(())
    }

    /// Joins `term` to the label of an edge.
    pub(super) fn add(&mut self, from: usize, term: Term, to: usize) -> Result<(), Error> {
        self.terms.work += 10;
        let joined = self.terms.union(self.edge(from, to), term);
        self.set(from, joined, to)
    }

    pub(super) fn take(&mut self, from: usize, to: usize) -> Term {
        self.into[to].remove(&from);
        self.out[from].remove(&to).unwrap_or(NOTHING)
    }

    pub(super) fn join_accepting_to_sink(&mut self) -> Result<(), Error> {
        self.accepting.clone().into_iter().try_for_each(|state| self.add(state, LAMBDA, self.sink))
    }

    /// Replaces the loop on `state` by its star in front of every other edge out. Gives the loop.
    pub(super) fn resolve_loop(&mut self, state: usize) -> Result<Term, Error> {
        let own = self.take(state, state);
        let star = self.terms.star(own);
        for (to, term) in self.successors(state) {
            let term = self.terms.concat(star, term);
            self.set(state, term, to)?;
        }
        Ok(own)
    }

    /// Adds an edge for each way from `from` that enters `through` by `entry` and leaves it again.
    pub(super) fn add_paths(
        &mut self,
        from: usize,
        entry: Term,
        through: usize,
    ) -> Result<(), Error> {
        for (to, exit) in self.successors(through) {
            let path = self.terms.concat(entry, exit);
            self.add(from, path, to)?;
        }
        Ok(())
    }

    /// Removes `state`, which has no loop, and leads its predecessors past it.
    pub(super) fn bypass(&mut self, state: usize) -> Result<(), Error> {
        for from in self.predecessors(state) {
            let entry = self.take(from, state);
            self.add_paths(from, entry, state)?;
        }
        self.remove_edges_from(state);
        Ok(())
    }

    pub(super) fn remove_edges_from(&mut self, state: usize) {
        for to in std::mem::take(&mut self.out[state]).into_keys() {
            self.into[to].remove(&state);
        }
    }

    pub(super) fn text(&self, term: Term) -> String {
        self.terms.print(term, Notation::Textbook)
    }

    /// Calls `remove` on each of `states`, always the one whose removal copies the fewest symbols.
    pub(super) fn remove_cheapest_first(
        &mut self,
        states: impl Iterator<Item = usize>,
        mut remove: impl FnMut(&mut Self, usize) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut costs: BTreeMap<_, _> = states.map(|state| (state, self.cost(state))).collect();
        let mut queue: BTreeSet<_> = costs.iter().map(|(&state, &cost)| (cost, state)).collect();
        while let Some((_, state)) = queue.pop_first() {
            costs.remove(&state);
            let neighbors: Vec<_> =
                self.out[state].keys().chain(&self.into[state]).copied().collect();
            remove(self, state)?;
            for neighbor in neighbors {
                if let Some(cost) = costs.get_mut(&neighbor) {
                    queue.remove(&(*cost, neighbor));
                    *cost = self.cost(neighbor);
                    queue.insert((*cost, neighbor));
                }
            }
        }
        Ok(())
    }

    /// The symbols that removing `state` adds, then those that it touches. The second keeps the
    /// pieces of a long chain about equal, and so the work near linear.
    fn cost(&mut self, state: usize) -> (usize, usize) {
        /// The cost of a busier state is not worth working out after each change beside it.
        const MOST_EDGES: usize = 64;
        let (ins, outs) = (self.into[state].len(), self.out[state].len());
        if ins + outs > MOST_EDGES {
            return (usize::MAX, ins * outs);
        }
        self.terms.work += ins + outs;
        let length = |from, to| self.terms.length(self.edge(from, to)) + 1;
        let own = usize::from(self.into[state].contains(&state));
        let others = |other: &&usize| **other != state;
        let entering: usize =
            self.into[state].iter().filter(others).map(|&from| length(from, state)).sum();
        let leaving: usize =
            self.out[state].keys().filter(others).map(|&to| length(state, to)).sum();
        let (ins, outs) = (ins - own, outs - own);
        let copies = entering * outs.saturating_sub(1)
            + leaving * ins.saturating_sub(1)
            + own * length(state, state) * (ins * outs).saturating_sub(1);
        (copies, entering + leaving)
    }
}

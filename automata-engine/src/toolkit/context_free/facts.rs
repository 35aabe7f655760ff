//! What each variable of a grammar can derive, found in about linear time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::Grammar;
use crate::grammar::productions::{Item, Production};
use crate::support::graph::Graph;

/// How a variable derives a shortest word, in the fewest steps.
#[derive(Clone, Copy)]
pub(super) struct Shortest {
    /// It saturates, as does `steps`.
    pub(super) length: usize,
    pub(super) steps: usize,
    /// Each of its variables was settled earlier.
    pub(super) production: usize,
}

pub(super) struct Facts<'g> {
    grammar: &'g Grammar,
    /// `None` for a variable that generates nothing.
    pub(super) shortest: Vec<Option<Shortest>>,
    /// The generating variables, in the order in which they were found.
    pub(super) order: Vec<usize>,
}

impl<'g> Facts<'g> {
    /// Knuth's form of Dijkstra's search: a production is offered once all its variables are settled.
    pub(super) fn of(grammar: &'g Grammar) -> Self {
        let productions = &grammar.productions;
        let uses = productions
            .iter()
            .enumerate()
            .flat_map(|(index, p)| p.variables().map(move |v| (v, index)));
        let users = Graph::new(grammar.variables.len(), uses);
        // For each production: its unsettled variables, and the length and the steps of the others.
        let mut sums = Vec::from_iter(productions.iter().map(|production| {
            let open = production.variables().count();
            (open, production.body.len() - open, 1_usize)
        }));
        let ready = sums.iter().zip(0..).filter(|(sum, _)| sum.0 == 0);
        let mut offers =
            BinaryHeap::from_iter(ready.map(|(sum, index)| Reverse((sum.1, sum.2, index))));
        let mut facts =
            Self { grammar, shortest: vec![None; grammar.variables.len()], order: Vec::new() };
        while let Some(Reverse((length, steps, production))) = offers.pop() {
            let Production { head, .. } = productions[production];
            if facts.shortest[head].is_some() {
                continue;
            }
            facts.shortest[head] = Some(Shortest { length, steps, production });
            facts.order.push(head);
            for &user in users.targets(head) {
                let sum = &mut sums[user];
                *sum = (sum.0 - 1, sum.1.saturating_add(length), sum.2.saturating_add(steps));
                offers.extend((sum.0 == 0).then_some(Reverse((sum.1, sum.2, user))));
            }
        }
        facts
    }

    pub(super) fn generates(&self, variable: usize) -> bool {
        self.shortest[variable].is_some()
    }

    pub(super) fn is_nullable(&self, item: Item) -> bool {
        item.variable()
            .and_then(|variable| self.shortest[variable])
            .is_some_and(|way| way.length == 0)
    }

    /// The productions that derive some word, with their indices.
    pub(super) fn generating(&self) -> impl Iterator<Item = (usize, &'g Production)> + Clone {
        let all = self.grammar.productions.iter().enumerate();
        all.filter(|(_, production)| {
            production.variables().all(|variable| self.generates(variable))
        })
    }

    /// From each head to the variables in its generating productions.
    pub(super) fn edges(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        self.generating()
            .flat_map(|(_, production)| production.variables().map(|v| (production.head, v)))
    }

    /// For each variable, whether the start reaches it by generating productions.
    pub(super) fn reachable(&self) -> Vec<bool> {
        Graph::new(self.shortest.len(), self.edges()).reached([self.grammar.start])
    }

    /// For each variable, whether it derives a word other than λ.
    pub(super) fn solid(&self) -> Vec<bool> {
        let with_terminal = self.generating().filter(|(_, p)| p.variables().count() < p.body.len());
        let heads =
            Graph::new(self.shortest.len(), self.edges().map(|(head, variable)| (variable, head)));
        heads.reached(with_terminal.map(|(_, production)| production.head))
    }
}

//! A grammar with bodies of at most two parts, which has the same trees.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use crate::grammar::productions::Item;
use crate::support::graph::Graph;
use crate::toolkit::context_free::Grammar;
use crate::toolkit::context_free::facts::Facts;

/// Its head and its parts are *nodes*: the variables, then the terminals, then the tails of bodies.
pub(super) struct Rule {
    pub(super) head: usize,
    pub(super) parts: [Option<usize>; 2],
    /// The production that it begins, unless it is for a tail.
    pub(super) production: Option<usize>,
}

pub(super) struct Rules {
    pub(super) all: Vec<Rule>,
    pub(super) first_terminal: usize,
    /// From each node to the rules that have it as a part.
    pub(super) users: Graph,
    /// For each node, the fewest symbols around it in a word, or `usize::MAX` if it is useless.
    pub(super) contexts: Vec<usize>,
}

impl Rules {
    pub(super) fn of(grammar: &Grammar) -> Self {
        let (facts, first_terminal) = (Facts::of(grammar), grammar.variables.len());
        let mut lengths = Vec::from_iter(
            facts.shortest.iter().map(|way| way.map_or(usize::MAX, |way| way.length)),
        );
        lengths.resize(first_terminal + grammar.terminals.sets.len(), 1);
        let node = |item: &Item| match *item {
            Item::Variable(variable) => variable,
            Item::Terminal(terminal) => first_terminal + terminal,
        };
        let mut all = Vec::new();
        for (index, production) in facts.generating() {
            let mut nodes = Vec::from_iter(production.body.iter().map(node));
            while let [_, .., left, right] = nodes[..] {
                all.push(Rule {
                    head: lengths.len(),
                    parts: [Some(left), Some(right)],
                    production: None,
                });
                nodes.splice(nodes.len() - 2.., [lengths.len()]);
                lengths.push(lengths[left].saturating_add(lengths[right]));
            }
            all.push(Rule {
                head: production.head,
                parts: [0, 1].map(|part| nodes.get(part).copied()),
                production: Some(index),
            });
        }
        let uses = all.iter().zip(0..).flat_map(|(rule, index)| {
            rule.parts.into_iter().flatten().map(move |part| (part, index))
        });
        Self {
            users: Graph::new(lengths.len(), uses),
            contexts: contexts(&all, &lengths, grammar.start),
            all,
            first_terminal,
        }
    }
}

/// Dijkstra's search from the start, where going into one part costs the length of the other.
fn contexts(rules: &[Rule], lengths: &[usize], start: usize) -> Vec<usize> {
    let by_head = Graph::new(lengths.len(), rules.iter().map(|rule| rule.head).zip(0..));
    let (mut contexts, mut offers) =
        (vec![usize::MAX; lengths.len()], BinaryHeap::from([Reverse((0, start))]));
    while let Some(Reverse((context, node))) = offers.pop() {
        if context >= contexts[node] {
            continue;
        }
        contexts[node] = context;
        for [left, right] in by_head.targets(node).iter().map(|&rule| rules[rule].parts) {
            for (part, other) in [(left, right), (right, left)] {
                let around = context.saturating_add(other.map_or(0, |other| lengths[other]));
                offers.extend(part.map(|part| Reverse((around, part))));
            }
        }
    }
    contexts
}

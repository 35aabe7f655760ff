//! A grammar as the parser reads it: every place in every body has a number, its *dot*.

use crate::grammar::productions::Item;
use crate::support::graph::Graph;
use crate::toolkit::context_free::Grammar;
use crate::toolkit::context_free::facts::Facts;

/// What stands after a dot.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Next {
    Terminal(u32),
    Variable(u32),
    End,
}

#[derive(Clone, Copy)]
pub(super) struct Dot {
    pub(super) next: Next,
    pub(super) head: u32,
    pub(super) production: u32,
    /// Whether what is left of the body derives λ and nothing else.
    pub(super) is_last: bool,
}

/// The dots before and after the start variable, in a production of their own.
pub(super) const BEFORE_START: u32 = 0;
pub(super) const AFTER_START: u32 = 1;

pub(super) struct Dotted {
    pub(super) dots: Vec<Dot>,
    /// From each variable to the first dots of its productions.
    pub(super) firsts: Graph,
    /// For each nullable variable, the production that derives λ in the fewest steps.
    pub(super) to_lambda: Vec<Option<usize>>,
}

impl Dotted {
    /// Leaves out the productions that generate nothing, so that whatever the parser has read can be
    /// continued to a word.
    pub(super) fn of(grammar: &Grammar) -> Self {
        let facts = Facts::of(grammar);
        let (solid, count) = (facts.solid(), grammar.variables.len());
        let (mut dots, mut firsts) = (Vec::new(), Vec::new());
        let whole = [Item::Variable(grammar.start)];
        let productions = facts
            .generating()
            .map(|(index, production)| (index, production.head, &production.body[..]));
        for (production, head, body) in [(0, count, &whole[..])].into_iter().chain(productions) {
            firsts.push((head, dots.len()));
            let last = body
                .iter()
                .rposition(|item| item.variable().is_none_or(|variable| solid[variable]));
            let nexts = body.iter().map(|item| match *item {
                Item::Terminal(terminal) => Next::Terminal(terminal as u32),
                Item::Variable(variable) => Next::Variable(variable as u32),
            });
            dots.extend(nexts.chain([Next::End]).enumerate().map(|(place, next)| Dot {
                next,
                head: head as u32,
                production: production as u32,
                is_last: last.is_none_or(|last| place > last),
            }));
        }
        let to_lambda = facts
            .shortest
            .iter()
            .map(|way| way.filter(|way| way.length == 0).map(|way| way.production));
        Self { dots, firsts: Graph::new(count + 1, firsts), to_lambda: to_lambda.collect() }
    }
}

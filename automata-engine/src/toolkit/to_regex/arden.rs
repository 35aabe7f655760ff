//! Solving the equations of an automaton by Arden's lemma.
//!
//! The edges out of a state are the terms of its equation, and an edge to the sink is the constant.

use super::graph::Graph;
use super::print::Binding;
use super::terms::{LAMBDA, NOTHING, Term};
use crate::toolkit::steps::Steps;
use crate::toolkit::{Error, Notation};

pub(super) fn solve(graph: &mut Graph, mut steps: Option<&mut Steps>) -> Result<Term, Error> {
    graph.join_accepting_to_sink()?;
    if let Some(steps) = &mut steps {
        steps.heading("Arden's lemma")?;
        steps.paragraph(
            "X(q) stands for the words accepted from state q. By Arden's lemma, the least solution \
             of X = AX + B is X = A*B.",
        )?;
        steps.code(graph.states().map(|state| equation(graph, state)))?;
    }
    let start = graph.start;
    graph.remove_cheapest_first(
        graph.states().filter(|&state| state != start),
        |graph, state| {
            apply_lemma(graph, state, steps.as_deref_mut())?;
            let users = graph.predecessors(state);
            graph.bypass(state)?;
            let Some(steps) = &mut steps else { return Ok(()) };
            steps.paragraph(&format!("Substitute X({}):", graph.names[state]))?;
            steps.code(users.into_iter().map(|user| equation(graph, user)))
        },
    )?;
    apply_lemma(graph, start, steps)?;
    Ok(graph.edge(start, graph.sink))
}

fn apply_lemma(graph: &mut Graph, state: usize, steps: Option<&mut Steps>) -> Result<(), Error> {
    let own = graph.resolve_loop(state)?;
    let Some(steps) = steps.filter(|_| own != NOTHING) else { return Ok(()) };
    let (name, own) = (&graph.names[state], graph.text(own));
    steps.paragraph(&format!("Apply the lemma to X({name}), with A = {own}:"))?;
    steps.code([equation(graph, state)])
}

fn equation(graph: &Graph, state: usize) -> String {
    let summand = |(to, term)| match term {
        _ if to == graph.sink => graph.text(term),
        LAMBDA => format!("X({})", graph.names[to]),
        _ => {
            let factor = graph.terms.print_at(term, Notation::Textbook, Binding::Concat);
            format!("{factor} X({})", graph.names[to])
        }
    };
    let summands: Vec<_> = graph.successors(state).into_iter().map(summand).collect();
    let sum = if summands.is_empty() { graph.text(NOTHING) } else { summands.join(" + ") };
    format!("X({}) = {sum}", graph.names[state])
}

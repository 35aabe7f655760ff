//! State elimination.

use super::graph::Graph;
use super::terms::{LAMBDA, NOTHING, Term};
use crate::toolkit::Error;
use crate::toolkit::steps::Steps;

pub(super) fn solve(graph: &mut Graph, mut steps: Option<&mut Steps>) -> Result<Term, Error> {
    graph.add(graph.source, LAMBDA, graph.start)?;
    graph.join_accepting_to_sink()?;
    if let Some(steps) = &mut steps {
        steps.heading("State elimination")?;
        steps.paragraph(&format!(
            "Two new states, {} and {}, are joined to the old start and accepting states by λ. When \
             a state is eliminated, each way in, round its loop and out again is added to the label \
             of a direct move.",
            graph.names[graph.source], graph.names[graph.sink]
        ))?;
        let from = [graph.source].into_iter().chain(graph.states());
        let edges =
            from.flat_map(|from| graph.successors(from).into_iter().map(move |(to, _)| (from, to)));
        show_edges(graph, steps, edges)?;
    }
    graph.remove_cheapest_first(graph.states(), |graph, state| {
        let own = graph.resolve_loop(state)?;
        let Some(steps) = &mut steps else { return graph.bypass(state) };
        let (sources, targets) = (graph.predecessors(state), graph.successors(state));
        graph.bypass(state)?;
        let looping = match own {
            NOTHING => String::new(),
            own => format!(", whose loop is {}", graph.text(own)),
        };
        steps.paragraph(&format!("Eliminate {}{looping}:", graph.names[state]))?;
        let edges = sources.iter().flat_map(|&from| targets.iter().map(move |&(to, _)| (from, to)));
        show_edges(graph, steps, edges)
    })?;
    Ok(graph.edge(graph.source, graph.sink))
}

fn show_edges(
    graph: &Graph,
    steps: &mut Steps,
    edges: impl Iterator<Item = (usize, usize)>,
) -> Result<(), Error> {
    let line = |(from, to): (usize, usize)| {
        format!("{} → {}: {}", graph.names[from], graph.names[to], graph.text(graph.edge(from, to)))
    };
    steps.code(edges.map(line))
}

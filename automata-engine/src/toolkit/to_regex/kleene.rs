//! Kleene's recurrence. In round k, the edge from i to j holds R(i,j,k).

use super::graph::Graph;
use super::terms::{LAMBDA, NOTHING, Term};
use crate::toolkit::Error;
use crate::toolkit::steps::Steps;

/// Up to this many states the working shows every entry, as a textbook does, and not only those
/// that the answer depends on.
const LARGEST_FULL_TABLE: usize = 5;

pub(super) fn solve(graph: &mut Graph, mut steps: Option<&mut Steps>) -> Result<Term, Error> {
    graph.states().try_for_each(|state| graph.add(state, LAMBDA, state))?;
    let keeps_all = steps.is_some() && graph.states().len() <= LARGEST_FULL_TABLE;
    if let Some(steps) = &mut steps {
        steps.heading("Kleene's recurrence")?;
        let numbered =
            graph.states().map(|state| format!("{} is {}", state + 1, graph.names[state]));
        steps.paragraph(&format!(
            "R(i,j,k) stands for the words that lead from state i to state j through no state above \
             k, where {}. Entries that are ∅{} are left out.",
            Vec::from_iter(numbered).join(", "),
            if keeps_all { "" } else { ", or that the answer does not need," },
        ))?;
        steps.code(["R(i,j,k) = R(i,j,k-1) + R(i,k,k-1) R(k,k,k-1)* R(k,j,k-1)".to_owned()])?;
        show_round(graph, steps, 0)?;
    }
    for k in graph.states() {
        let own = graph.take(k, k);
        let star = graph.terms.star(own);
        // Where i or j is k itself, the first summand is part of the second.
        let column_is_needed = keeps_all || graph.accepting.binary_search(&k).is_ok();
        for from in graph.predecessors(k) {
            let entry = graph.take(from, k);
            let entry = graph.terms.concat(entry, star);
            graph.add_paths(from, entry, k)?;
            if column_is_needed {
                graph.set(from, entry, k)?;
            }
        }
        if keeps_all || k == graph.start {
            graph.set(k, own, k)?;
            graph.resolve_loop(k)?;
            if column_is_needed {
                graph.set(k, star, k)?;
            }
        } else {
            graph.remove_edges_from(k);
        }
        if let Some(steps) = &mut steps {
            show_round(graph, steps, k + 1)?;
        }
    }
    let mut answer = NOTHING;
    for &state in &graph.accepting {
        let joined = graph.terms.union(answer, graph.edge(graph.start, state));
        answer = graph.terms.checked(joined)?;
    }
    if let Some(steps) = steps {
        let entries =
            graph.accepting.iter().map(|&to| entry_name(graph.start, to, graph.states().len()));
        let sum = Vec::from_iter(entries).join(" + ");
        steps.paragraph("The language is the union over the accepting states:")?;
        steps.code([if sum.is_empty() {
            graph.text(answer)
        } else {
            format!("{sum} = {}", graph.text(answer))
        }])?;
    }
    Ok(answer)
}

fn entry_name(from: usize, to: usize, round: usize) -> String {
    format!("R({},{},{round})", from + 1, to + 1)
}

fn show_round(graph: &Graph, steps: &mut Steps, round: usize) -> Result<(), Error> {
    steps.paragraph(&format!("k = {round}:"))?;
    steps.code(graph.states().flat_map(|from| {
        let line =
            move |(to, term)| format!("{} = {}", entry_name(from, to, round), graph.text(term));
        graph.successors(from).into_iter().map(line)
    }))
}

//! Which column each state takes.

use super::{Link, Node};
use crate::support::graph::Graph;

fn lines(links: &[Link]) -> impl Iterator<Item = (usize, usize)> + Clone {
    let drawn = links.iter().filter(|link| !link.is_stub && link.from != link.to);
    drawn.map(|link| (link.from, link.to))
}

/// Even columns such that no arrow stays within one. In the first choice only the arrows that close
/// a cycle point left. The second keeps states near the start, which suits a tangled automaton.
pub(super) fn choices(nodes: &[Node], links: &[Link]) -> Vec<Vec<usize>> {
    let graph = Graph::new(nodes.len(), lines(links));
    let roots = (0..nodes.len()).filter(|&node| nodes[node].is_start).chain(0..nodes.len());
    let mut seen = vec![false; nodes.len()];
    let by_distance = roots.clone().flat_map(|root| graph.breadth_first([root], &mut seen));
    let orders = [graph.reverse_postorder(roots.clone()), by_distance.collect()];
    let mut choices = Vec::from(orders.map(|order| along(&order, links)));
    choices.dedup();
    choices
}

/// Grows with the length of the arrows, and with the number that point left.
pub(super) fn cost(columns: &[usize], links: &[Link]) -> usize {
    let each = |(from, to): (usize, usize)| {
        columns[from].abs_diff(columns[to]) + 8 * usize::from(columns[to] < columns[from])
    };
    lines(links).map(each).sum()
}

/// Puts each state to the right of its neighbours that come earlier in `order`.
fn along(order: &[usize], links: &[Link]) -> Vec<usize> {
    let mut rank = vec![0; order.len()];
    order.iter().enumerate().for_each(|(index, &node)| rank[node] = index);
    let forward = lines(links).map(|(a, b)| if rank[a] < rank[b] { (a, b) } else { (b, a) });
    let later = Graph::new(order.len(), forward);
    let (mut columns, mut earlier_count) = (vec![0; order.len()], vec![0; order.len()]);
    for &node in order {
        for &next in later.targets(node) {
            columns[next] = columns[next].max(columns[node] + 2);
            earlier_count[next] += 1;
        }
    }
    // A state with more arrows on its right shortens them by moving there.
    for &node in order.iter().rev().filter(|&&node| later.targets(node).len() > earlier_count[node])
    {
        let nearest = later.targets(node).iter().map(|&next| columns[next]).min();
        columns[node] = nearest.map_or(columns[node], |column| column - 2);
    }
    columns
}

//! Arranges states as nested blocks and loops, since Rust has no `goto`.
//!
//! A state with one way in is written where it is entered. One with several is written after a
//! labelled block inside its dominator, so each way in is a `break`. A jump back to a dominator is a
//! `continue`. What that cannot express, and what would nest too deep, is *dispatched*: it is entered
//! through a `match` on a state variable, which a token that needs none never gets to.

use automata_engine::sort;

use super::plan::Plan;

/// How many states may enclose another. This bounds the recursion of every tool that reads the code.
const DEEPEST: usize = 48;

/// How many blocks one state may open. All that it leads to is nested in those.
const MOST_JOINS: usize = 16;

/// Each round can uncover more to dispatch. After this many, everything is.
const MOST_ROUNDS: usize = 24;

pub(super) struct Nesting {
    pub(super) dispatched: Vec<bool>,
    /// Whether the state is written where it is entered.
    pub(super) inline: Vec<bool>,
    pub(super) heads_loop: Vec<bool>,
    /// For each state and lastly the root, the states written after blocks in it, in that order.
    pub(super) joins: Vec<Vec<usize>>,
    /// The position of each state in reverse postorder. A jump to a lower or equal one goes back.
    pub(super) order: Vec<usize>,
}

impl Nesting {
    pub(super) fn new(plan: &Plan) -> Self {
        let targets: Vec<_> = plan.steps.iter().map(|step| step.targets()).collect();
        let mut dispatched = vec![false; targets.len()];
        for _ in 0..MOST_ROUNDS {
            match Self::attempt(plan, &targets, &dispatched) {
                Ok(nesting) => return nesting,
                Err(more) => more.into_iter().for_each(|state| dispatched[state] = true),
            }
        }
        let mut everything = vec![false; targets.len()];
        targets.iter().flatten().for_each(|&state| everything[state] = true);
        Self::attempt(plan, &targets, &everything)
            .unwrap_or_else(|_| unreachable!("a flat `match` expresses any DFA"))
    }

    /// Lays the states out, or says which more must be dispatched.
    fn attempt(
        plan: &Plan,
        targets: &[Vec<usize>],
        dispatched: &[bool],
    ) -> Result<Self, Vec<usize>> {
        let root = targets.len();
        let direct = |(state, targets): (usize, &Vec<usize>)| {
            Vec::from_iter(targets.iter().copied().filter(|&to| to == state || !dispatched[to]))
        };
        let mut edges: Vec<_> = targets.iter().enumerate().map(direct).collect();
        edges.push(
            (0..root).filter(|state| dispatched[*state] || plan.starts.contains(state)).collect(),
        );

        let sequence = reverse_postorder(&edges, root);
        let mut order = vec![usize::MAX; root + 1];
        let mut sources = vec![Vec::new(); root + 1];
        for (position, &state) in sequence.iter().enumerate() {
            order[state] = position;
            edges[state].iter().for_each(|&target| sources[target].push(state));
        }

        let (mut inline, mut heads_loop) = (vec![false; root + 1], vec![false; root + 1]);
        let (mut dominator, mut joins) = (vec![root; root + 1], vec![Vec::new(); root + 1]);
        for &state in &sequence[1..] {
            let forward: Vec<_> = sources[state]
                .iter()
                .copied()
                .filter(|&source| order[source] < order[state])
                .collect();
            dominator[state] = forward
                .iter()
                .copied()
                .reduce(|a, b| common_dominator(a, b, &dominator, &order))
                .unwrap_or(root);
            (inline[state], heads_loop[state]) =
                (forward.len() == 1, forward.len() < sources[state].len());
            if !inline[state] {
                joins[dominator[state]].push(state);
            }
        }

        // States are numbered breadth-first, so the highest are those that the fewest tokens reach.
        let surplus = |joins: &Vec<usize>| {
            let mut joins = Vec::from_iter(joins.iter().copied().filter(|&join| !dispatched[join]));
            sort(&mut joins);
            joins.into_iter().skip(MOST_JOINS)
        };
        let mut more = Vec::from_iter(joins.iter().flat_map(surplus));
        if !more.is_empty() {
            return Err(more);
        }
        let mut depth = vec![0; root + 1];
        for &state in &sequence[1..] {
            let parent = dominator[state];
            let enters_loop_midway = |&source: &usize| {
                order[source] >= order[state]
                    && common_dominator(source, state, &dominator, &order) != state
            };
            let later_joins = joins[parent].len()
                - joins[parent].iter().position(|&join| join == state).map_or(0, |index| index + 1);
            // A join is written outside its own block, and inside those of the joins after it.
            let blocks = if parent == root && inline[state] {
                later_joins.min(DEEPEST / 2)
            } else {
                later_joins
            };
            depth[state] = depth[parent] + blocks + 1;
            if depth[state] > if parent == root { DEEPEST / 2 + 1 } else { DEEPEST }
                || sources[state].iter().any(enters_loop_midway)
            {
                more.push(state);
                depth[state] = 1;
            }
        }
        if more.is_empty() {
            Ok(Self { dispatched: dispatched.to_vec(), inline, heads_loop, joins, order })
        } else {
            Err(more)
        }
    }
}

fn reverse_postorder(edges: &[Vec<usize>], root: usize) -> Vec<usize> {
    let (mut seen, mut finished) = (vec![false; edges.len()], Vec::new());
    let mut path = vec![(root, edges[root].iter().rev())];
    while let Some((state, remaining)) = path.last_mut() {
        match remaining.find(|&&target| !std::mem::replace(&mut seen[target], true)) {
            Some(&target) => path.push((target, edges[target].iter().rev())),
            None => {
                finished.push(*state);
                path.pop();
            }
        }
    }
    finished.reverse();
    finished
}

fn common_dominator(mut a: usize, mut b: usize, dominator: &[usize], order: &[usize]) -> usize {
    while a != b {
        if order[a] > order[b] { a = dominator[a] } else { b = dominator[b] }
    }
    a
}

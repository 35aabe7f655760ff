//! Hopcroft's minimization for partial DFAs, in O(m log n) for m moves and n states.

use crate::hash::FastMap;
use crate::partition::Partition;
use crate::rows::Rows;
use crate::{Accept, ClassId, Dfa, Move, StateId};

/// The block of the states from which nothing is accepted.
const DEAD_BLOCK: usize = 0;

/// Builds the DFA with the fewest states that accepts the same rules on the same words.
///
/// States that accept different rules never merge. Unreachable and dead states go, except that the
/// empty language keeps its start state. States are numbered breadth-first.
pub fn minimize(dfa: &Dfa) -> Dfa {
    quotient(dfa, &equivalent_states(dfa)).0
}

/// For each state, the moves into it: their classes and sources.
fn incoming_moves(dfa: &Dfa) -> Rows<(ClassId, u32)> {
    let mut pairs = Vec::with_capacity(dfa.moves.items().len());
    for state in dfa.states() {
        for step in dfa.moves(state) {
            pairs.push((step.target.0, (step.class, state.0)));
        }
    }
    Rows::grouped(dfa.state_count(), &pairs)
}

/// Puts the dead states in one block, and groups the others by what they accept.
fn initial_partition(dfa: &Dfa, incoming: &Rows<(ClassId, u32)>) -> Partition {
    const UNDECIDED: u32 = 1;
    let mut block_of = vec![DEAD_BLOCK as u32; dfa.state_count()];
    let mut blocks: FastMap<&[Accept], u32> = FastMap::default();
    let mut live = Vec::with_capacity(dfa.state_count());
    for state in dfa.states().filter(|&state| !dfa.accepts(state).is_empty()) {
        let next = UNDECIDED + 1 + blocks.len() as u32;
        block_of[state.index()] = *blocks.entry(dfa.accepts(state)).or_insert(next);
        live.push(state.0);
    }
    let mut next = 0;
    while let Some(&state) = live.get(next) {
        next += 1;
        for &(_, source) in incoming.row(state as usize) {
            if block_of[source as usize] == DEAD_BLOCK as u32 {
                block_of[source as usize] = UNDECIDED;
                live.push(source);
            }
        }
    }
    Partition::new(&block_of, blocks.len() + 2)
}

pub(crate) fn equivalent_states(dfa: &Dfa) -> Partition {
    let incoming = incoming_moves(dfa);
    let mut partition = initial_partition(dfa, &incoming);
    let mut sources = vec![Vec::new(); dfa.alphabet().classes().len()];
    let sources = sources.as_mut_slice();
    let mut classes = Vec::new();
    // Every live block splits the others once. A block that splits keeps its number for the larger
    // part and queues the smaller, which is all that Hopcroft's argument needs. Newest first keeps
    // the working set in cache.
    let mut waiting: Vec<usize> = (DEAD_BLOCK + 1..partition.block_count()).collect();
    while let Some(splitter) = waiting.pop() {
        for &state in partition.members(splitter) {
            for &(class, source) in incoming.row(state as usize) {
                let sources = &mut sources[class.index()];
                if sources.is_empty() {
                    classes.push(class.index());
                }
                sources.push(source);
            }
        }
        let known = partition.block_count();
        while let Some(class) = classes.pop() {
            partition.split_by(&sources[class]);
            sources[class].clear();
        }
        waiting.extend(known..partition.block_count());
    }
    partition
}

/// The DFA with one state for each reachable block, and the block behind each of its states.
pub(crate) fn quotient(dfa: &Dfa, partition: &Partition) -> (Dfa, Vec<usize>) {
    const UNSEEN: u32 = u32::MAX;
    let mut ids = vec![UNSEEN; partition.block_count()];
    let mut blocks = Vec::new();
    let mut id_of = |block: usize, blocks: &mut Vec<usize>| {
        let id = &mut ids[block];
        if *id == UNSEEN {
            *id = blocks.len() as u32;
            blocks.push(block);
        }
        StateId(*id)
    };
    let mut minimal = Dfa::over(dfa.alphabet().clone());
    minimal.names = dfa.names.with_states(Vec::new());
    minimal.starts = dfa.starts.map(|start| id_of(partition.block_of(start.index()), &mut blocks));
    let mut moves = Vec::new();
    while let Some(&block) = blocks.get(minimal.state_count()) {
        let member = StateId(partition.members(block)[0]);
        moves.clear();
        for &Move { class, target } in dfa.moves(member) {
            let block = partition.block_of(target.index());
            if block != DEAD_BLOCK {
                moves.push(Move { class, target: id_of(block, &mut blocks) });
            }
        }
        minimal.push_state(&moves, dfa.accepts(member));
    }
    (minimal, blocks)
}

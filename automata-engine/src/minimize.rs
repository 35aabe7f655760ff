//! Hopcroft's minimization for partial DFAs, in O(m log n) for m moves and n states.

use crate::hash::{FastMap, mix};
use crate::partition::Partition;
use crate::rows::Rows;
use crate::{Accept, ClassId, Dfa, Move, StateId};

/// The block of the states from which nothing is accepted.
const DEAD_BLOCK: usize = 0;

/// From this many states on, the random accesses of Hopcroft's method begin to miss the cache.
const LARGE: usize = 10_000;

/// How many symbols ahead the fingerprint of a state looks.
const FINGERPRINT_DEPTH: usize = 6;

/// Builds the DFA with the fewest states that accepts the same rules on the same words.
///
/// States that accept different rules never merge. Unreachable and dead states go, except that the
/// empty language keeps its start state. States are numbered breadth-first.
pub fn minimize(dfa: &Dfa) -> Dfa {
    quotient(dfa, &equivalent_states(dfa)).0
}

/// For each state, the moves into it from `sources`: their classes and sources.
fn incoming_moves(dfa: &Dfa, sources: impl Iterator<Item = StateId>) -> Rows<(ClassId, u32)> {
    let mut pairs = Vec::with_capacity(dfa.moves.items().len());
    for state in sources {
        for step in dfa.moves(state) {
            pairs.push((step.target.0, (step.class, state.0)));
        }
    }
    Rows::grouped(dfa.state_count(), &pairs)
}

/// Puts the dead states in one block, and groups the others by what they accept. Gives each
/// state's block, and the number of blocks.
fn initial_blocks(dfa: &Dfa, incoming: &Rows<(ClassId, u32)>) -> (Vec<u32>, usize) {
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
    (block_of, blocks.len() + 2)
}

/// Splits the live blocks by a hash of what lies a few moves ahead, and gives the number of blocks.
/// Equivalent states hash alike, so a collision only leaves more for Hopcroft's method to do.
fn split_by_fingerprint(dfa: &Dfa, block_of: &mut [u32]) -> usize {
    const DEAD: u32 = DEAD_BLOCK as u32;
    let mut prints = block_of.to_vec();
    for _ in 0..FINGERPRINT_DEPTH {
        let deeper = |state: StateId| {
            let mut hash = u64::from(prints[state.index()]);
            for step in dfa.moves(state) {
                // A move to a dead state must hash like no move.
                let print = prints[step.target.index()];
                if print != DEAD {
                    hash = mix(hash, u64::from(print) << 32) ^ u64::from(step.class.0);
                }
            }
            if prints[state.index()] == DEAD { DEAD } else { (mix(hash, 0) as u32).max(DEAD + 1) }
        };
        prints = dfa.states().map(deeper).collect();
    }
    let key = |state: usize| (u64::from(block_of[state]) << 32 | u64::from(prints[state]), state);
    let mut live = Vec::from_iter((0..prints.len()).filter(|&s| prints[s] != DEAD).map(key));
    live.sort_unstable_by_key(|&(key, _)| key);
    let mut block_count = DEAD_BLOCK + 1;
    for members in live.chunk_by(|a, b| a.0 == b.0) {
        members.iter().for_each(|&(_, state)| block_of[state] = block_count as u32);
        block_count += 1;
    }
    block_count
}

/// A partition that parts no equivalent states, and the moves that can still split its blocks.
fn starting_point(dfa: &Dfa) -> (Partition, Rows<(ClassId, u32)>) {
    let incoming = incoming_moves(dfa, dfa.states());
    let (mut block_of, block_count) = initial_blocks(dfa, &incoming);
    if dfa.state_count() < LARGE {
        return (Partition::new(&block_of, block_count), incoming);
    }
    let block_count = split_by_fingerprint(dfa, &mut block_of);
    let partition = Partition::new(&block_of, block_count);
    let shared = (0..block_count).map(|block| partition.members(block)).filter(|m| m.len() > 1);
    let incoming = incoming_moves(dfa, shared.flatten().copied().map(StateId));
    (partition, incoming)
}

pub(crate) fn equivalent_states(dfa: &Dfa) -> Partition {
    let (mut partition, incoming) = starting_point(dfa);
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
    // A level at a time and a look-up at a time, so that cache misses overlap.
    let (mut rows, mut steps, mut moves) = (Vec::new(), Vec::new(), Vec::new());
    while let level @ [_, ..] = &blocks[minimal.state_count()..] {
        let members = Vec::from_iter(level.iter().map(|&block| partition.members(block)[0]));
        rows.extend(members.into_iter().map(|m| (dfa.moves(StateId(m)), dfa.accepts(StateId(m)))));
        for (row, _) in &rows {
            steps.extend(row.iter().map(|step| (step.class, step.target.index())));
        }
        for (_, target) in &mut steps {
            *target = partition.block_of(*target);
        }
        let mut steps = steps.drain(..);
        for (row, accepts) in rows.drain(..) {
            moves.clear();
            for (class, block) in steps.by_ref().take(row.len()) {
                if block != DEAD_BLOCK {
                    moves.push(Move { class, target: id_of(block, &mut blocks) });
                }
            }
            minimal.push_state(&moves, accepts);
        }
    }
    (minimal, blocks)
}

//! A DFA with registers, after Laurikari's tagged DFAs.
//!
//! A state is the list of NFA *threads* that a Pike VM would hold, in order of preference. A *tag*
//! notes the position at which a thread passes certain NFA states, and each thread has a register for
//! each tag. A move says which thread each new one descends from, as copies between registers. Tags
//! are set only once the next symbol is known, so most patterns need a single thread.

use crate::support::hash::FastMap;
use crate::support::limits::{REGISTER_LIMIT, TAG_LIMIT, work_limit};
use crate::{Alphabet, ClassId, Limit, LimitError, Neighbor, Nfa, RuleId, StateId};

/// Register 0 holds the position. Tag `t` ends up in register `t + 1`.
#[derive(Clone, Debug)]
pub struct TaggedDfa {
    /// Every symbol is in a class.
    pub alphabet: Alphabet,
    /// Whether neighbors make a difference.
    pub is_anchored: bool,
    /// The first row, by the neighbor before the text.
    pub starts: [usize; 6],
    /// A step for each class, and then for the end of the text before each kind of neighbor.
    pub rows: Vec<Vec<Step>>,
    /// The number of registers.
    pub registers: usize,
}

/// What a [`TaggedDfa`] does before it passes a symbol.
#[derive(Clone, Debug, Default)]
pub struct Step {
    /// Pairs of a target and a source register, to copy in this order.
    pub copies: Vec<[usize; 2]>,
    /// The next row, or `None` if the rest of the text can change no tag.
    pub target: Option<usize>,
}

/// A path of λ moves from one of a state's threads.
#[derive(Clone, Copy)]
struct Path {
    parent: usize,
    /// A bit for each tag on it.
    tags: u128,
    end: StateId,
}

/// The threads, and the symbol before them if an anchor may need that.
type Key = (Vec<StateId>, Neighbor);

struct Builder<'n> {
    nfa: &'n Nfa,
    is_anchored: bool,
    tag_count: usize,
    tags_of: Vec<u128>,
    keys: Vec<Key>,
    ids: FastMap<Key, usize>,
    /// The closure in which each NFA state was last seen.
    seen_in: Vec<usize>,
    closure_count: usize,
    work: usize,
}

impl TaggedDfa {
    /// `tags` lists the states that set each tag. `nfa` must have a class for every symbol.
    pub(super) fn new(
        nfa: &Nfa,
        tags: &[Vec<StateId>],
        state_limit: usize,
    ) -> Result<Self, LimitError> {
        let refuse = |limit| Err(LimitError { limit, rule: RuleId(0) });
        if tags.len() > TAG_LIMIT {
            return refuse(Limit::Tags(TAG_LIMIT));
        }
        let mut builder = Builder::new(nfa, tags);
        let starts = Neighbor::ALL.map(|before| builder.id(vec![nfa.start()], before));
        let (mut rows, mut registers) = (Vec::new(), 0);
        while let Some((threads, before)) = builder.keys.get(rows.len()).cloned() {
            registers = registers.max(1 + threads.len() * tags.len());
            if registers > REGISTER_LIMIT {
                return refuse(Limit::Registers(REGISTER_LIMIT));
            } else if rows.len() >= state_limit {
                return refuse(Limit::DfaStates(state_limit));
            } else if builder.work > work_limit(state_limit) {
                return refuse(Limit::Work(work_limit(state_limit)));
            }
            rows.push(builder.row(&threads, before));
        }
        stop_early(&mut rows);
        let (alphabet, is_anchored) = (nfa.alphabet().clone(), builder.is_anchored);
        Ok(Self { alphabet, is_anchored, starts, rows, registers })
    }
}

impl<'n> Builder<'n> {
    fn new(nfa: &'n Nfa, tags: &[Vec<StateId>]) -> Self {
        let mut tags_of = vec![0; nfa.state_count()];
        for (tag, states) in tags.iter().enumerate() {
            states.iter().for_each(|state| tags_of[state.index()] |= 1 << tag);
        }
        Self {
            nfa,
            is_anchored: nfa.has_anchors(),
            tag_count: tags.len(),
            tags_of,
            keys: Vec::new(),
            ids: FastMap::default(),
            seen_in: vec![0; nfa.state_count()],
            closure_count: 0,
            work: 0,
        }
    }

    fn id(&mut self, threads: Vec<StateId>, before: Neighbor) -> usize {
        let key = (threads, if self.is_anchored { before } else { Neighbor::Edge });
        *self.ids.entry(key).or_insert_with_key(|key| {
            self.keys.push(key.clone());
            self.keys.len() - 1
        })
    }

    fn row(&mut self, threads: &[StateId], before: Neighbor) -> Vec<Step> {
        let (nfa, alphabet) = (self.nfa, self.nfa.alphabet());
        let closures = Neighbor::ALL.map(|after| self.closure(threads, before, after));
        let mut row = Vec::new();
        for (class, symbols) in alphabet.classes().iter().enumerate() {
            let kind = Neighbor::of(symbols.first(), alphabet.encoding());
            let mut heirs = Vec::new();
            self.closure_count += 1;
            for &path in &closures[kind as usize] {
                self.work += 1;
                for (classes, end) in nfa.moves(path.end) {
                    if classes.binary_search(&ClassId::new(class)).is_ok() && self.visit(end) {
                        heirs.push(Path { end, ..path });
                    }
                }
            }
            let threads = Vec::from_iter(heirs.iter().map(|path| path.end));
            let target = (!threads.is_empty()).then(|| self.id(threads, kind));
            row.push(Step { copies: self.copies(&heirs), target });
        }
        for closure in closures {
            let best = closure.into_iter().find(|path| nfa.accept(path.end).is_some());
            row.push(Step { copies: self.copies(best.as_slice()), target: None });
        }
        row
    }

    /// Whether this closure meets `state` for the first time.
    fn visit(&mut self, state: StateId) -> bool {
        std::mem::replace(&mut self.seen_in[state.index()], self.closure_count)
            != self.closure_count
    }

    /// The preferred path to each state that λ moves lead to, in order of preference.
    fn closure(&mut self, threads: &[StateId], before: Neighbor, after: Neighbor) -> Vec<Path> {
        self.closure_count += 1;
        let roots = threads.iter().enumerate().map(|(parent, &end)| Path { parent, tags: 0, end });
        let (mut pending, mut paths) = (Vec::from_iter(roots.rev()), Vec::new());
        while let Some(mut path) = pending.pop() {
            self.work += 1;
            if self.visit(path.end) {
                path.tags |= self.tags_of[path.end.index()];
                let steps = self.nfa.empty_moves.row(path.end.index());
                paths.extend(steps.is_empty().then_some(path));
                let open =
                    steps.iter().filter(|step| step.look.is_none_or(|l| l.holds(before, after)));
                pending.extend(open.rev().map(|step| Path { end: step.target, ..path }));
            }
        }
        paths
    }

    /// What gives each of `heirs` the registers of its parent, and the position for its tags.
    fn copies(&mut self, heirs: &[Path]) -> Vec<[usize; 2]> {
        let register = |thread: usize, tag: usize| 1 + thread * self.tag_count + tag;
        let heirs = || heirs.iter().enumerate();
        // Parents ascend with their heirs, so in this order no register is lost before it is read.
        let moved = heirs().filter(|(heir, path)| path.parent > *heir);
        let moved = moved.chain(heirs().rev().filter(|(heir, path)| path.parent < *heir));
        let mut copies = Vec::new();
        for (heir, path) in moved {
            let inherited = (0..self.tag_count).filter(|tag| path.tags >> tag & 1 == 0);
            copies.extend(inherited.map(|tag| [register(heir, tag), register(path.parent, tag)]));
        }
        for (heir, path) in heirs() {
            let set = (0..self.tag_count).filter(|tag| path.tags >> tag & 1 != 0);
            copies.extend(set.map(|tag| [register(heir, tag), 0]));
        }
        self.work += 1 + copies.len();
        copies
    }
}

/// Takes away the moves to rows from which no copy can follow.
fn stop_early(rows: &mut [Vec<Step>]) {
    let (mut sources, mut pending) = (vec![Vec::new(); rows.len()], Vec::new());
    for (source, row) in rows.iter().enumerate() {
        row.iter().filter_map(|step| step.target).for_each(|target| sources[target].push(source));
        pending.extend(row.iter().any(|step| !step.copies.is_empty()).then_some(source));
    }
    let mut is_needed = vec![false; rows.len()];
    while let Some(row) = pending.pop() {
        is_needed[row] = true;
        pending.append(&mut sources[row]);
    }
    for step in rows.iter_mut().flatten() {
        step.target = step.target.filter(|&target| is_needed[target]);
    }
}

//! What each state of one mode does, before any of it is arranged as code.
//!
//! States here are numbered within their mode, as the minimal DFA numbers them.

use automata_engine::sort;
use lexgen_tables::action::DEFER;

use super::byte_set::ByteSet;
use crate::Tables;
use crate::tables::{Node, grouped};

/// The most bytes that one comparison of a chain covers.
const LONGEST_CHAIN: usize = 32;

pub(super) struct Plan {
    pub(super) steps: Vec<Step>,
    /// The distinct start states.
    pub(super) starts: Vec<usize>,
    /// How far past its position a state may look before it fails.
    pub(super) reach: usize,
}

pub(super) struct Step {
    /// The bytes on which the state stays. They are passed over first.
    pub(super) run: ByteSet,
    /// The classes of longer characters on which it stays, unless those are all in `run`.
    pub(super) wide_run: Vec<usize>,
    /// The action to fall back on if a later state fails.
    pub(super) marks: Option<u32>,
    /// Several bytes that lead, through states with no other way in or out, to a target.
    pub(super) chain: Option<(Vec<u8>, usize)>,
    /// Single bytes and their targets. The largest set is last.
    pub(super) arms: Vec<(ByteSet, usize)>,
    pub(super) wide: Wide,
    pub(super) otherwise: Otherwise,
}

/// The moves on characters that are not ASCII.
#[derive(Clone, PartialEq)]
pub(super) enum Wide {
    /// There are none, or `run` or `otherwise` sees to them.
    None,
    All(usize),
    /// Classes and their targets.
    ByClass(Vec<(Vec<usize>, usize)>),
    /// Rare enough here to leave to the search: a letter just after a keyword.
    Defer,
}

impl Wide {
    /// The moves that differ from those of `model`, if there is one wherever `model` has one.
    fn beyond(&self, model: &Self) -> Option<Self> {
        let (own, theirs) = match (self, model) {
            _ if self == model => return Some(Self::None),
            (Self::ByClass(own), Self::ByClass(theirs)) => (own, theirs),
            _ => return None,
        };
        let class_count = own.iter().chain(theirs).flat_map(|arm| &arm.0).max()? + 1;
        let mut unserved = vec![None; class_count];
        for (classes, target) in theirs {
            classes.iter().for_each(|&class| unserved[class] = Some(*target));
        }
        let mut arms = own.clone();
        for (classes, target) in &mut arms {
            classes.retain(|&class| unserved[class].take() != Some(*target));
        }
        arms.retain(|arm| !arm.0.is_empty());
        unserved.iter().all(Option::is_none).then_some(Self::ByClass(arms))
    }
}

/// What happens when no move applies.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Otherwise {
    Stop(u32),
    /// Go back to the last mark. With none, the search must find where the error ends.
    BackUp,
    /// Go back to the last mark. With none, the error ends here.
    Fail,
    /// Carry on as this state, which does the same from here. It keeps a keyword's prefix down to
    /// one comparison, with the identifier's state doing the rest.
    ActAs(usize),
    /// Start the token again, by table. One state with this stands for all that have no direct code.
    ByTable,
}

impl Step {
    const BY_TABLE: Self = Self {
        run: ByteSet(Vec::new()),
        wide_run: Vec::new(),
        marks: None,
        chain: None,
        arms: Vec::new(),
        wide: Wide::None,
        otherwise: Otherwise::ByTable,
    };

    pub(super) fn targets(&self) -> Vec<usize> {
        let mut targets: Vec<_> = self
            .arms
            .iter()
            .map(|arm| arm.1)
            .chain(self.chain.iter().map(|chain| chain.1))
            .collect();
        match &self.wide {
            Wide::All(target) => targets.push(*target),
            Wide::ByClass(arms) => targets.extend(arms.iter().map(|arm| arm.1)),
            Wide::None | Wide::Defer => {}
        }
        if let Otherwise::ActAs(target) = self.otherwise {
            targets.push(target);
        }
        targets
    }
}

/// A state's moves, split as the code sees its input.
struct Moves {
    /// The target on each byte that is a whole symbol.
    by_byte: Vec<Option<usize>>,
    wide: Wide,
}

struct Planner<'t> {
    nodes: &'t [Node],
    moves: Vec<Moves>,
    ways_in: Vec<usize>,
    loops: Vec<bool>,
}

impl Plan {
    /// `direct` says which nodes of the graph get code.
    pub(super) fn new(tables: &Tables, direct: &[bool], mode: usize) -> Self {
        let part = &tables.graph.parts[mode];
        let first = part.nodes.start;
        let (nodes, direct) =
            (&tables.graph.nodes[part.nodes.clone()], &direct[part.nodes.clone()]);
        let by_table = direct.iter().position(|&direct| !direct);
        let state_of = |node: u32| {
            let state = node as usize - first;
            by_table.filter(|_| !direct[state]).unwrap_or(state)
        };
        let mut starts = Vec::from_iter(part.starts.map(|start| start - first));
        sort(&mut starts);
        starts.dedup();
        let (mut ways_in, mut loops) = (vec![0; nodes.len()], vec![false; nodes.len()]);
        for &start in &starts {
            ways_in[start] += 1;
        }
        for (state, node) in nodes.iter().enumerate().filter(|&(state, _)| direct[state]) {
            for &(_, target) in &node.moves {
                ways_in[state_of(target)] += 1;
                loops[state] |= state_of(target) == state;
            }
        }
        let wide_classes: Vec<_> = tables.graph.wide_classes().collect();
        let moves = nodes.iter().zip(direct).map(|(node, &direct)| match direct {
            true => Moves::new(tables, &wide_classes, node, &state_of),
            false => Moves { by_byte: Vec::new(), wide: Wide::None },
        });
        let planner = Planner { nodes, moves: moves.collect(), ways_in, loops };
        let step = |state: usize| match direct[state] {
            true => planner.step(state, starts.contains(&state)),
            false => Step::BY_TABLE,
        };
        let steps = Vec::from_iter((0..nodes.len()).map(step));
        let reach = steps
            .iter()
            .filter_map(|step| step.chain.as_ref())
            .map(|chain| chain.0.len())
            .fold(1, usize::max);
        Self { steps, starts, reach }
    }
}

impl Moves {
    fn new(
        tables: &Tables,
        wide_classes: &[usize],
        node: &Node,
        state_of: &dyn Fn(u32) -> usize,
    ) -> Self {
        let (classes, utf8) = (tables.graph.alphabet.classes(), tables.view().classes.utf8);
        let byte_count = if utf8 { 0x80 } else { 0x100 };
        let mut by_byte = vec![None; byte_count as usize];
        let mut wide_moves = Vec::new();
        for &(class, target) in &node.moves {
            let (class, target) = (class as usize, state_of(target));
            for byte in classes[class].symbols().take_while(|&symbol| symbol < byte_count) {
                by_byte[byte as usize] = Some(target);
            }
            if wide_classes.binary_search(&class).is_ok() {
                wide_moves.push((target, class));
            }
        }
        let arms = Vec::from_iter(
            grouped(wide_moves).into_iter().map(|(target, classes)| (classes, target)),
        );
        let wide = match &arms[..] {
            [] => Wide::None,
            [(own, target)] if own == wide_classes => Wide::All(*target),
            _ => Wide::ByClass(arms),
        };
        Self { by_byte, wide }
    }

    /// The bytes that `wanted` picks, by target, with the largest set last.
    fn arms(&self, wanted: impl Fn(usize, usize) -> bool) -> Vec<(ByteSet, usize)> {
        let mut arms: Vec<(ByteSet, usize)> = Vec::new();
        for (byte, &target) in self.by_byte.iter().enumerate() {
            let Some(target) = target.filter(|&target| wanted(byte, target)) else { continue };
            match arms.iter_mut().rfind(|arm| arm.1 == target) {
                Some((set, _)) => set.0.push(byte as u8),
                None => arms.push((ByteSet(vec![byte as u8]), target)),
            }
        }
        if let Some(largest) = (0..arms.len()).max_by_key(|&arm| arms[arm].0.len()) {
            arms[largest..].rotate_left(1);
        }
        arms
    }
}

impl Planner<'_> {
    fn step(&self, state: usize, is_start: bool) -> Step {
        let (node, moves) = (&self.nodes[state], &self.moves[state]);
        let chain = self.chain(state).filter(|_| !is_start);
        let mut step = Step {
            run: moves.arms(|_, target| target == state).pop().map(|arm| arm.0).unwrap_or_default(),
            marks: None,
            arms: moves.arms(|_, target| target != state),
            wide: moves.wide.clone(),
            otherwise: match node.candidates {
                Some(_) => Otherwise::Stop(node.stop),
                None if chain.is_some() || is_start => Otherwise::BackUp,
                None => Otherwise::Fail,
            },
            chain,
            wide_run: Vec::new(),
        };
        if step.wide == Wide::All(state) {
            step.run.0.extend(0x80..=0xFF);
            step.wide = Wide::None;
        }
        if let Wide::ByClass(arms) = &mut step.wide
            && let Some(own) = arms.iter().position(|arm| arm.1 == state)
        {
            step.wide_run = arms.remove(own).0;
            if arms.is_empty() {
                step.wide = Wide::None;
            }
        }
        if step.chain.is_some() {
            step.arms.clear();
        }
        if let Some(&(_, model)) =
            step.arms.last().filter(|arm| self.loops[arm.1] && !self.loops[state] && !is_start)
        {
            self.follow_model(state, model, &mut step);
        }
        let may_fail = |&target: &usize| self.nodes[target].stop == DEFER;
        if node.candidates.is_some() && step.targets().iter().any(may_fail) {
            step.marks = Some(node.stop);
        }
        step
    }

    /// Leaves to the looping state `model` whatever `state` does as it does.
    fn follow_model(&self, state: usize, model: usize, step: &mut Step) {
        let (own, theirs) = (&self.moves[state], &self.moves[model]);
        let Some(wide) = own.wide.beyond(&theirs.wide) else { return };
        let stop = self.nodes[state].stop;
        let covers = own
            .by_byte
            .iter()
            .zip(&theirs.by_byte)
            .all(|(own, theirs)| own.is_some() || theirs.is_none());
        if covers && stop != DEFER && stop == self.nodes[model].stop {
            step.arms = own.arms(|byte, target| theirs.by_byte[byte] != Some(target));
            (step.wide, step.otherwise) = (wide, Otherwise::ActAs(model));
        } else if matches!(own.wide, Wide::ByClass(_)) && wide == Wide::None && stop != DEFER {
            step.wide = Wide::Defer;
        }
    }

    fn chain(&self, mut state: usize) -> Option<(Vec<u8>, usize)> {
        let mut bytes = Vec::new();
        while bytes.len() < LONGEST_CHAIN
            && (bytes.is_empty() || self.ways_in[state] == 1)
            && let Some((byte, target)) = self.only_move(state)
        {
            bytes.push(byte);
            state = target;
        }
        (bytes.len() > 1).then_some((bytes, state))
    }

    /// The one byte on which a state that accepts nothing moves on.
    fn only_move(&self, state: usize) -> Option<(u8, usize)> {
        let (node, moves) = (&self.nodes[state], &self.moves[state]);
        if node.candidates.is_some() || node.moves.len() != 1 || moves.wide != Wide::None {
            return None;
        }
        match &moves.arms(|_, _| true)[..] {
            [(set, target)] if set.len() == 1 && *target != state => Some((set.0[0], *target)),
            _ => None,
        }
    }
}

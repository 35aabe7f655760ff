//! A pushdown automaton that does one thing at a time, and runs from an empty stack to an empty one.

use crate::grammar::productions::Item;
use crate::pushdown::automaton::Move;
use crate::support::names::distinct;
use crate::toolkit::context_free::Pda;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    None,
    Push(usize),
    Pop(usize),
}

#[derive(Clone, Copy)]
pub(super) struct Step {
    pub(super) from: usize,
    pub(super) read: Option<Item>,
    pub(super) change: Change,
    pub(super) to: usize,
    /// The move of the original automaton that this begins.
    pub(super) begins: Option<usize>,
}

pub(super) struct SingleMoves {
    pub(super) states: Vec<String>,
    pub(super) steps: Vec<Step>,
    pub(super) start: usize,
    /// A word is accepted if it leads here with an empty stack.
    pub(super) end: usize,
}

impl SingleMoves {
    pub(super) fn of(pda: &Pda) -> Self {
        let mut single =
            Self { states: pda.states.clone(), steps: Vec::new(), start: pda.start, end: 0 };
        if !pda.initial_stack.is_empty() {
            single.start = single.add_state("begin".to_owned());
            let pushes = pda.initial_stack.clone();
            single
                .add(&Move { from: single.start, to: pda.start, pushes, ..Move::default() }, None);
        }
        pda.moves.iter().enumerate().for_each(|(index, step)| single.add(step, Some(index)));
        single.end = single.add_state("end".to_owned());
        let to_end = |from| Move { from, to: single.end, ..Move::default() };
        let last = Vec::from_iter(
            (0..pda.states.len())
                .filter(|&state| pda.finals.is_none() || pda.is_final(state))
                .map(to_end),
        );
        // What a final state leaves on the stack is popped there.
        let symbols = 0..if pda.finals.is_some() { pda.stack_symbols.len() } else { 0 };
        let draining =
            Vec::from_iter(symbols.map(|symbol| Move { pops: vec![symbol], ..to_end(single.end) }));
        last.iter().chain(&draining).for_each(|step| single.add(step, None));
        single.states = distinct(single.states);
        single
    }

    fn add_state(&mut self, name: String) -> usize {
        self.states.push(name);
        self.states.len() - 1
    }

    /// Cuts a move into steps, through new states named after its source.
    fn add(&mut self, whole: &Move, mut begins: Option<usize>) {
        let pushes = whole.pushes.iter().rev().copied().map(Change::Push);
        let mut changes = whole.pops.iter().copied().map(Change::Pop).chain(pushes);
        let mut reads = whole.reads.iter().copied().map(Item::Terminal);
        let (count, mut from) =
            (whole.reads.len().max(whole.pops.len() + whole.pushes.len()).max(1), whole.from);
        for left in (0..count).rev() {
            let to = match left {
                0 => whole.to,
                _ => self.add_state(format!(
                    "{}.{}",
                    String::from_iter(self.states[whole.from].chars().take(20)),
                    self.states.len()
                )),
            };
            let change = changes.next().unwrap_or(Change::None);
            self.steps.push(Step { from, read: reads.next(), change, to, begins: begins.take() });
            from = to;
        }
    }

    /// The steps as an automaton, for the working to show.
    pub(super) fn to_pda(&self, original: &Pda) -> Pda {
        let moves = self.steps.iter().map(|&Step { from, read, change, to, .. }| {
            let mut step = Move { from, to, ..Move::default() };
            if let Some(Item::Terminal(terminal)) = read {
                step.reads.push(terminal);
            }
            match change {
                Change::None => {}
                Change::Push(symbol) => step.pushes.push(symbol),
                Change::Pop(symbol) => step.pops.push(symbol),
            }
            step
        });
        Pda { states: self.states.clone(), moves: moves.collect(), ..original.clone() }
    }
}

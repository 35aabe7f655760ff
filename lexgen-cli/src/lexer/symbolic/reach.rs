//! Shortest inputs that make one lexer use a rule or take a move.

use std::collections::HashSet;

use automata_engine::{ClassId, Encoding, Neighbor, StateId};

use super::automata::{Class, Classes};
use super::model::{Frame, GuessId, Model};
use super::search::{Edge, Edges, Found, Graph, search};
use crate::lexer::scan::{Cause, Machine};
use crate::lexer::text;
use lexgen_codegen::EngineOptions;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) enum Goal {
    /// The rule with this index wins.
    Rule(usize),
    /// The minimal DFA of a mode takes a move.
    Move { mode: usize, state: StateId, class: ClassId },
}

/// An input that reaches `goal` when its scan starts in `mode`. For a rule it is a shortest one.
pub(crate) struct Reached {
    pub(crate) goal: Goal,
    pub(crate) mode: usize,
    pub(crate) input: Vec<u8>,
}

/// Inputs for `goals`, and whether it is certain that the other goals have none.
///
/// An input starts in the mode `start` where that is possible. But a callback or a parser may enter
/// any mode, so the goals that are left over are then tried from their own modes.
pub(crate) fn reach(
    machine: &Machine<'_>,
    start: usize,
    mut goals: HashSet<Goal>,
) -> (Vec<Reached>, bool) {
    let (lexer, classes) = (machine.lexer, Classes::new(&[machine.lexer]));
    // `unsettled` holds the goals for which a limit has cut a search short.
    let (mut reached, mut unsettled) = (Vec::new(), HashSet::<Goal>::new());
    for mode in [start].into_iter().chain((0..lexer.spec.modes.len()).filter(|&mode| mode != start))
    {
        let is_own = |goal: &Goal| match *goal {
            _ if mode == start => true,
            Goal::Rule(rule) => lexer.spec.rules[rule].modes.contains(&mode),
            Goal::Move { mode: own, .. } => own == mode,
        };
        if !goals.iter().any(is_own) {
            continue;
        }
        let walk = |goals, is_rough| {
            let mut model = Model::new(lexer, &classes);
            let guess = model.start(mode);
            let first = Position { guess, is_nested: false, top: None, goal: None };
            let Found { inputs, cutoff } = search(&mut Walk { model, goals, is_rough }, first);
            let reached =
                |(goal, word): (_, Vec<_>)| Reached { goal, mode, input: classes.text(&word) };
            (inputs.into_iter().map(reached), cutoff.is_some())
        };
        let (rough, is_cut) = walk(goals.clone(), true);
        // No true input is shorter than a rough one. So a rough input that holds is a shortest input.
        let (mut found, doubtful): (Vec<_>, Vec<_>) =
            rough.partition(|one| goals_of(machine, &one.input, mode).contains(&one.goal));
        let doubtful = HashSet::from_iter(doubtful.iter().map(|one| one.goal));
        if is_cut {
            unsettled.extend(&goals);
        } else if !unsettled.is_empty() {
            // Otherwise a search could run up to the limit in every mode.
            unsettled.extend(doubtful);
        } else if !doubtful.is_empty() {
            let (exact, is_cut) = walk(doubtful.clone(), false);
            found.extend(exact);
            unsettled.extend(doubtful.into_iter().filter(|_| is_cut));
        }
        for one in found {
            goals.remove(&one.goal);
            reached.push(one);
        }
    }
    (reached, goals.is_disjoint(&unsettled))
}

/// The rules that win, and the moves that are taken, when the scanner runs over `bytes`.
pub(crate) fn goals_of(machine: &Machine<'_>, bytes: &[u8], mode: usize) -> HashSet<Goal> {
    let encoding = machine.lexer.spec.encoding();
    let mut goals = HashSet::new();
    for item in machine.matches(bytes, mode) {
        goals.extend(item.matched.map(|(rule, _)| Goal::Rule(rule)));
        let (mode, dfa) = (item.mode, &machine.lexer.automata.modes[item.mode].minimal);
        // Within a fallback, the scanner tries the DFA at every symbol.
        let is_fallback = matches!(item.cause, Cause::Fallback(_));
        let starts = item.span.start..if is_fallback { item.span.end } else { item.span.start + 1 };
        let is_boundary = |&at: &usize| {
            encoding == Encoding::Bytes || bytes.get(at).is_none_or(|byte| byte & 0xC0 != 0x80)
        };
        for start in starts.filter(is_boundary) {
            let previous = (0..start).rev().find(is_boundary);
            let previous = previous.and_then(|at| text::symbols(&bytes[at..], encoding).next());
            let mut state = dfa.start_after(Neighbor::of(previous.map(|one| one.0), encoding));
            for (symbol, _) in text::symbols(&bytes[start..], encoding) {
                let Some(class) = dfa.alphabet().class_of(symbol) else { break };
                let Some(next) = dfa.next(state, class) else { break };
                goals.insert(Goal::Move { mode, state, class });
                state = next;
            }
        }
    }
    goals
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Position {
    guess: GuessId,
    /// Whether the search's stack has a frame.
    is_nested: bool,
    /// The frame that has just come off that stack.
    top: Option<Frame>,
    /// The goal that the text has reached if the guess comes true.
    goal: Option<Goal>,
}

struct Walk<'a> {
    model: Model<'a>,
    /// The goals that have not been reached yet.
    goals: HashSet<Goal>,
    is_rough: bool,
}

impl Graph for Walk<'_> {
    type State = Position;
    /// An entry of the mode stack, and whether there is another below it.
    type Frame = (Frame, bool);
    type Goal = Goal;

    fn edges(&mut self, &here: &Position) -> Edges<Self> {
        let (model, mut edges) = (&mut self.model, Vec::new());
        let to = |guess| Position { guess, top: None, ..here };
        let wanted = |goal: &Goal| here.goal.is_none() && self.goals.contains(goal);
        let reached =
            |guess, goal| Position { guess, is_nested: false, top: None, goal: Some(goal) };
        let forgets = self.is_rough && here.goal.is_none() && model.starts_match(here.guess);
        let forgetful = if forgets { model.forget(here.guess) } else { here.guess };
        if forgetful != here.guess {
            edges.push(Edge::Go(None, to(forgetful)));
        } else if model.is_ready(here.guess) {
            let goal = here.goal.filter(|_| model.may_end(here.guess));
            edges.extend(goal.map(|goal| Edge::Arrive(None, goal)));
            let point = model.point(here.guess);
            for &(class, next) in model.row(here.guess).iter() {
                edges.push(Edge::Go(Some(class), to(next)));
                let taken = point.and_then(|point| {
                    let class = model.automata.column(point, class)?;
                    Some(Goal::Move { mode: point.dfa as usize, state: point.state, class })
                });
                if let Some(goal) = taken.filter(wanted) {
                    // A large lexer has too many moves to give each of them states of its own.
                    edges.push(match model.allows_end(next) {
                        true => Edge::Arrive(Some(class), goal),
                        false => Edge::Go(Some(class), reached(model.abandon(next), goal)),
                    });
                }
            }
        } else if !model.must_pop(here.guess) {
            for step in model.moves(here.guess, here.is_nested).iter() {
                let next = to(step.target);
                edges.push(step.push.map_or(Edge::Go(None, next), |frame| {
                    Edge::Push((frame, here.is_nested), Position { is_nested: true, ..next })
                }));
                if let Some(goal) = step.winner.map(Goal::Rule).filter(wanted) {
                    edges.push(Edge::Go(None, reached(model.retire(step.target), goal)));
                }
            }
        } else if here.is_nested && here.top.is_none() {
            edges.push(Edge::Pop(here));
        } else {
            edges.push(Edge::Go(None, to(model.pop(here.guess, here.top).target)));
        }
        edges
    }

    fn resume(state: &Position, (frame, is_nested): Self::Frame) -> Position {
        Position { top: Some(frame), is_nested, ..*state }
    }

    fn uses_stack(state: &Position) -> bool {
        state.goal.is_none()
    }

    fn goal(state: &Position) -> Option<Goal> {
        state.goal
    }

    fn wants_more_after(&mut self, goal: Goal) -> bool {
        self.goals.remove(&goal);
        !self.goals.is_empty()
    }

    fn work(&self) -> usize {
        self.model.work
    }

    fn gives_up(&self, _: usize, _: &[(Goal, Vec<Class>)]) -> bool {
        false
    }
}

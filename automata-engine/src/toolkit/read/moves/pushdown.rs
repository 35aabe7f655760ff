//! A pushdown automaton from its moves.

use super::Text;
use super::stack::StackSymbols;
use super::states::{States, reads};
use super::syntax::{Written, state_and_rest};
use crate::grammar::terminals::Terminals;
use crate::pushdown::automaton::{Move, Pda};
use crate::pushdown::spelling::Spelling;
use crate::support::names::distinct;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::cells::means_no_move;
use crate::toolkit::read::text::facts::{Fact, Topic};
use crate::toolkit::read::text::glyphs::outside_quotes;
use crate::toolkit::read::text::headings::note_epsilon;
use crate::{Encoding, ReadError};

pub(super) fn read(text: &Text, encoding: Encoding, notes: &mut Notes) -> Result<Pda, ReadError> {
    let mut written = Vec::new();
    for &(line, step) in &text.moves {
        let targets = targets(&step).ok_or_else(|| {
            ReadError::new(line, format!("expected a state and what is pushed, as in `q, X` or `{{(q, X), (r, λ)}}`, not {}", shown(step.targets)))
        })?;
        written.extend(
            targets
                .into_iter()
                .map(|(to, push)| (line, step, step.pop.unwrap_or_default(), to, push)),
        );
    }
    let stack = text.facts.all(Topic::Stack).find(|fact| {
        !fact.is_from_tuple
            || written.iter().any(|&(_, _, pop, ..)| pop.chars().next() == fact.text.chars().next())
    });
    let bottom = stack.map(|fact| &*fact.text);
    let mut symbols = StackSymbols::new(
        text.facts.all(Topic::StackSymbols).flat_map(Fact::symbols),
        written.iter().map(|&(_, _, pop, ..)| pop),
        written.iter().flat_map(|&(_, _, pop, _, push)| [pop, push]).chain(bottom),
    );
    let (mut pda, mut states) = (Pda::over(Terminals::new(encoding)), States::listed(text));
    pda.initial_stack = symbols.parse(bottom.unwrap_or_default());
    for &(line, step, pop, to, push) in &written {
        [pop, push].into_iter().for_each(|text| note_epsilon(text, line, notes));
        let reads = reads(step.read, encoding, line, notes)?
            .iter()
            .map(|set| pda.terminals.index(set))
            .collect();
        let (from, pops) = (states.index(step.from), symbols.parse(pop));
        if pops.len() > 1 && pop.chars().all(char::is_alphanumeric) {
            notes.add(
                line,
                format!(
                    "{} is read as {} stack symbols: for one, put it in double quotes",
                    shown(pop),
                    pops.len()
                ),
            );
        }
        pda.moves.push(Move {
            from,
            reads,
            pops,
            to: states.index(to),
            pushes: symbols.parse(push),
        });
    }
    pda.start = states.start(text, notes)?;
    pda.finals = finals(text, &mut states, notes)?;
    (pda.states, pda.stack_symbols) = (distinct(states.names), distinct(symbols.names));
    note_doubts(&pda, text, stack.is_some(), notes);
    let topics = [
        Topic::Start,
        Topic::Accept,
        Topic::States,
        Topic::Alphabet,
        Topic::Stack,
        Topic::StackSymbols,
    ];
    text.facts.expect_only(&topics, "a pushdown automaton", notes);
    Ok(pda)
}

/// Each target of a move, with what is pushed on the way there.
fn targets<'a>(step: &Written<'a>) -> Option<Vec<(&'a str, &'a str)>> {
    if let Some(push) = step.push {
        return Some(vec![(step.targets, push)]);
    }
    let closed =
        step.targets.strip_suffix(['.', ',', ';']).filter(|rest| rest.ends_with([')', '}']));
    let list = closed.unwrap_or(step.targets);
    let list =
        list.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).map_or(list, str::trim);
    if means_no_move(list) && !step.targets.is_empty() {
        return Some(Vec::new());
    }
    let Some(pairs) = list.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')) else {
        return Some(vec![state_and_rest(list)?]);
    };
    let (mut found, mut start) = (Vec::new(), 0);
    for (at, _) in outside_quotes(pairs).filter(|&(_, c)| c == ')') {
        let between = pairs[at + 1..].trim_start();
        let next = [",", "|", "or"]
            .iter()
            .find_map(|mark| between.strip_prefix(mark)?.trim_start().strip_prefix('('));
        if let Some(next) = next.filter(|_| at >= start) {
            found.push(state_and_rest(&pairs[start..at])?);
            start = pairs.len() - next.len();
        }
    }
    found.push(state_and_rest(&pairs[start..])?);
    Some(found)
}

/// The accepting states, or `None` if it accepts by empty stack.
fn finals(
    text: &Text,
    states: &mut States,
    notes: &mut Notes,
) -> Result<Option<Vec<usize>>, ReadError> {
    let says = |fact: &Fact, ways: &[&str]| {
        let way = fact.text.to_lowercase().replace(['-', '_'], " ");
        ways.contains(
            &way.trim_start_matches("by ").trim_start_matches("on ").trim_start_matches("an "),
        )
    };
    let is_by_stack = |fact: &&Fact| says(fact, &["empty stack", "null stack", "empty store"]);
    let names_states =
        |fact: &&Fact| !is_by_stack(fact) && !says(fact, &["final state", "final states"]);
    let lists = text.facts.all(Topic::Accept).filter(names_states);
    let Some(way) = text.facts.all(Topic::Accept).find(is_by_stack) else {
        let hint = "add a line such as `accept: q` or `accept: empty stack`";
        let finals = states.finals(lists.clone(), text, hint, notes);
        // Books write `F = ∅` for an automaton that accepts by empty stack.
        if let Some(fact) = lists.clone().next().filter(|_| finals.is_empty()) {
            notes.none_accepts(fact.line, hint);
        }
        return Ok(Some(finals));
    };
    match lists.clone().find(|fact| !fact.names().is_empty()) {
        Some(other) => Err(way.error(format!(
            "it cannot accept both by empty stack and in the states of line {}",
            other.line
        ))),
        None => Ok(None),
    }
}

fn note_doubts(pda: &Pda, text: &Text, has_stack: bool, notes: &mut Notes) {
    let mut first_moves = pda.moves.iter().filter(|step| step.from == pda.start);
    if let Some(first) = first_moves
        .clone()
        .next()
        .filter(|_| !has_stack && first_moves.all(|step| !step.pops.is_empty()))
    {
        let bottom = shown(&format!("stack: {}", Spelling::of(pda).stack(&first.pops)));
        notes.add(text.first_line, format!("the stack starts empty, so no move can be made: for a bottom mark, add a line such as {bottom}"));
    }
    let has_lambda = pda
        .moves
        .iter()
        .any(|step| step.reads.is_empty() || step.pops.is_empty() || step.pushes.is_empty());
    let mut marks = ["e", "E", "&", "^", "-", "_"].into_iter().filter(|_| !has_lambda);
    if let Some(mark) = marks.find(|mark| pda.stack_symbols.iter().any(|name| name == mark)) {
        notes.add(
            text.first_line,
            format!("`{mark}` is read as a symbol: to read, pop or push nothing, write `λ`"),
        );
    }
}

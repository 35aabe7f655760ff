//! The mistakes that are particular to `trailing_context`.

use std::collections::HashSet;

use automata_engine::{Alphabet, Neighbor, Regex, StateId, Symbol};

use super::automata::ModeAutomata;
use super::patterns::Patterns;
use crate::{Diagnostic, EngineOptions, ModeChange, Rule, Spec, quoted};

/// After this many changes of mode at one place, a scan is taken to go on for ever.
const MOST_CHANGES: usize = 1_000;

/// What is wrong with a rule that has trailing context. It matches `own` without the context, and
/// `whole` with it.
pub(super) fn misuse(spec: &Spec, rule: &Rule, own: &Regex, whole: &Regex) -> Option<Diagnostic> {
    let others = [
        ("followed_by", &rule.followed_by),
        ("not_followed_by", &rule.not_followed_by),
        ("until", &rule.until),
        ("commit", &rule.commit),
    ];
    if let Some((name, Some(other))) = others.into_iter().find(|(_, other)| other.is_some()) {
        let message = format!("a rule cannot have both `trailing_context` and `{name}`");
        return Some(Diagnostic::error(other, message));
    }
    let changes_mode = rule.change.is_some_and(|change| !matches!(change, ModeChange::Through(_)));
    let help = if whole.shortest_match() == Some(0) {
        "the pattern or its trailing context must take at least one character"
    } else if own.shortest_match() == Some(0) && !changes_mode {
        "the scan would not get any further: make the pattern take a character, or give the rule \
         `push`, `pop` or `switch`"
    } else {
        return None;
    };
    let message = format!("{} can match the empty text", spec.describe_rule(rule));
    Some(Diagnostic::error(&rule.pattern, message).with_help(help))
}

/// Where one mode's DFA is on a text, and the rule with the longest match so far.
type Run = (Option<StateId>, Option<usize>);

/// Reports a text on which rules that take nothing lead from mode to mode for ever. To find one, it
/// runs the DFAs of their modes side by side.
pub(super) fn endless_loop(
    spec: &Spec,
    patterns: &Patterns,
    modes: &[ModeAutomata],
) -> Option<Diagnostic> {
    let takes_nothing = |rule: usize| {
        patterns.rules[rule].as_ref().is_some_and(|own| own.language.shortest_match() == Some(0))
    };
    let suspects = Vec::from_iter((0..spec.rules.len()).filter(|&rule| takes_nothing(rule)));
    let has_context = |rule: &usize| spec.rules[*rule].trailing_context.is_some();
    let first = suspects.iter().copied().find(has_context)?;
    let is_involved =
        |mode: usize| suspects.iter().any(|&rule| spec.rules[rule].modes.contains(&mode));
    let involved = (0..modes.len()).filter(|&mode| is_involved(mode));
    let sets = Vec::from_iter(involved.flat_map(|mode| modes[mode].minimal.alphabet().classes()));
    let alphabet = Alphabet::partition(&sets, spec.encoding()).0;

    // A condition may fail, so in doubt the rule that takes nothing is taken to win.
    let arrive = |mode: usize, state: Option<StateId>, best: Option<usize>| -> Run {
        let accepts = state.map_or(&[][..], |state| modes[mode].minimal.accepts(state));
        let rules = accepts.iter().map(|accept| modes[mode].rules[accept.rule.index()]);
        let winner = rules.max_by_key(|&rule| takes_nothing(rule));
        (state, winner.map_or(best, |rule| takes_nothing(rule).then_some(rule)))
    };
    let start = |before| {
        let state =
            |mode: usize| is_involved(mode).then(|| modes[mode].minimal.start_after(before));
        (Vec::from_iter((0..modes.len()).map(|mode| arrive(mode, state(mode), None))), Vec::new())
    };
    let mut queue: Vec<(Vec<Run>, Vec<Symbol>)> = Neighbor::ALL.map(start).into();
    let mut seen = HashSet::new();
    for next in 0..spec.state_limit() {
        let (runs, text) = queue.get(next)?.clone();
        if let Some(rule) = going_round(spec, &runs) {
            let (described, text) =
                (spec.describe_rule(&spec.rules[rule]), quoted(&text, spec.encoding()));
            let message =
                format!("{described} takes no text, and on {text} the modes may go round for ever");
            let help = "make one of the rules on the way take a character";
            return Some(Diagnostic::error(&spec.rules[rule].pattern, message).with_help(help));
        }
        for symbol in alphabet.classes().iter().filter_map(|class| class.example()) {
            let step = |(mode, &(state, best)): (usize, &Run)| {
                arrive(mode, state.and_then(|state| modes[mode].minimal.step(state, symbol)), best)
            };
            let after = Vec::from_iter(runs.iter().enumerate().map(step));
            if seen.insert(after.clone()) {
                queue.push((after, [&text[..], &[symbol]].concat()));
            }
        }
    }
    let message = format!(
        "it takes more than {} states to show that the rules that take no text never go round",
        spec.state_limit()
    );
    Some(Diagnostic::error(&spec.rules[first].pattern, message).with_help("raise `state_limit`"))
}

/// A rule on an endless way from mode to mode, if the rule in each of `runs` wins in its mode.
fn going_round(spec: &Spec, runs: &[Run]) -> Option<usize> {
    (0..runs.len()).find_map(|mut mode| {
        let (mut stack, mut blamed) = (Vec::new(), None);
        for _ in 0..MOST_CHANGES {
            let rule = runs[mode].1?;
            if spec.rules[rule].trailing_context.is_some() {
                blamed = blamed.or(Some(rule));
            }
            mode = match spec.rules[rule].change? {
                ModeChange::Push(next) | ModeChange::Through(next) => {
                    stack.push(mode);
                    next
                }
                ModeChange::Switch(next) => next,
                ModeChange::Pop => stack.pop().unwrap_or(0),
            };
        }
        blamed
    })
}

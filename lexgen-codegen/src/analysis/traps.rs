//! Patterns that are valid, and seldom mean what their author thinks.

use automata_engine::{Dfa, Encoding, LimitError, Neighbor, Regex, SetOperation, Symbol};
use lexgen_spec::pattern_text::made_greedy;

use super::automata::ModeAutomata;
use super::contest::Record;
use super::patterns::Patterns;
use crate::{Diagnostic, EngineOptions, Lint, Literal, Rule, RuleKind, Spec, quoted};

pub(super) fn warnings(
    spec: &Spec,
    patterns: &Patterns,
    modes: &[ModeAutomata],
    record: &Record,
) -> Vec<Diagnostic> {
    let regexes = spec.rules.iter().flat_map(Rule::regexes);
    let regexes = regexes.chain(spec.subpatterns.iter().map(|sub| &sub.pattern));
    let mut warnings = Vec::from_iter(regexes.filter_map(escaped_bracket));
    for (index, rule) in spec.rules.iter().enumerate() {
        let Some(pattern) = patterns.rules[index].as_ref().filter(|_| !rule.is_hidden()) else {
            continue;
        };
        if pattern.written.ends_lazily() {
            warnings.extend(lazy_ending(spec, rule));
        }
        if spec.is_for_logos && !rule.allowed.contains(&Lint::LazyRepetition) {
            warnings.extend(lazy_repetition(spec, rule, &pattern.written));
        }
        let may_lose = rule.kind != RuleKind::Token && rule.priority.is_none();
        if may_lose && record.has_won[index] && !rule.allowed.contains(&Lint::UnreachableRule) {
            warnings.extend(Rivalry { spec, patterns, modes, rule: index }.lost_alternative());
        }
    }
    warnings
}

fn escaped_bracket(literal: &Literal) -> Option<Diagnostic> {
    let mut bytes = literal.value.iter().enumerate();
    let (at, bracket) = loop {
        bytes.find(|(_, byte)| **byte == b'\\')?;
        if let (at, &bracket @ (b'<' | b'>')) = bytes.next()? {
            break (at, char::from(bracket));
        }
    };
    let side = if bracket == '<' { "start" } else { "end" };
    let message = format!("`\\{bracket}` is the {side} of a word, not an angle bracket");
    let help =
        format!("write `{bracket}` for the bracket, or `\\b{{{side}}}` for the word boundary");
    let place = literal.place_of(at - 1..at + 1);
    Some(Diagnostic::warning(Lint::EscapedBracket, place, message).with_help(help))
}

fn lazy_ending(spec: &Spec, rule: &Rule) -> Option<Diagnostic> {
    let help = super::faults::greedy_until(rule)?;
    let message = format!(
        "{} ends in a lazy repetition, which takes as little as it can and does not run on to {}",
        spec.describe_rule(rule),
        rule.until.as_ref().or(rule.followed_by.as_ref())?.shown()
    );
    Some(Diagnostic::warning(Lint::LazyEnding, &rule.pattern, message).with_help(help))
}

/// logos 0.16 takes a lazy repetition for a greedy one. Earlier releases refuse it.
fn lazy_repetition(spec: &Spec, rule: &Rule, written: &Regex) -> Option<Diagnostic> {
    let example = match written.is_lazy().then(|| lost_to_laziness(spec, written))? {
        Ok(word) => {
            format!(
                ": logos matches all of {}, and lexgen does not",
                quoted(&word?, spec.encoding())
            )
        }
        Err(_) => String::new(),
    };
    let message =
        format!("{} is lazy here, and greedy in logos 0.16{example}", spec.describe_rule(rule));
    let greedy = Literal { value: made_greedy(&rule.pattern.value), ..rule.pattern.clone() };
    let edit = match greedy.value == rule.pattern.value {
        true => "make each repetition greedy".to_owned(),
        false => format!("write the pattern as {}", greedy.in_rust()),
    };
    let help = format!("for logos's tokens, {edit}; to keep it lazy, allow this warning");
    Some(Diagnostic::warning(Lint::LazyRepetition, &rule.pattern, message).with_help(help))
}

/// A shortest text that `pattern` would match whole if it were greedy, and does not.
fn lost_to_laziness(spec: &Spec, pattern: &Regex) -> Result<Option<Vec<Symbol>>, LimitError> {
    let (encoding, state_limit) = (spec.encoding(), spec.state_limit());
    let matches = pattern.resolve_laziness(encoding, state_limit)?;
    let lost = pattern.combine(SetOperation::Difference, &matches, encoding, state_limit)?;
    let lost = lost.minimal_dfa(encoding, state_limit)?;
    Ok(lost.shortest_word_to(|state| !lost.accepts(state).is_empty()))
}

/// One rule that has the default priority, among the others.
struct Rivalry<'a> {
    spec: &'a Spec,
    patterns: &'a Patterns,
    modes: &'a [ModeAutomata],
    rule: usize,
}

impl Rivalry<'_> {
    /// Warns of a literal alternative that loses only since another, shorter one sets the priority.
    fn lost_alternative(&self) -> Option<Diagnostic> {
        let (spec, rule) = (self.spec, &self.spec.rules[self.rule]);
        let texts = self.patterns.rules[self.rule].as_ref()?.written.literal_alternatives();
        let (word, winner) = texts.iter().find_map(|text| {
            let word: Vec<Symbol> = match spec.encoding() {
                Encoding::Chars => str::from_utf8(text).ok()?.chars().map(Symbol::from).collect(),
                Encoding::Bytes => text.iter().map(|&byte| byte.into()).collect(),
            };
            let length = String::from_utf8_lossy(text).chars().count();
            let winner = self.taker(&word).filter(|&winner| {
                (self.priority(self.rule) + 1..=2 * length).contains(&self.priority(winner))
                    && !self.is_meant(winner, text)
            })?;
            Some((quoted(&word, spec.encoding()), winner))
        })?;
        let (own, higher, winner) =
            (self.priority(self.rule), self.priority(winner), &spec.rules[winner]);
        let message = format!(
            "the alternative {word} of {} can never win: {} takes it, with priority {higher} against {own}",
            spec.describe_rule(rule),
            spec.describe_rule(winner)
        );
        let help = format!(
            "a pattern's shortest match sets its priority: give it `priority = {}`, or give {word} a rule of its own",
            higher + 1
        );
        let warning = Diagnostic::warning(Lint::UnreachableRule, &rule.pattern, message);
        Some(
            warning.with_help(help).with_label(winner.pattern.span, format!("this wins on {word}")),
        )
    }

    fn priority(&self, rule: usize) -> usize {
        self.patterns.rules[rule].as_ref().map_or(0, |pattern| pattern.facts.rank.priority)
    }

    /// Whether `winner` was written to take `text`: it spells it, or has a priority of its own.
    fn is_meant(&self, winner: usize, text: &[u8]) -> bool {
        let (rule, pattern) = (&self.spec.rules[winner], &self.patterns.rules[winner]);
        let mut spelled = pattern.iter().flat_map(|pattern| pattern.written.literal_alternatives());
        rule.priority.is_some() || spelled.any(|other| other.eq_ignore_ascii_case(text))
    }

    /// The rule that takes `word` in the end, if this one matches it and never wins it.
    fn taker(&self, word: &[Symbol]) -> Option<usize> {
        let (rule, mut taker) = (&self.spec.rules[self.rule], None);
        for mode in rule.modes.iter().map(|&mode| &self.modes[mode]) {
            for before in Neighbor::ALL {
                let accepted = |dfa: &Dfa| -> Vec<usize> {
                    let step = |state, &symbol| dfa.step(state, symbol);
                    let state = word.iter().try_fold(dfa.start_after(before), step);
                    let accepts = state.map_or(&[][..], |state| dfa.accepts(state));
                    accepts.iter().map(|accept| mode.rules[accept.rule.index()]).collect()
                };
                let winners = accepted(&mode.minimal);
                let is_as_good =
                    |&other: &usize| other == self.rule || self.spec.rules[other].acts_as(rule);
                if winners.iter().any(is_as_good) {
                    return None;
                } else if accepted(&mode.subset).contains(&self.rule) {
                    taker = winners.last().copied();
                }
            }
        }
        taker
    }
}

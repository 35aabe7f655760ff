//! Patterns that do not give the values or the matches that they seem to.

use automata_engine::{Regex, SetOperation};

use super::advise;
use super::trial::shortest;
use crate::files::Lexer;
use crate::{Diagnostic, EngineOptions, Spec};

/// A pattern with more alternatives is a list of words, and each would take a DFA to check.
const MOST_ALTERNATIVES: usize = 100;

/// The ties that rule number `index` loses by the way that it is written.
pub(super) fn choices(lexer: &Lexer, index: usize) -> impl Iterator<Item = Diagnostic> {
    let spec = &lexer.spec;
    lexer.automata.choices.iter().filter(move |choice| choice.loser == index).map(move |choice| {
        let (winner, loser) = (&spec.rules[choice.winner], &spec.rules[index]);
        let outcome = match winner.is_hidden() {
            true => "the item is that of the first",
            false => "the callback gets the groups of the first",
        };
        let message = format!(
            "{} and {} tie on {}, and {outcome}",
            spec.describe_rule(winner),
            spec.describe_rule(loser),
            lexer.quoted(&choice.text)
        );
        let priority = lexer.automata.rules[index].rank.priority + 1;
        let help = format!("to choose, give the rule that should win `priority = {priority}`");
        advise(loser, message, help).with_label(winner.pattern.span, "this is chosen")
    })
}

/// One unnamed field is parsed from the whole match, which may never be a value of its type.
pub(super) fn field_that_always_fails(lexer: &Lexer, index: usize) -> Option<Diagnostic> {
    let (spec, rule) = (&lexer.spec, &lexer.spec.rules[index]);
    let variant = &spec.variants[rule.variant?];
    let field = variant.converted.first().filter(|field| field.name.is_none())?;
    if rule.callback.is_some() || matches!(rule.change, Some(crate::ModeChange::Through(_))) {
        return None;
    }
    let pattern = &lexer.automata.patterns[index];
    let valid = Regex::parse(syntax_of(&field.type_name)?).ok()?;
    if have_a_common_text(spec, &pattern.language, &valid)? {
        return None;
    }
    let message = format!(
        "{} fails on every match: its field is parsed from the whole text, and {} is no valid {}",
        spec.describe_rule(rule),
        lexer.quoted(&shortest(&lexer.dfa_of(&pattern.language)?)?),
        field.type_name
    );
    let (name, type_name) = (&variant.name, &field.type_name);
    let help = match pattern.written.groups().first().map(|group| &group.name) {
        Some(group) => format!(
            "nothing uses the group `{group}`: name the field after it, as in `{name} {{ {group}: {type_name} }}`"
        ),
        None => format!(
            "put `(?<value>...)` around the value and write `{name} {{ value: {type_name} }}`, or convert it in a callback"
        ),
    };
    Some(advise(rule, message, help))
}

/// A regex that covers every text that `FromStr` takes for a primitive type.
fn syntax_of(type_name: &str) -> Option<&'static str> {
    let is_integer = |sign| {
        let width = type_name.strip_prefix(sign);
        width.is_some_and(|width| ["8", "16", "32", "64", "128", "size"].contains(&width))
    };
    match type_name {
        _ if is_integer("u") => Some(r"\+?[0-9]+"),
        _ if is_integer("i") => Some("[+-]?[0-9]+"),
        "f32" | "f64" => Some("(?i)[+-]?(inf|infinity|nan|[0-9.]+(e[+-]?[0-9]+)?)"),
        "bool" => Some("true|false"),
        "char" => Some("(?s)."),
        _ => None,
    }
}

/// One lazy repetition makes a whole pattern take its first alternative that matches.
pub(super) fn dead_alternative(lexer: &Lexer, index: usize) -> Option<Diagnostic> {
    let (spec, rule) = (&lexer.spec, &lexer.spec.rules[index]);
    let written = Some(&lexer.automata.patterns[index].written).filter(|regex| regex.is_lazy())?;
    let resolved = |regex: &Regex| regex.resolve_laziness(spec.encoding(), spec.state_limit()).ok();
    let (whole, alternatives) = (resolved(written)?, written.alternatives());
    let mut numbered = (1..).zip(&alternatives).take(MOST_ALTERNATIVES).skip(1);
    let (number, text) = numbered.find_map(|(number, alternative)| {
        let alone = resolved(alternative)?;
        (!have_a_common_text(spec, &alone, &whole)?).then_some(())?;
        Some((number, shortest(&lexer.dfa_of(&alone)?)?))
    })?;
    let message = format!(
        "{} never takes its alternative number {number}: {} scans as {}",
        spec.describe_rule(rule),
        lexer.quoted(&text),
        lexer.listed(&lexer.trial(*rule.modes.first()?, &text), &text)
    );
    let help = "a lazy repetition makes the whole pattern take the first alternative that matches, \
                and not the longest: move this one to the front, or give it a rule of its own";
    Some(advise(rule, message, help))
}

/// It is `None` if finding out passes a limit.
fn have_a_common_text(spec: &Spec, one: &Regex, other: &Regex) -> Option<bool> {
    let common =
        one.combine(SetOperation::Intersection, other, spec.encoding(), spec.state_limit());
    Some(common.ok()?.shortest_match().is_some())
}

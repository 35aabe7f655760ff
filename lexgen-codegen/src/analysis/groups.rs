//! Named groups, and the fields and callbacks that ask for them.

use automata_engine::{Captures, Group};
use lexgen_spec::text::{closest, listed};
use lexgen_spec::{Field, Unraw, string_value};
use proc_macro2::{TokenStream, TokenTree};

use super::patterns::Patterns;
use crate::{Diagnostic, Diagnostics, EngineOptions, Rule, Spec};

/// The most cells, states times classes, in the automaton that finds one rule's groups.
const MOST_CELLS: usize = 1_000_000;

/// How to find the groups of each rule that has any. What no one asks for is no mistake.
pub(super) fn captures(
    spec: &Spec,
    patterns: &Patterns,
    diagnostics: &mut Diagnostics,
) -> Vec<Option<Captures>> {
    let of_rule = |(index, rule): (usize, &Rule)| {
        let regex = &patterns.rules[index].as_ref().filter(|_| !rule.is_hidden())?.written;
        for field in spec.named_fields(rule) {
            diagnostics.extend(check_field(spec, patterns, rule, regex.groups(), field));
        }
        diagnostics.extend(check_callback(spec, rule, regex.groups()));
        regex.groups().first()?;
        let refuse = |why: String| {
            let help = "name only the groups that you need, or make the others `(?:...)`";
            let message =
                format!("the groups of {} cannot be found: {why}", spec.describe_rule(rule));
            Diagnostic::error(&rule.pattern, message).with_help(help)
        };
        let has_field = |group: &Group| {
            let mut names = spec.named_fields(rule).iter().flat_map(|field| &field.name);
            names.any(|name| name.unraw() == group.name)
        };
        if let Some(group) = regex.groups().iter().find(|group| group.is_nested && has_field(group))
        {
            diagnostics
                .push(refuse(format!("`{}` is inside a group of the same name", group.name)));
            return None;
        }
        let error = match Captures::new(regex, spec.encoding(), spec.state_limit()) {
            Ok(captures) if cells(&captures) <= MOST_CELLS => return Some(captures),
            Ok(_) => refuse(format!("that takes a table of more than {MOST_CELLS} cells")),
            Err(error) => refuse(error.to_string()),
        };
        diagnostics.extend(rule.has_named_fields.then_some(error));
        // Most callbacks ask for no group, so one that does finds out when it asks.
        Some(Captures { groups: Vec::new(), dfa: None })
    };
    spec.rules.iter().enumerate().map(of_rule).collect()
}

fn cells(captures: &Captures) -> usize {
    captures.dfa.iter().flat_map(|dfa| &dfa.rows).map(Vec::len).sum()
}

fn check_field(
    spec: &Spec,
    patterns: &Patterns,
    rule: &Rule,
    groups: &[Group],
    field: &Field,
) -> Option<Diagnostic> {
    let ident = field.name.as_ref()?;
    let (name, described) = (ident.unraw().to_string(), spec.describe_rule(rule));
    let find = |groups: &[Group]| groups.iter().find(|group| group.name == name).cloned();
    // A rule with a mistake may be the one that has the group.
    let mut siblings =
        spec.rules.iter().zip(&patterns.rules).filter(|(other, _)| other.variant == rule.variant);
    let is_elsewhere = siblings.any(|(_, other)| {
        other.as_ref().is_none_or(|other| find(other.written.groups()).is_some())
    });
    let optional = format!("make its type `Option<{}>`", field.type_name);
    let (message, help) = match find(groups) {
        Some(group) if group.is_certain || field.is_optional => return None,
        None if is_elsewhere && field.is_optional => return None,
        Some(_) => (
            format!(
                "the field `{name}` needs an `Option`: its group may take no part in {described}"
            ),
            optional,
        ),
        None => (
            format!("the field `{name}` has no group in {described}"),
            if is_elsewhere {
                format!("add `(?<{name}>...)`, or {optional}")
            } else {
                missing(&name, groups)
            },
        ),
    };
    let error = Diagnostic::error(ident.span(), message).with_help(help);
    Some(error.with_label(rule.pattern.span, "the pattern"))
}

fn missing(name: &str, groups: &[Group]) -> String {
    let names = Vec::from_iter(groups.iter().map(|group| group.name.as_str()));
    let advice = format!("write `(?<{name}>...)` around its part of a regex");
    match closest(name, &names) {
        Some(other) => format!("did you mean the group `{other}`?"),
        None if names.is_empty() => advice,
        None => format!("{advice}; the groups are {}", listed(names)),
    }
}

/// Reports a closure that asks its scanner for a group that the rule lacks.
fn check_callback(spec: &Spec, rule: &Rule, groups: &[Group]) -> Option<Diagnostic> {
    let tokens = &rule.callback.as_ref()?.tokens;
    let scanner = tokens.clone().into_iter().skip_while(|token| token.to_string() != "|").nth(1)?;
    let is_unknown = |name: &String| groups.iter().all(|group| group.name != *name);
    let name = asked_names(tokens, &scanner.to_string()).into_iter().find(is_unknown)?;
    let message = format!(
        "the callback asks for a group `{name}`, and {} has none",
        spec.describe_rule(rule)
    );
    Some(Diagnostic::error(&rule.pattern, message).with_help(missing(&name, groups)))
}

/// The literals in each `scanner.capture("...")` and `scanner.capture_span("...")`.
fn asked_names(tokens: &TokenStream, scanner: &str) -> Vec<String> {
    let (mut names, mut pending) = (Vec::new(), vec![tokens.clone()]);
    while let Some(tokens) = pending.pop() {
        let mut before = [const { String::new() }; 4];
        for token in tokens {
            let mut text = String::new();
            if let TokenTree::Group(group) = token {
                let [outer, receiver, dot, method] = before.each_ref().map(String::as_str);
                if outer != "."
                    && receiver == scanner
                    && dot == "."
                    && ["capture", "capture_span"].contains(&method)
                {
                    names.extend(string_value(group.stream()));
                }
                pending.push(group.stream());
            } else {
                text = token.to_string();
            }
            before.rotate_left(1);
            before[3] = text;
        }
    }
    names
}

//! The arguments of a token, a regex, a skip or an `otherwise`.

use proc_macro2::Ident;

use super::arguments::{self, Arguments, equals, set_once};
use super::callback::callback;
use super::literals::{literal, literal_value};
use super::modes::{ModeReader, Scope};
use crate::spec::{Literal, Rule, RuleKind, Spec};
use crate::syntax::{Code, Input, Parsed};
use crate::text::closest;
use crate::{Diagnostic, Diagnostics, Lint};

const NAMES: &[&str] = &[
    "callback",
    "priority",
    "ignore",
    "followed_by",
    "not_followed_by",
    "trailing_context",
    "until",
    "commit",
    "unfinished",
    "except",
    "intersect",
    "mode",
    "push",
    "pop",
    "switch",
    "through",
    "allow",
    "allow_greedy",
];

/// A lexer written before these arguments existed may call a function of such a name to make its
/// callback, as in `until("-->")`.
const LATER_NAMES: &[&str] = &["until", "through", "commit", "unfinished", "trailing_context"];

const RULE_LINTS: &[Lint] = &[Lint::UnreachableRule, Lint::LazyRepetition, Lint::Advice];

const OTHERWISE_NAMES: &[&str] = &["mode", "pop", "switch"];

/// Reads one rule. It is `None` if it has no pattern. A rule with `mode(*)` has no modes yet.
pub(super) fn parse(
    kind: RuleKind,
    variant: Option<usize>,
    arguments: Arguments,
    spec: &mut Spec,
    diagnostics: &mut Diagnostics,
) -> Option<Rule> {
    let known_mistakes = diagnostics.count();
    let placeholder =
        Literal { origin: arguments.origins.first().cloned(), ..Literal::empty(arguments.span) };
    let mut has_pattern = kind == RuleKind::Otherwise;
    if arguments.tokens.is_empty() && !has_pattern {
        diagnostics.push(Diagnostic::error(&placeholder, "expected a string literal"));
    }
    let mut reader = Reader {
        rule: Rule::new(kind, variant, placeholder),
        modes: ModeReader(spec),
        scope: None,
    };
    arguments.for_each(diagnostics, |position, input, origin| {
        match position {
            _ if kind == RuleKind::Otherwise => match &arguments::name(input)? {
                name if OTHERWISE_NAMES.iter().any(|known| name == known) => {
                    reader.read_named(name, input)?
                }
                name => {
                    return Err(arguments::unknown("argument", name, OTHERWISE_NAMES));
                }
            },
            0 => (reader.rule.pattern, has_pattern) = (literal(input, origin)?, true),
            _ if is_named(input, position) => reader.read_named(&arguments::name(input)?, input)?,
            1 => reader.rule.callback = Some(callback(input)?),
            _ => {
                let error = Diagnostic::error(input.span(), "expected the name of an argument");
                _ = callback(input);
                return Err(error
                    .with_help("a callback comes first, or as `callback = ...`")
                    .into());
            }
        }
        Ok(())
    });
    let Reader { mut rule, scope, .. } = reader;
    match scope {
        Some(Scope::Modes(modes)) => rule.modes = modes,
        Some(Scope::Everywhere) => rule.modes.clear(),
        None => {}
    }
    if kind == RuleKind::Otherwise && rule.change.is_none() && diagnostics.count() == known_mistakes
    {
        let error = Diagnostic::error(&rule.pattern, "`otherwise` must say which mode comes next");
        diagnostics
            .push(error.with_help(
                "write `otherwise(mode = A, pop)` or `otherwise(mode = A, switch = B)`",
            ));
    }
    if let (Some(variant), None) = (&rule.unfinished, &rule.commit)
        && diagnostics.count() == known_mistakes
    {
        let mut error = Diagnostic::error(variant.span(), "`unfinished` needs `commit` beside it");
        error.place.origin = rule.pattern.origin.clone();
        diagnostics.push(error.with_help("add `commit = \"...\"`, which says how the text begins"));
    }
    rule.has_mistake = diagnostics.count() > known_mistakes;
    has_pattern.then_some(rule)
}

/// Tells a named argument, even a misspelt one, from a callback.
fn is_named(input: &Input, position: usize) -> bool {
    let Ok(name) = input.clone().word() else { return false };
    if input.sees_after(1, "::") || input.sees_after(1, "|") {
        return false;
    }
    let name = name.to_string();
    let is_known = closest(&name, NAMES).is_some_and(|known| !LATER_NAMES.contains(&known));
    let misspelt_list = input.sees_after(1, "(") && is_known;
    position > 1 || name == "pop" || input.sees_after(1, "=") || misspelt_list
}

/// Reads `= Variant` after `name`.
fn variant_name(name: &Ident, input: &Input) -> Parsed<Ident> {
    let mut code = Code::new(equals(name, input)?);
    let last = code.path(false)?.last().clone();
    if code.tokens.len() > 1 {
        let error = Diagnostic::error(last.span(), "a rule names a variant without any path");
        return Err(error.with_help(format!("write `{name} = {last}`")).into());
    }
    Ok(last)
}

struct Reader<'a> {
    rule: Rule,
    modes: ModeReader<'a>,
    scope: Option<Scope>,
}

impl Reader<'_> {
    fn read_named(&mut self, name: &Ident, input: &Input) -> Parsed<()> {
        let rule = &mut self.rule;
        let origin = rule.pattern.origin.clone();
        let regex = || literal_value(name, input, origin.as_ref());
        match name.to_string().as_str() {
            "callback" => set_once(&mut rule.callback, name, callback(equals(name, input)?)?)?,
            "priority" => set_once(&mut rule.priority, name, arguments::number(name, input)?)?,
            "ignore" => set_once(&mut rule.case, name, arguments::ignored_case(name, input)?)?,
            "followed_by" => set_once(&mut rule.followed_by, name, regex()?)?,
            "not_followed_by" => set_once(&mut rule.not_followed_by, name, regex()?)?,
            "trailing_context" => set_once(&mut rule.trailing_context, name, regex()?)?,
            "until" => set_once(&mut rule.until, name, regex()?)?,
            "commit" => set_once(&mut rule.commit, name, regex()?)?,
            "unfinished" => set_once(&mut rule.unfinished, name, variant_name(name, input)?)?,
            "except" => rule.except.push(regex()?),
            "intersect" => rule.intersect.push(regex()?),
            "allow" => rule.allowed.extend(arguments::lints(name, input, RULE_LINTS)?),
            // logos asks for this on patterns such as `.*`. Here they cost nothing extra.
            "allow_greedy" => _ = arguments::boolean(name, input)?,
            "mode" => set_once(&mut self.scope, name, self.modes.scope(name, input)?)?,
            "push" | "pop" | "switch" | "through" => self.modes.change(rule, name, input)?,
            _ => return Err(arguments::unknown("argument", name, NAMES)),
        }
        Ok(())
    }
}

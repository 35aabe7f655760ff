//! The errors that one pattern can have by itself.

use automata_engine::{Limit, LimitError, RegexError, Unsupported};

use crate::{Diagnostic, Place, Rule, Spec};

pub(super) fn bad_regex(error: RegexError, place: Place) -> Diagnostic {
    let advice = error.unsupported.map(|cause| match cause {
        Unsupported::LookAhead => "move it to the rule's argument `followed_by = \"...\"`",
        Unsupported::NegativeLookAhead => "move it to the rule's argument `not_followed_by = \"...\"`",
        Unsupported::LookBehind => "use `^` or `\\b`, or a mode that the previous token switches to",
        Unsupported::BackReference => {
            "no finite automaton can match a back-reference: write one alternative for each opener, \
             or match the opener and let a callback call `scanner.bump_through(closer)`"
        }
        Unsupported::Recursion => "nesting is not regular: use a mode with `push` and `pop`",
        Unsupported::Bytes => "to scan bytes, set `utf8 = false`",
    });
    Diagnostic {
        help: advice.map(String::from).or(error.help),
        ..Diagnostic::error(place, error.message)
    }
}

pub(super) fn matches_empty(spec: &Spec, rule: &Rule) -> Diagnostic {
    Diagnostic::error(
        rule.pattern.span,
        format!("{} can match the empty text", spec.describe_rule(rule)),
    )
    .with_help(
        "a rule must take at least one character: write `+` for `*`, or use `#[eof]` for the end",
    )
}

pub(super) fn too_large(spec: &Spec, rule: Option<usize>, error: &LimitError) -> Diagnostic {
    let help = match error.limit {
        Limit::NfaStates(_) => "use smaller counts, or match more loosely and check in a callback",
        Limit::Overlap(_) => "use fewer distinct classes of characters",
        _ => "simplify the rule, or raise `#[lexer(state_limit = N)]`",
    };
    let error = match rule.map(|rule| &spec.rules[rule]) {
        Some(rule) => Diagnostic::error(
            rule.pattern.span,
            format!("{error}, mostly for {}", spec.describe_rule(rule)),
        ),
        None => Diagnostic::error(spec.name.span(), error.to_string()),
    };
    error.with_help(help)
}

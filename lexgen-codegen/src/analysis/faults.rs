//! The errors that one pattern can have by itself.

use automata_engine::{Limit, LimitError, RegexError, Unsupported};
use lexgen_spec::Unraw;

use crate::{Diagnostic, Literal, Place, Rule, RuleKind, Spec};

pub(super) fn bad_regex(error: RegexError, place: Place) -> Diagnostic {
    let advice = error.unsupported.map(|cause| match cause {
        Unsupported::LookAhead => "move it to the rule's argument `followed_by = \"...\"`",
        Unsupported::NegativeLookAhead => "move it to the rule's argument `not_followed_by = \"...\"`",
        Unsupported::LookBehind => "use `^` or `\\b`, or a mode that the previous token switches to",
        Unsupported::BackReference => {
            "no finite automaton can match a back-reference: write one alternative for each opener, \
             or match the opener and let a callback call `scanner.bump_through(closer)`"
        }
        Unsupported::Recursion => "nesting is not regular: use a mode with `through` or `push`, and `pop`",
        Unsupported::Complement => "for text up to it, give the rule `until = \"(?&name)\"`; for a match that is not it, `except = \"(?&name)\"`",
        Unsupported::Bytes => "to scan bytes, set `utf8 = false`",
    });
    let fault =
        place.within.as_ref().map(|(value, bytes)| String::from_utf8_lossy(&value[bytes.clone()]));
    let help = advice.map(|advice| advice.replace("(?&name)", &fault.unwrap_or_default()));
    Diagnostic { help: help.or(error.help), ..Diagnostic::error(place, error.message) }
}

/// flex's `{name}`, which the regex parser takes for a bad count.
pub(super) fn braced_name(spec: &Spec, name: &str, place: Place) -> Diagnostic {
    let help = match spec.subpatterns.iter().any(|sub| sub.name.unraw() == name) {
        true => format!("use the subpattern as `(?&{name})`"),
        false => format!("write `\\{{{name}\\}}` for that text, or `(?&{name})` for a subpattern"),
    };
    Diagnostic::error(place, format!("`{{{name}}}` is no repetition: braces hold a count"))
        .with_help(help)
}

pub(super) fn matches_empty(spec: &Spec, rule: &Rule, ends_lazily: bool) -> Diagnostic {
    let help = greedy_until(rule).filter(|_| ends_lazily).unwrap_or_else(|| {
        "a rule must take at least one character: write `+` for `*`, or use `#[eof]` for the end".to_owned()
    });
    Diagnostic::error(
        &rule.pattern,
        format!("{} can match the empty text", spec.describe_rule(rule)),
    )
    .with_help(help)
}

/// The advice for a pattern that ends lazily, if it seems meant to run on to something.
pub(super) fn greedy_until(rule: &Rule) -> Option<String> {
    let advice = "for the text up to it, make the repetition greedy, as in `.+`";
    match (&rule.until, &rule.followed_by) {
        (Some(_), _) => Some(format!("{advice}: `until` stops it")),
        (None, Some(_)) => Some(format!("{advice}, and write `until` for `followed_by`")),
        (None, None) => None,
    }
}

pub(super) fn empty_marker(marker: &Literal) -> Diagnostic {
    let message =
        format!("the marker {} can match the empty text, so it starts everywhere", marker.shown());
    Diagnostic::error(marker, message)
        .with_help("it must take at least one character: write `+` for `*`")
}

pub(super) fn empty_commit(commit: &Literal) -> Diagnostic {
    let message = format!("the regex {} of `commit` can match the empty text", commit.shown());
    Diagnostic::error(commit, message)
        .with_help(r"it must match the opener of the token, as `/\*` matches that of a comment")
}

/// `hidden` is the rule of a `commit` that does not fit the pattern beside it.
pub(super) fn foreign_commit(spec: &Spec, hidden: &Rule) -> Diagnostic {
    let RuleKind::Unfinished(owner) = hidden.kind else { unreachable!("only `commit` has one") };
    let (owner, commit) = (spec.describe_rule(&spec.rules[owner]), hidden.pattern.shown());
    Diagnostic::error(&hidden.pattern, format!("no match of {owner} begins with {commit}"))
        .with_help("`commit` is a regex for the opener, from the first character of the token on")
}

pub(super) fn too_large(spec: &Spec, rule: Option<usize>, error: &LimitError) -> Diagnostic {
    let help = match error.limit {
        Limit::NfaStates(_) => "use smaller counts, or match more loosely and check in a callback",
        Limit::Overlap(_) => "use fewer distinct classes of characters",
        _ => "simplify the rule, or raise `#[lexer(state_limit = N)]`",
    };
    let error = match rule.map(|rule| &spec.rules[rule]) {
        Some(rule) => Diagnostic::error(
            &rule.pattern,
            format!("{error}, mostly for {}", spec.describe_rule(rule)),
        ),
        None => Diagnostic::error(spec.name.span(), error.to_string()),
    };
    error.with_help(help)
}

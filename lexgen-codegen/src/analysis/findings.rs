//! What the contest between rules shows: ties, and the warnings.

use automata_engine::sort;

use super::contest::Record;
use super::patterns::Patterns;
use crate::{
    Diagnostic, Diagnostics, EngineOptions, Lint, ModeChange, Rule, RuleKind, Spec, quoted,
};

/// A warning names at most this many of the rules that hide another.
const MOST_HIDERS: usize = 4;

pub(super) fn report_ties(
    spec: &Spec,
    patterns: &Patterns,
    record: &Record,
    diagnostics: &mut Diagnostics,
) {
    let mut ties = Vec::from_iter(&record.ties);
    // A second `otherwise` has an error of its own.
    ties.retain(|&(&(first, _), _)| spec.rules[first].kind != RuleKind::Otherwise);
    sort(&mut ties);
    for (&(first, second), word) in ties {
        let priority =
            patterns.rules[first].as_ref().map_or(0, |pattern| pattern.facts.rank.priority);
        let (first, second, word) =
            (&spec.rules[first], &spec.rules[second], quoted(word, spec.encoding()));
        let (one, other) = (spec.describe_rule(first), spec.describe_rule(second));
        let message = format!("{one} and {other} both match {word}, and neither wins");
        let help = format!(
            "both have priority {priority}: give the one that should win `priority = {}`",
            priority + 1
        );
        let tie = Diagnostic::error(&second.pattern, message).with_help(help);
        diagnostics.push(tie.with_label(first.pattern.span, format!("this also matches {word}")));
    }
}

pub(super) fn warnings(spec: &Spec, record: &Record) -> impl Iterator<Item = Diagnostic> {
    let never_wins = |&rule: &usize| {
        !record.has_won[rule] && !spec.rules[rule].allowed.contains(&Lint::UnreachableRule)
    };
    let rules =
        (0..spec.rules.len()).filter(never_wins).map(|rule| unreachable_rule(spec, record, rule));
    rules.chain(mode_warnings(spec))
}

fn unreachable_rule(spec: &Spec, record: &Record, index: usize) -> Diagnostic {
    let (rule, losses) = (&spec.rules[index], &record.losses[index]);
    if let RuleKind::Unfinished(owner) = rule.kind {
        return needless_commit(spec, rule, &spec.rules[owner]);
    }
    let warning = |why| {
        let message = format!("{} can never win: {why}", spec.describe_rule(rule));
        Diagnostic::warning(Lint::UnreachableRule, &rule.pattern, message)
    };
    if losses.is_empty() {
        return warning("no text meets all its conditions".to_owned());
    }
    let shown = losses
        .iter()
        .take(MOST_HIDERS)
        .map(|(winner, word)| (&spec.rules[*winner], quoted(word, spec.encoding())));
    let mut reasons: Vec<_> = shown
        .clone()
        .map(|(winner, word)| format!("{word} goes to {}", spec.describe_rule(winner)))
        .collect();
    if losses.len() > MOST_HIDERS {
        reasons.push(format!("and {} more rules take the rest", losses.len() - MOST_HIDERS));
    }
    let warning = warning(reasons.join(", ")).with_help("raise its `priority`, or remove it");
    shown.fold(warning, |warning, (winner, word)| {
        warning.with_label(winner.pattern.span, format!("this wins on {word}"))
    })
}

fn needless_commit(spec: &Spec, hidden: &Rule, owner: &Rule) -> Diagnostic {
    let message = format!(
        "`commit` has no effect: some rule matches every text that is an unfinished {}",
        spec.describe_rule(owner)
    );
    let help = match owner.change {
        Some(ModeChange::Through(_)) => {
            "remove it: it covers only the opener, and `through` gives its own error at the end"
        }
        _ => "remove it, or remove the rule that takes the unfinished texts",
    };
    Diagnostic::warning(Lint::UnreachableRule, &hidden.pattern, message).with_help(help)
}

fn mode_warnings(spec: &Spec) -> Vec<Diagnostic> {
    let entered = entered_modes(spec);
    let mut warnings = Vec::new();
    for (mode, name) in spec.modes.iter().enumerate() {
        if !spec.rules.iter().any(|rule| rule.modes.contains(&mode)) {
            let warning = Diagnostic::warning(
                Lint::EmptyMode,
                name.span(),
                format!("mode `{name}` has no rules"),
            );
            warnings.push(warning.with_help(format!(
                "all text in it is an error: give it a rule with `mode = {name}`"
            )));
        }
        if !entered[mode] {
            let warning = Diagnostic::warning(
                Lint::UnusedMode,
                name.span(),
                format!("mode `{name}` is never entered"),
            );
            warnings.push(warning.with_help(format!(
                "give a rule `push = {name}` or `switch = {name}`, unless your parser enters it"
            )));
        }
    }
    warnings
}

/// The modes that rules can lead to from `Main`. A callback that we cannot see into may enter any.
fn entered_modes(spec: &Spec) -> Vec<bool> {
    let mut entered = vec![false; spec.modes.len()];
    let mut pending = vec![0];
    while let Some(mode) = pending.pop() {
        if std::mem::replace(&mut entered[mode], true) || spec.modes.len() == 1 {
            continue;
        }
        for rule in spec.rules.iter().filter(|rule| rule.modes.contains(&mode)) {
            pending.extend(rule.change.and_then(ModeChange::target));
            let Some(callback) = &rule.callback else { continue };
            let text = callback.tokens.to_string();
            let opaque = callback.is_path && !text.ends_with("skip");
            pending.extend(
                (0..spec.modes.len())
                    .filter(|&mode| opaque || text.contains(&spec.modes[mode].to_string())),
            );
        }
    }
    entered
}

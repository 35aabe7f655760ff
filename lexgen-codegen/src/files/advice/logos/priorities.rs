//! logos 0.13 counts 1 for a class in a default priority. Later releases count 2, as lexgen does.

use std::collections::HashSet;

use lexgen_spec::Unraw;
use regex_syntax::ast::{self, Ast, RepetitionKind, RepetitionRange};

use super::{LogosRelease, difference};
use crate::analysis::regex_source;
use crate::files::Lexer;
use crate::files::advice::trial::shortest_words;
use crate::{Diagnostic, Literal, Rule, RuleKind, Spec};

/// One finding for each pair of rules of which the other one wins there.
pub(super) fn other_winners(lexer: &Lexer, release: LogosRelease) -> Vec<Diagnostic> {
    let (spec, main) = (&lexer.spec, &lexer.automata.modes[0]);
    let (old, mut seen) = (old_priorities(spec), HashSet::new());
    let mut found = Vec::new();
    for (state, text) in shortest_words(&main.subset) {
        let rules = Vec::from_iter(
            main.subset.accepts(state).iter().map(|one| main.rules[one.rule.index()]),
        );
        let Some(&theirs) = rules.iter().max_by_key(|&&rule| old[rule]) else { continue };
        let has_tie = rules.iter().any(|&rule| rule != theirs && old[rule] == old[theirs]);
        let [(Some(ours), _)] = lexer.trial(0, &text)[..] else { continue };
        if has_tie || spec.rules[ours].acts_as(&spec.rules[theirs]) || !seen.insert((ours, theirs))
        {
            continue;
        }
        let message = format!(
            "{} goes to {} in {release}, where a class counts 1 towards a priority, and to {} here",
            lexer.quoted(&text),
            spec.describe_rule(&spec.rules[theirs]),
            spec.describe_rule(&spec.rules[ours])
        );
        let priority = lexer.automata.rules[ours].rank.priority + 1;
        let help = format!("for logos's token, give this rule `priority = {priority}`");
        let finding = difference(&spec.rules[theirs], message, help);
        found.push(finding.with_label(spec.rules[ours].pattern.span, "this wins here"));
    }
    found
}

fn old_priorities(spec: &Spec) -> Vec<usize> {
    // A subpattern stands as that many dots, each of which counts 1.
    let mut subpatterns: Vec<(String, String)> = Vec::new();
    let of = |pattern: &Literal, ignores_case: bool, known: &[(String, String)]| {
        let text =
            known.iter().fold(regex_source(pattern), |text, (name, dots)| text.replace(name, dots));
        ast::parse::Parser::new().parse(&text).map_or(0, |ast| weight(&ast, &mut { ignores_case }))
    };
    for sub in &spec.subpatterns {
        let dots = format!("(?:.{{{}}})", of(&sub.pattern, false, &subpatterns));
        subpatterns.push((format!("(?&{})", sub.name.unraw()), dots));
    }
    let priority = |rule: &Rule| match (rule.priority, rule.kind) {
        (Some(priority), _) => priority,
        (None, RuleKind::Token) => 2 * rule.pattern.value.len(),
        (None, _) => of(&rule.pattern, rule.case.is_some(), &subpatterns),
    };
    spec.rules.iter().map(priority).collect()
}

/// The parser's limit on nesting bounds the recursion. A letter in either case is a class.
fn weight(ast: &Ast, ignores_case: &mut bool) -> usize {
    let apply =
        |flags: &ast::Flags, old| flags.flag_state(ast::Flag::CaseInsensitive).unwrap_or(old);
    match ast {
        Ast::Empty(_) | Ast::Assertion(_) => 0,
        Ast::Flags(change) => {
            *ignores_case = apply(&change.flags, *ignores_case);
            0
        }
        Ast::Literal(literal) if *ignores_case && literal.c.is_alphabetic() => 1,
        Ast::Literal(_) => 2,
        Ast::Dot(_) | Ast::ClassUnicode(_) | Ast::ClassPerl(_) | Ast::ClassBracketed(_) => 1,
        Ast::Group(group) => {
            let mut inside =
                group.flags().map_or(*ignores_case, |flags| apply(flags, *ignores_case));
            weight(&group.ast, &mut inside)
        }
        Ast::Repetition(repetition) => {
            let least = match repetition.op.kind {
                RepetitionKind::ZeroOrOne | RepetitionKind::ZeroOrMore => 0,
                RepetitionKind::OneOrMore => 1,
                RepetitionKind::Range(
                    RepetitionRange::Exactly(least)
                    | RepetitionRange::AtLeast(least)
                    | RepetitionRange::Bounded(least, _),
                ) => least as usize,
            };
            weight(&repetition.ast, ignores_case).saturating_mul(least)
        }
        Ast::Alternation(all) => {
            all.asts.iter().map(|one| weight(one, ignores_case)).min().unwrap_or(0)
        }
        Ast::Concat(all) => {
            all.asts.iter().map(|one| weight(one, ignores_case)).fold(0, usize::saturating_add)
        }
    }
}

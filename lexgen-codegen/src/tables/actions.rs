//! Numbers for what rules do. Rules that do the same share one.

use std::collections::HashMap;

use lexgen_spec::text::backquoted;
use lexgen_tables::action::SKIP;

use super::captures::CaptureTables;
use super::idioms::{Idiom, idiom};
use crate::{ModeChange, Rule, RuleKind, Spec};

pub(crate) struct Actions {
    pub(crate) of_rule: Vec<u32>,
    /// The variant of each plain action, which has no callback, no change of mode and no field to
    /// convert. Plain actions have the lowest numbers: first the unit variants, then the variants
    /// that take the text.
    pub(crate) plain: Vec<usize>,
    /// For each of the other actions, the first rule that has it.
    pub(crate) others: Vec<usize>,
}

impl Actions {
    /// A rule that has `captures` or trailing context shares its action with no other.
    pub(crate) fn new(spec: &Spec, captures: &[Option<CaptureTables>]) -> Self {
        let is_plain = |rule: &Rule| {
            rule.change.is_none()
                && !rule.yields_error()
                && rule.trailing_context.is_none()
                && idiom(spec, rule) != Idiom::Other
                && !spec.converts_fields(rule)
        };
        let token_of = |rule: &Rule| rule.variant.filter(|_| idiom(spec, rule) != Idiom::Skip);
        let mut plain: Vec<_> =
            spec.rules.iter().filter(|rule| is_plain(rule)).filter_map(token_of).collect();
        automata_engine::sort(&mut plain);
        plain.dedup();
        let rank = |variant: usize| (spec.variants[variant].field.is_some(), variant);
        let (mut plain, with_text): (Vec<_>, Vec<_>) =
            plain.iter().partition(|&&variant| !rank(variant).0);
        plain.extend(with_text);
        let (mut others, mut known) = (Vec::new(), HashMap::new());
        let of_rule = spec.rules.iter().enumerate().map(|(index, rule)| match token_of(rule) {
            None if is_plain(rule) => SKIP,
            Some(variant) if is_plain(rule) => {
                plain.partition_point(|&other| rank(other) < rank(variant)) as u32
            }
            _ => *known
                .entry((
                    rule.effect(),
                    opener(spec, rule),
                    (captures[index].is_some() || rule.trailing_context.is_some()).then_some(index),
                ))
                .or_insert_with(|| {
                    others.push(index);
                    (plain.len() + others.len() - 1) as u32
                }),
        });
        Self { of_rule: of_rule.collect(), plain, others }
    }

    /// Each rule's action is its index.
    pub(crate) fn by_rule(spec: &Spec) -> Self {
        let rules = 0..spec.rules.len();
        let of_rule = rules.clone().map(|rule| rule as u32).collect();
        Self { of_rule, plain: Vec::new(), others: rules.collect() }
    }

    pub(crate) fn len(&self) -> usize {
        self.plain.len() + self.others.len()
    }

    /// Each action that is not plain, with its rule. If the rule pushes, the string says how an
    /// unclosed-mode error names it.
    pub(crate) fn special<'s>(
        &self,
        spec: &'s Spec,
    ) -> impl Iterator<Item = (u32, &'s Rule, Option<String>)> {
        let rules = self.others.iter().map(|&rule| &spec.rules[rule]);
        (self.plain.len() as u32..)
            .zip(rules)
            .map(|(action, rule)| (action, rule, opener(spec, rule)))
    }
}

/// How an unclosed-mode error names a rule that pushes. The message is for the people whose text is
/// scanned. So it shows the opener's text if that is fixed, and never a regex.
pub fn opener(spec: &Spec, rule: &Rule) -> Option<String> {
    let Some(ModeChange::Push(mode) | ModeChange::Through(mode)) = rule.change else { return None };
    let name = match rule.variant {
        Some(variant) => {
            spec.given_name(variant).map_or_else(|| spec.rule_name(rule), str::to_owned)
        }
        None => spec.modes[mode].to_string(),
    };
    let pattern = rule.pattern.preview();
    let text = if rule.kind == RuleKind::Token { Some(pattern) } else { fixed_text(&pattern) };
    Some(text.map_or_else(|| name.clone(), |text| format!("{} ({name})", backquoted(&text))))
}

/// The text that `pattern` matches, if it is only literal characters and escaped punctuation.
fn fixed_text(pattern: &str) -> Option<String> {
    let (mut text, mut chars) = (String::new(), pattern.chars());
    while let Some(c) = chars.next() {
        text.push(match c {
            '\\' => chars.next().filter(char::is_ascii_punctuation)?,
            '.' | '+' | '*' | '?' | '(' | '|' | '[' | '{' | '^' | '$' => return None,
            _ => c,
        });
    }
    Some(text)
}

//! logos pastes a subpattern in as text, so `[(?&lower)_]` works with `lower = "a-z"`. Here a
//! subpattern is a tree, and only a class can stand in a class. The others are pasted in first.

use automata_engine::{ParseOptions, Parser};
use lexgen_spec::Unraw;
use lexgen_spec::pattern_text::plain_bytes;

use crate::{EngineOptions, Literal, RuleKind, Spec};

/// Pasting stops at this length, which the regex parser refuses.
const LONGEST_PATTERN: usize = 1_000_000;

/// The name of a subpattern that is no class, and its text as the members of one.
type Members = (String, Vec<u8>);

pub(crate) fn inline(spec: &mut Spec) {
    let mut patterns = (spec.rules.iter().map(|rule| &rule.pattern))
        .chain(spec.subpatterns.iter().map(|sub| &sub.pattern));
    if patterns.all(|pattern| references_in_classes(&pattern.value).next().is_none()) {
        return;
    }
    // As in logos, each subpattern comes after those that it uses.
    let (mut parser, mut known) = (Parser::new(spec.encoding()), Vec::new());
    for sub in &mut spec.subpatterns {
        sub.pattern.value = pasted(&sub.pattern.value, &known);
        let (name, mut options) = (sub.name.unraw().to_string(), ParseOptions::default());
        options.bytes = sub.pattern.is_bytes;
        parser.define(&name, &crate::analysis::regex_source(&sub.pattern), options);
        let regex = parser.parse(&format!("(?&{name})"), options);
        if regex.is_ok_and(|regex| regex.as_class().is_none()) {
            let escape = if sub.pattern.value.starts_with(b"^") { "[\\" } else { "[" };
            known.push((
                name,
                pasted(&[escape.as_bytes(), &sub.pattern.value, b"]"].concat(), &known),
            ));
        }
    }
    for rule in spec.rules.iter_mut().filter(|rule| rule.kind != RuleKind::Token) {
        let mut value = rule.pattern.value.clone();
        for at in Vec::from_iter(references_in_classes(&value)).into_iter().rev() {
            value.splice(at..at, *b"()?:");
        }
        if value != rule.pattern.value {
            rule.pattern_in_logos =
                Some(Literal { value: pasted(&value, &known), ..rule.pattern.clone() });
            rule.pattern.value = pasted(&rule.pattern.value, &known);
        }
    }
}

/// The offset of each `(?&` inside `[...]`.
fn references_in_classes(pattern: &[u8]) -> impl Iterator<Item = usize> {
    let in_classes = plain_bytes(pattern).into_iter().filter(|&(.., in_class)| in_class);
    in_classes.map(|(at, ..)| at).filter(|&at| pattern[at..].starts_with(b"(?&"))
}

fn pasted(pattern: &[u8], known: &[Members]) -> Vec<u8> {
    let (mut result, mut copied) = (Vec::new(), 0);
    for at in references_in_classes(pattern) {
        let names =
            |(name, _): &&Members| pattern[at..].starts_with(format!("(?&{name})").as_bytes());
        if let Some((name, members)) = known.iter().find(names)
            && result.len() <= LONGEST_PATTERN
        {
            result.extend(pattern[copied..at].iter().chain(members));
            copied = at + "(?&)".len() + name.len();
        }
    }
    [&result, &pattern[copied..]].concat()
}

//! What the lines of a grammar look like, and whether a text is one.

use crate::toolkit::read::text::glyphs::{
    OTHER_BARS, WEAK_ARROWS, angled, arrow_at, arrows, with_fewer_labels,
};
use crate::toolkit::read::text::lines::Line;

/// A head, and some of its alternatives.
#[derive(Clone, Copy)]
pub(super) struct Rule<'a> {
    pub(super) line: usize,
    pub(super) head: &'a str,
    pub(super) arrow: &'a str,
    pub(super) text: &'a str,
}

pub(super) fn is_bar(c: char) -> bool {
    c == '|' || OTHER_BARS.contains(&c)
}

/// `line` as a rule, without its labels. With `is_weak`, `=` or `:` may be the arrow.
pub(super) fn split(line: Line<'_>, is_weak: bool) -> Option<Rule<'_>> {
    let texts =
        with_fewer_labels(line.text).flat_map(|text| [text, after_opening(text).unwrap_or(text)]);
    let rules = texts.filter_map(|text| {
        let named = angled(text).map_or(0, |(_, length)| length);
        let weak = || {
            WEAK_ARROWS
                .iter()
                .filter_map(|&arrow| Some((text[named..].find(arrow)?, arrow)))
                .min_by_key(|found| found.0)
        };
        let (at, arrow) = if is_weak { weak() } else { arrows(&text[named..]).next() }?;
        let (head, text) = (text[..named + at].trim(), text[named + at + arrow.len()..].trim());
        (!head.is_empty()).then_some(Rule { line: line.number, head, arrow, text })
    });
    let rules = Vec::from_iter(rules);
    rules.iter().find(|rule| is_name(rule.head)).or(rules.last().filter(|_| !is_weak)).copied()
}

/// What follows the `P = {` or the `{` that opens a set of productions.
fn after_opening(text: &str) -> Option<&str> {
    let (before, after) = text.split_once('{')?;
    let name = before.trim().strip_suffix(['=', ':']).unwrap_or(before);
    (name.chars().all(|c| c.is_alphanumeric() || c == ' ') && name.len() != before.len().max(1))
        .then(|| after.trim_start())
}

/// Whether `head` can be one variable.
pub(super) fn is_name(head: &str) -> bool {
    let is_part = |c: char| c.is_alphanumeric() || "_'′’ʹ".contains(c);
    let is_word = head.split('-').all(|part| !part.is_empty() && part.chars().all(is_part));
    is_word || angled(head).is_some_and(|(_, length)| length == head.len())
}

/// Whether `text` is a sentence or a title, with none of the marks of a mistyped production.
pub(super) fn is_prose(text: &str) -> bool {
    let is_word = |word: &&str| {
        word.trim_matches(|c: char| !c.is_alphanumeric())
            .chars()
            .filter(|c| c.is_lowercase())
            .count()
            > 2
    };
    let is_plain = !text.trim_end_matches(':').contains(['|', '=', '>', ':', '-', '\t', ',', ';']);
    let starts_with_word = text.chars().take_while(|c| c.is_alphabetic()).count() > 1;
    let is_sentence = text.split_whitespace().filter(is_word).count() > 1 && !text.contains("::=");
    arrows(text).next().is_none()
        && ((starts_with_word && is_plain) || (is_sentence && !text.starts_with(is_bar)))
}

/// The arrow that a line starts with, under a head on a line of its own or as a further alternative.
pub(super) fn leading_arrow(text: &str, is_weak: bool) -> Option<&'static str> {
    let weak = || WEAK_ARROWS.into_iter().find(|arrow| is_weak && text.starts_with(arrow));
    arrow_at(text).or_else(weak)
}

/// The lines that may be part of a rule, after any title.
pub(super) fn content<'a>(lines: &[Line<'a>], is_weak: bool) -> impl Iterator<Item = Line<'a>> {
    let is_title = |(index, line): &(usize, &Line)| {
        let above_arrow = lines
            .get(index + 1)
            .is_some_and(|next| leading_arrow(next.text.trim(), is_weak).is_some());
        let is_rule = split(**line, is_weak).is_some_and(|rule| !rule.text.is_empty());
        line.is_comment()
            || (is_prose(line.text.trim())
                && !is_rule
                && !(above_arrow && is_name(line.text.trim())))
    };
    let titles = lines.iter().enumerate().take_while(is_title).count();
    lines[titles..].iter().copied().filter(|line| !line.is_comment())
}

/// Whether most lines are productions. In a table, an arrow marks just one row.
pub(crate) fn is_grammar(lines: &[Line]) -> bool {
    let texts = Vec::from_iter(content(lines, false));
    let is_production = |line: &&Line| {
        split(**line, false).is_some_and(|rule| {
            is_name(rule.head) || !rule.head.contains(['|', ',', ';', '\t', '*'])
        })
    };
    let is_row =
        |line: &&Line| line.text.trim().strip_prefix('|').is_some_and(|rest| rest.ends_with('|'));
    let led_by_one = texts.first().is_some_and(|first| is_production(&first));
    let is_neutral = |line: &&Line| {
        let text = line.text.trim();
        text.starts_with(is_bar)
            || text.len() == 1
            || (led_by_one && (arrow_at(text).is_some() || is_prose(text)))
    };
    let productions = texts.iter().filter(is_production).count();
    let others = texts.iter().filter(|line| !is_production(line) && !is_neutral(line)).count();
    texts.iter().filter(is_row).count() < 2
        && productions > 0
        && productions + usize::from(led_by_one) > others
}

/// Whether every line is part of a rule such as `list = item | list item`, or of one in yacc's style.
pub(crate) fn is_weak_grammar(lines: &[Line]) -> bool {
    let texts = Vec::from_iter(content(lines, true));
    let is_rule = |line: &Line| {
        let rule = split(*line, true).filter(|rule| !rule.text.starts_with(';'));
        (rule.is_some() && arrows(line.text).next().is_none()) || line.text.trim().starts_with(": ")
    };
    let is_part = |line: &Line| {
        let text = line.text.trim();
        is_rule(line)
            || is_name(text)
            || text == ";"
            || (text.starts_with(is_bar) && !text.ends_with('|'))
    };
    texts.iter().take(2).any(is_rule) && texts.iter().all(is_part)
}

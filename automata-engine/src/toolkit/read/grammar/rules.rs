//! Finds the rules of a grammar among the lines of a text.

use super::punctuation::punctuation_note;
use super::shapes::{Rule, content, is_bar, is_name, is_prose, leading_arrow, split};
use crate::ReadError;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::columns::class_length;
use crate::toolkit::read::text::glyphs::{
    OPENING_ANGLES, PLAIN_ARROWS, angled, arrows, outside_quotes,
};
use crate::toolkit::read::text::lines::Line;

/// A line that starts with a bar or an arrow, or follows one that ends with either, has the head of
/// the line before.
pub(super) fn rules<'a>(
    lines: &[Line<'a>],
    is_weak: bool,
    notes: &mut Notes,
) -> Result<Vec<Rule<'a>>, ReadError> {
    let content = Vec::from_iter(content(lines, is_weak));
    for title in lines
        .iter()
        .take_while(|line| line.number < content.first().map_or(0, |first| first.number))
    {
        if !title.is_comment() && title.text.to_lowercase().contains("start") {
            notes.add(
                title.number,
                "this line is taken for a title: to name the start, write it as in `start: S`",
            );
        }
    }
    let (mut rules, mut is_open, mut in_set) = (Vec::<Rule>::new(), None, false);
    let mut has_lone_semicolon = false;
    for (index, &line) in content.iter().enumerate() {
        let text = line.text.trim();
        if ["{", "}", "}.", ";", "%%"].contains(&text) && (is_weak || is_open.is_none()) {
            rules.extend(is_open.take().map(|open| Rule { text: "", ..open }));
            in_set = text == "{";
            has_lone_semicolon |= text == ";";
            continue;
        }
        let arrow_below =
            content.get(index + 1).and_then(|next| leading_arrow(next.text.trim(), is_weak));
        if let Some(arrow) = arrow_below.filter(|_| is_name(text) && is_open.is_none()) {
            is_open = Some(Rule { line: line.number, head: text, arrow, text: "" });
            continue;
        }
        let rest = (text.strip_prefix(is_bar))
            .or_else(|| text.strip_prefix(leading_arrow(text, is_weak)?))
            .or(is_open.is_some().then_some(text));
        let mut rule = match (rest, is_open.take().or(rules.last().copied())) {
            (Some(text), Some(last)) => Rule { line: line.number, text: text.trim(), ..last },
            (_, last) => match split(line, is_weak) {
                Some(rule) => rule,
                None if is_prose(text) && last.is_some() && !line.text.starts_with([' ', '\t']) => {
                    notes.add(line.number, format!("{} is taken for prose: to continue a rule, start the line with `|`", shown(text)));
                    continue;
                }
                None => return Err(line.error("expected a production such as `S -> aS | b`; start a title or a comment with `#`")),
            },
        };
        let head_at = rule.head.as_ptr().addr().wrapping_sub(line.text.as_ptr().addr());
        in_set |= line.text.get(..head_at).is_some_and(|before| before.contains('{'));
        let next = content.get(index + 1).filter(|next| split(**next, is_weak).is_none());
        if in_set && index + 1 == content.len() {
            rule.text = rule
                .text
                .trim_end_matches(['.', ','])
                .strip_suffix('}')
                .unwrap_or(rule.text)
                .trim_end();
        }
        let open = rule.text.strip_suffix(is_bar).filter(|open| !open.ends_with('\\'));
        if let Some(text) = open.or(rule.text.is_empty().then_some("")).filter(|_| next.is_some()) {
            (rule.text, is_open) = (text.trim_end(), Some(rule));
        }
        if !rule.text.is_empty() || is_open.is_none() {
            part_rules(rule, &mut rules, notes);
        }
    }
    // Where `;` closes one rule from a line of its own, it closes those that it ends too.
    for rule in rules.iter_mut().filter(|_| has_lone_semicolon) {
        if let Some(kept) = rule.text.strip_suffix(';').filter(|kept| !kept.ends_with('\\')) {
            rule.text = kept.trim_end();
            notes.add(rule.line, punctuation_note(';'));
        }
    }
    Ok(rules)
}

/// Adds the rules that stand side by side on one line, as in `S -> aA, A -> b`.
fn part_rules<'a>(mut rule: Rule<'a>, rules: &mut Vec<Rule<'a>>, notes: &mut Notes) {
    let (text, mut start, mut last_end) = (rule.text, 0, 0);
    let last_bracket = text.rfind(']');
    for (at, arrow) in
        arrows(text).filter(|(_, arrow)| *arrow == rule.arrow || PLAIN_ARROWS.contains(arrow))
    {
        if std::mem::replace(&mut last_end, at + arrow.len()) != start {
            break;
        }
        let before = text[start..at].trim_end();
        // The arrow may be part of a class, as in `[.0->]`.
        let is_glued = start + before.len() == at;
        if is_glued && last_bracket > Some(at) && has_open_class(before) {
            break;
        }
        // Or it may be the end of a name, as in `<q ->`.
        let name_end = before
            .rfind('<')
            .and_then(|open| Some(start + open + angled(&text[start + open..])?.1));
        if name_end == Some(last_end) {
            break;
        }
        let in_angles = before.rfind(OPENING_ANGLES).filter(|&at| {
            angled(&before[at..]).is_some_and(|(_, length)| at + length == before.len())
        });
        let word =
            || before.trim_end_matches(|c: char| c.is_alphanumeric() || "_'′".contains(c)).len();
        let (body, head) = before.split_at(in_angles.unwrap_or_else(word));
        let kept = body.trim_end().strip_suffix([',', ';', '.']).unwrap_or(body).trim();
        let is_parted = body.trim_end().ends_with([',', ';', '.'])
            || body.ends_with("  ")
            || body.ends_with('\t');
        let is_balanced = kept.matches('(').count() == kept.matches(')').count();
        if head.is_empty()
            || kept.is_empty()
            || kept.ends_with(is_bar)
            || !(is_parted || (is_balanced && body.ends_with(' ')))
        {
            break;
        }
        if !is_parted {
            notes.add(
                rule.line,
                format!(
                    "{} is read as the head of another rule: for a terminal, write `'{arrow}'`",
                    shown(head)
                ),
            );
        }
        rules.push(Rule { text: kept, ..rule });
        (rule.head, start) = (head, last_end);
    }
    rules.push(Rule { text: text[start..].trim(), ..rule });
}

fn has_open_class(text: &str) -> bool {
    let mut end = 0;
    outside_quotes(text).any(|(at, c)| {
        if c != '[' || at < end {
            return false;
        }
        let Some(length) = class_length(&text[at..]) else { return true };
        end = at + length;
        false
    })
}

//! The ways to write a move on a line.

use crate::toolkit::read::text::cells::split_list;
use crate::toolkit::read::text::columns::class_length;
use crate::toolkit::read::text::glyphs::{
    angled, arrow_at, arrows, before_comment, outside_quotes, quoted_length, with_fewer_labels,
};

/// A move, still as text. Only that of a pushdown automaton has a `pop`.
#[derive(Clone, Copy)]
pub(super) struct Written<'a> {
    pub(super) from: &'a str,
    pub(super) read: &'a str,
    pub(super) pop: Option<&'a str>,
    /// Where it leads: states, or pairs of a state and what is pushed.
    pub(super) targets: &'a str,
    /// What is pushed, if that stands apart from the target.
    pub(super) push: Option<&'a str>,
}

/// The moves on a line. With `is_loose` it may take the forms that a grammar or a table has too.
pub(super) fn moves(line: &str, is_loose: bool) -> Option<Vec<Written<'_>>> {
    let line = before_comment(line, |_| false).unwrap_or(line);
    with_fewer_labels(line).find_map(|text| {
        // The name of a variable may hold anything.
        if angled(text).is_some_and(|(_, length)| arrow_at(text[length..].trim_start()).is_some()) {
            return None;
        }
        let one =
            || in_tuples(text).or_else(|| with_commas(text)).or_else(|| drawn(text, is_loose));
        calls(text).or_else(|| Some(vec![one().or_else(|| triple(text).filter(|_| is_loose))?]))
    })
}

/// The first of the fields that commas part, and the others. A bracket or a comma may be a field.
fn field(text: &str) -> (&str, Option<&str>) {
    let text = text.trim_start();
    let is_group = text.starts_with(['[', '{']) && !text[1..].trim_start().starts_with(',');
    let own = match text.as_bytes() {
        [b'"', ..] => quoted_length(text),
        [b'\'', ..] => text.char_indices().nth(2).filter(|(_, c)| *c == '\'').map(|(at, _)| at + 1),
        [b'[', ..] if is_group => class_length(text),
        // A class may start with a comma, as `[,;]` does.
        [b'[', ..] => class_length(text).filter(|&end| {
            !text[..end].contains(", ") && text[end..].trim_start().starts_with(',')
        }),
        [b'{', ..] if is_group => text.find('}'),
        [b',', ..] => {
            Some(usize::from(text[1..].trim_start().starts_with(',') || text.trim() == ","))
        }
        _ => None,
    };
    match text[own.unwrap_or(0)..].find(',').map(|at| at + own.unwrap_or(0)) {
        Some(at) => (text[..at].trim(), Some(&text[at + 1..])),
        None => (text.trim(), None),
    }
}

/// The state that `text` starts with, and what follows its comma.
pub(super) fn state_and_rest(text: &str) -> Option<(&str, &str)> {
    let (text, mut depth) = (text.trim_start(), 0_usize);
    let named = angled(text).map_or(0, |(_, length)| length);
    let (at, _) = outside_quotes(text).find(|&(at, c)| {
        depth =
            (depth + usize::from("([{".contains(c))).saturating_sub(usize::from(")]}".contains(c)));
        c == ',' && depth == 0 && at >= named
    })?;
    Some((text[..at].trim(), &text[at + 1..])).filter(|(state, _)| is_state(state))
}

fn is_state(text: &str) -> bool {
    let text = text.trim_start_matches(['>', '*', ' ']);
    split_list(text, true, char::is_whitespace).len() == 1
        && arrows(text).next().is_none()
        && !text.starts_with('|')
}

/// `p, a` or `p, a, X`, with `targets`.
fn with_left<'a>(left: &'a str, targets: &'a str) -> Option<Written<'a>> {
    let (from, rest) = state_and_rest(left)?;
    let (read, pop) = field(rest);
    let targets = targets.trim();
    (!read.is_empty() || pop.is_some()).then_some(Written {
        from,
        read,
        pop: pop.map(str::trim),
        targets,
        push: None,
    })
}

/// `δ(p, a) = q`, perhaps several times, or `(p, a) -> q`.
fn calls(text: &str) -> Option<Vec<Written<'_>>> {
    let (name, rest) = text.split_once('(')?;
    if name.trim().chars().count() > 10
        || !name.trim().chars().all(|c| c.is_alphanumeric() || "_'∆∂".contains(c))
    {
        return None;
    }
    let opening = &text[..=name.len()];
    let calls = if name.is_empty() { vec![rest] } else { rest.split(opening).collect() };
    let mut moves = Vec::new();
    for call in calls.into_iter().rev() {
        let (left, right) =
            outside_quotes(call).filter(|&(_, c)| c == ')').find_map(|(at, _)| {
                let after = call[at + 1..].trim_start();
                let marks = ["=", "∋", "⊢", "|-", "⊇", ":", "contains ", "includes "];
                let mark =
                    arrow_at(after).or(marks.into_iter().find(|mark| after.starts_with(mark)))?;
                Some((&call[..at], after[mark.len()..].trim()))
            })?;
        // In `δ(p, a) = δ(p, b) = q`, the first has the targets of the second.
        let shared = moves.last().filter(|_| right.is_empty()).map(|next: &Written| next.targets);
        moves.push(with_left(left, shared.unwrap_or(right.strip_suffix(" and").unwrap_or(right)))?);
    }
    moves.reverse();
    Some(moves)
}

/// `((p, a, X), (q, Y))`.
fn in_tuples(text: &str) -> Option<Written<'_>> {
    let inner = text.trim_end_matches([',', ';', '.']).strip_prefix("((")?.strip_suffix(')')?;
    let ends = outside_quotes(inner).filter(|&(_, c)| c == ')');
    let (at, right) = ends
        .filter_map(|(at, _)| Some((at, inner[at + 1..].trim_start().strip_prefix(',')?)))
        .last()?;
    with_left(&inner[..at], right)
}

/// `p, a -> q` or `p, a, X -> q, Y`.
fn with_commas(text: &str) -> Option<Written<'_>> {
    let (_, rest) = state_and_rest(text)?;
    let rest = rest.trim_start();
    let class = if rest.starts_with('[') {
        class_length(rest).filter(|&end| rest[end..].trim_start().starts_with(','))
    } else {
        None
    };
    let searched = text.len() - rest.len() + class.unwrap_or(0);
    let (at, arrow) = arrows(&text[searched..]).next()?;
    // In a row of a table, the arrow is the start of a cell.
    if text[..searched + at].ends_with(',') {
        return None;
    }
    with_left(&text[..searched + at], &text[searched + at + arrow.len()..])
        .filter(|step| !step.targets.starts_with(','))
}

/// `p --a--> q`, or `p -> q: a`. The label of a pushdown automaton is `a, X -> Y` or `a, X / Y`.
fn drawn(text: &str, is_loose: bool) -> Option<Written<'_>> {
    const DASHES: [char; 4] = ['-', '–', '—', '─'];
    let on_line = || {
        let (at, arrow) = arrows(text).last()?;
        let (from, label) = text[..at].split_once(DASHES)?;
        if arrow_at(&text[from.len()..]).is_some() {
            return None;
        }
        let is_plain = is_loose || from.ends_with(' ') || label.starts_with(DASHES);
        let label = label.trim_matches(DASHES).trim();
        let in_brackets = label.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
        let label = in_brackets.filter(|inner| !inner.is_empty()).unwrap_or(label);
        (is_plain && !label.is_empty())
            .then(|| (from.trim(), label, text[at + arrow.len()..].trim()))
    };
    let after_target = || {
        let (at, arrow) = arrows(text).next().filter(|_| is_loose)?;
        let rest = &text[at + arrow.len()..];
        let (to, label) = rest.split_once(':').or_else(|| rest.split_once(" on "))?;
        Some((text[..at].trim(), label.trim(), to.trim()))
    };
    let (from, label, targets) =
        after_target().or_else(on_line).filter(|(from, ..)| is_state(from))?;
    let (read, rest) = field(label);
    let parts = rest.and_then(|rest| {
        let (at, mark) = arrows(rest).next().or_else(|| {
            outside_quotes(rest).find(|(_, c)| "/;".contains(*c)).map(|(at, _)| (at, "/"))
        })?;
        Some((rest[..at].trim(), rest[at + mark.len()..].trim()))
    });
    let read = if parts.is_some() { read } else { label };
    Some(Written {
        from,
        read,
        pop: parts.map(|parts| parts.0),
        targets,
        push: parts.map(|parts| parts.1),
    })
}

/// The cells of a line that has three, in any kind of table or in parentheses.
pub(super) fn three_cells(text: &str) -> Option<[&str; 3]> {
    let text = text.trim().trim_matches('|').trim_end_matches([',', ';']);
    let text = text.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or(text);
    let cut =
        |separators: &[char]| split_list(text, true, |c| separators.contains(&c)).try_into().ok();
    [&['|', '\t'][..], &[','], &[' ']].into_iter().find_map(cut)
}

/// `p a q` or `(p, a, q)`.
pub(super) fn triple(text: &str) -> Option<Written<'_>> {
    let [from, read, targets] = three_cells(text)?;
    is_state(from).then_some(Written { from, read, pop: None, targets, push: None })
}

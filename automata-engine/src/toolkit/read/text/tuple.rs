//! The tuple that a textbook defines a grammar or an automaton by, as in `G = (V, T, P, S)`.

use super::glyphs::{arrows, folded, outside_quotes};
use super::statements::{Topic, pieces};

pub(super) struct Tuple<'a> {
    pub(super) members: Vec<(Topic, &'a str)>,
    /// The productions, if they stand in it.
    pub(super) productions: Option<&'a str>,
    /// What follows, such as `where F = {q}`.
    pub(super) rest: &'a str,
}

pub(super) fn tuple(line: &str) -> Option<Tuple<'_>> {
    let (open, mark) = outside_quotes(line).find(|(_, c)| "(⟨<".contains(*c))?;
    let (before, after) = (line[..open].trim(), &line[open + mark.len_utf8()..]);
    if before.contains('|') || arrows(before).next().is_some() {
        return None;
    }
    let mut braces = 0_usize;
    let (close, end) = outside_quotes(after).find(|&(_, c)| {
        braces = (braces + usize::from(c == '{')).saturating_sub(usize::from(c == '}'));
        braces == 0
            && c == if mark == '(' {
                ')'
            } else if mark == '<' {
                '>'
            } else {
                '⟩'
            }
    })?;
    let mut parts = pieces(&after[..close], |rest| usize::from(rest.starts_with(',')));
    let is_formal = before.ends_with('=') || parts.iter().any(|part| part.starts_with(['{', 'Σ']));
    let rest = &after[close + end.len_utf8()..];
    if !is_formal || arrows(rest.trim_start()).next().is_some_and(|(at, _)| at == 0) {
        return None;
    }
    let productions = parts.iter().copied().find(|part| arrows(part).next().is_some());
    let count = parts.len();
    // Books differ on where the productions or the moves stand.
    let is_rules = |part: &&str| {
        Some(*part) == productions
            || ["P", "R", "δ", "Δ", "∆", "d", "delta"]
                .contains(&folded(part).trim_end_matches(['\'', '1', '2', 'N', 'D']))
    };
    let usual = if count > 5 { 3 } else { 2 };
    let rules = parts.iter().skip(2).position(is_rules).map_or(usual, |index| index + 2);
    let topics: &[Topic] = match count {
        4 => &[Topic::Variables, Topic::Alphabet, Topic::Start],
        5 => &[Topic::States, Topic::Alphabet, Topic::Start, Topic::Accept],
        6 if parts[5].starts_with(['{', 'F', '∅']) => {
            &[Topic::States, Topic::Alphabet, Topic::StackSymbols, Topic::Start, Topic::Accept]
        }
        6 => &[Topic::States, Topic::Alphabet, Topic::StackSymbols, Topic::Start, Topic::Stack],
        7 => &[
            Topic::States,
            Topic::Alphabet,
            Topic::StackSymbols,
            Topic::Start,
            Topic::Stack,
            Topic::Accept,
        ],
        _ => return None,
    };
    parts.remove(rules);
    let has_start = |set: &str| set.split([',', '{', '}']).any(|name| name.trim() == parts[2]);
    if count < 6 && has_start(parts[1]) && !has_start(parts[0]) {
        parts.swap(0, 1);
    }
    // A bare letter such as `F` only stands for a set.
    let says_something = |&(topic, part): &(Topic, &str)| {
        matches!(topic, Topic::Start | Topic::Stack)
            || part.starts_with(['{', '∅'])
            || (topic == Topic::Accept
                && part.ends_with(|c: char| c.is_numeric())
                && !part.starts_with('F'))
    };
    let members = topics.iter().copied().zip(parts).filter(says_something).collect();
    Some(Tuple { members, productions, rest })
}

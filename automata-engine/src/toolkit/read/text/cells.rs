//! The small syntax inside the cells of a table: quotes, lists, marks and rules.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::support::names::NO_MOVE;
use crate::support::notation::{LIKE_EMPTY_SET, is_one_of};
use crate::toolkit::read::notes::shown;
use crate::{Accept, NeighborSet, RuleId};

/// Longest first.
const START_MARKS: [&str; 9] = ["-&gt;", "&gt;", "-->", "->", "=>", ">", "→", "⟶", "⇒"];
const ACCEPT_MARKS: [&str; 2] = ["*", "∗"];

/// Undoes Markdown's escapes, but for those that mean something in a class or in quotes.
pub(crate) fn unescape_markdown(text: &str) -> Cow<'_, str> {
    if !text.contains('\\') {
        return text.into();
    }
    let (mut plain, mut chars) = (String::with_capacity(text.len()), text.chars());
    while let Some(c) = chars.next() {
        match (c, if c == '\\' { chars.next() } else { None }) {
            (_, Some(next)) if next.is_ascii_punctuation() && !"[]\\^-\"".contains(next) => {
                plain.push(next)
            }
            (_, next) => plain.extend([c].into_iter().chain(next)),
        }
    }
    plain.into()
}

/// The text inside a name that is wholly in double quotes, with its escapes undone.
pub(crate) fn unquote(text: &str) -> Option<String> {
    let (mut name, mut chars) = (String::new(), text.strip_prefix('"')?.chars());
    loop {
        name.push(match chars.next()? {
            '"' => return chars.next().is_none().then_some(name),
            '\\' => match chars.next()? {
                'n' => '\n',
                'r' => '\r',
                't' => '\t',
                'u' => {
                    let (digits, rest) = chars.as_str().strip_prefix('{')?.split_once('}')?;
                    chars = rest.chars();
                    char::from_u32(u32::from_str_radix(digits, 16).ok()?)?
                }
                other => other,
            },
            other => other,
        });
    }
}

/// Whether `text` says that there is no move, given that no state is called so.
pub(crate) fn means_no_move(text: &str) -> bool {
    const WORDS: [&str; 19] = [
        "_",
        "__",
        "−",
        "---",
        "/",
        ".",
        "·",
        "x",
        "×",
        "none",
        "null",
        "nil",
        "n/a",
        "empty",
        "undefined",
        "error",
        "dead",
        "trap",
        "reject",
    ];
    NO_MOVE.contains(&text)
        || is_one_of(text, &LIKE_EMPTY_SET)
        || WORDS.iter().any(|word| text.eq_ignore_ascii_case(word))
}

/// A name, whether it is in quotes or not.
pub(crate) fn name(text: &str) -> String {
    unquote(text).unwrap_or_else(|| text.to_owned())
}

/// Splits at each separator outside quotes, and outside brackets if they `nest`. Drops blank items.
pub(crate) fn split_list(text: &str, nest: bool, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut items, mut start) = (Vec::new(), 0);
    let (mut depth, mut in_quotes, mut escaped) = (0_usize, false, false);
    for (index, c) in text.char_indices() {
        match c {
            _ if escaped => escaped = false,
            '\\' => escaped = in_quotes,
            '"' => in_quotes = !in_quotes,
            _ if in_quotes => {}
            '(' | '[' | '{' if nest => depth += 1,
            ')' | ']' | '}' => depth = depth.saturating_sub(1),
            _ if depth == 0 && is_separator(c) => {
                items.push(text[start..index].trim());
                start = index + c.len_utf8();
            }
            _ => {}
        }
    }
    items.push(text[start..].trim());
    items.retain(|item| !item.is_empty());
    items
}

/// The first cell of a row.
pub(crate) struct Marked<'a> {
    pub(crate) name: &'a str,
    pub(crate) arrows: usize,
    pub(crate) stars: usize,
}

impl<'a> Marked<'a> {
    pub(crate) fn new(cell: &'a str) -> Self {
        let strip = |text: &'a str, marks: &[&str]| {
            let before = marks.iter().find_map(|mark| text.strip_prefix(mark));
            before.or_else(|| marks.iter().find_map(|mark| text.strip_suffix(mark))).map(str::trim)
        };
        let mut marked = Self { name: cell.trim(), arrows: 0, stars: 0 };
        loop {
            let is_plain = |c: char| c.is_ascii_alphanumeric();
            if marked.name.starts_with(is_plain) && marked.name.ends_with(is_plain) {
                return marked;
            } else if let Some(rest) = strip(marked.name, &START_MARKS) {
                (marked.name, marked.arrows) = (rest, marked.arrows + 1);
            } else if let Some(rest) = strip(marked.name, &ACCEPT_MARKS) {
                (marked.name, marked.stars) = (rest, marked.stars + 1);
            } else {
                return marked;
            }
        }
    }
}

/// The rules that the `accepts` cells of one automaton name, in order of first appearance.
#[derive(Default)]
pub(crate) struct Rules {
    names: Vec<String>,
    ids: HashMap<String, RuleId>,
}

impl Rules {
    pub(crate) fn parse(&mut self, cell: &str) -> Result<Vec<Accept>, String> {
        let mut accepts = Vec::new();
        for item in split_list(cell, false, |c| c == ',') {
            let (rule, before) =
                match item.rsplit_once(" before ").filter(|_| unquote(item).is_none()) {
                    Some((rule, condition)) => (name(rule), neighbors(condition)?),
                    None => (name(item), NeighborSet::ALL),
                };
            let rule = *self.ids.entry(rule).or_insert_with_key(|name| {
                self.names.push(name.clone());
                RuleId::new(self.names.len() - 1)
            });
            accepts.push(Accept { rule, before });
        }
        Ok(accepts)
    }

    /// The names of the rules. If all are `rule` and a number there are none, and `accepts` get
    /// those numbers back.
    pub(crate) fn finish<'a>(self, accepts: impl Iterator<Item = &'a mut Accept>) -> Vec<String> {
        let number = |name: &String| name.strip_prefix("rule ")?.parse().ok().map(RuleId);
        let Some(ids) = self.names.iter().map(number).collect::<Option<Vec<_>>>() else {
            return self.names;
        };
        accepts.for_each(|accept| {
            accept.rule = ids.get(accept.rule.index()).copied().unwrap_or_default()
        });
        Vec::new()
    }
}

/// The set of neighbors that prints as `text`.
pub(crate) fn neighbors(text: &str) -> Result<NeighborSet, String> {
    let mut sets = (1..=NeighborSet::ALL.0).map(NeighborSet);
    sets.find(|set| set.to_string() == text)
        .ok_or_else(|| format!("unknown condition {}", shown(text)))
}

//! What the lines around a table, a grammar or a list of moves say about it.

use std::collections::HashSet;

use super::cells::split_list;
use super::columns::Column;
use super::glyphs::{arrows, folded, with_fewer_labels};
use super::headings::described;
use super::lines::Line;
use super::statements::statements;
pub(crate) use super::statements::{Topic, topic};
use super::tuple::tuple;
use crate::support::names::NO_MOVE;
use crate::toolkit::draft::Draft;
use crate::toolkit::read::notes::{Notes, shown};
use crate::{ReadError, SymbolSet};

#[derive(Clone)]
pub(crate) struct Fact {
    pub(crate) line: usize,
    pub(crate) text: String,
    /// A tuple may give the name of a thing, such as `q0` for the start, rather than the thing.
    pub(crate) is_from_tuple: bool,
}

impl Fact {
    fn inside(&self) -> &str {
        let inner = self.text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let is_none = NO_MOVE.contains(&&*self.text) || self.text.eq_ignore_ascii_case("none");
        if is_none { "" } else { inner.unwrap_or(&self.text) }
    }

    /// The members of a list of states or variables.
    pub(crate) fn names(&self) -> Vec<&str> {
        let names = split_list(self.inside(), true, |c| c == ',' || c.is_whitespace()).into_iter();
        names.filter(|name| *name != "and").map(|name| name.trim_matches(['`', '$'])).collect()
    }

    /// The members of a list of symbols, in which a bracket is one.
    pub(crate) fn symbols(&self) -> Vec<&str> {
        split_list(self.inside(), false, |c| c == ',' || c.is_whitespace())
    }

    pub(crate) fn error(&self, message: impl Into<String>) -> ReadError {
        ReadError::new(self.line, message)
    }
}

#[derive(Default)]
pub(crate) struct Facts(Vec<(Topic, Fact)>);

impl Facts {
    /// Takes in the statements among the `lines` that `may_be_one`, and gives the other lines. With
    /// `is_loose`, `start p` needs no colon.
    pub(crate) fn extract<'a>(
        lines: &[Line<'a>],
        may_be_one: impl Fn(Line) -> bool,
        is_loose: bool,
    ) -> (Self, Vec<Line<'a>>) {
        let (mut facts, mut others) = (Self::default(), Vec::with_capacity(lines.len()));
        for &line in lines {
            match may_be_one(line).then(|| facts.take(line, is_loose)).flatten() {
                None => others.push(line),
                Some("") => {}
                Some(text) => others.push(Line { text, ..line }),
            }
        }
        (facts, others)
    }

    /// What is left of `line` to read, if it is a statement.
    fn take<'a>(&mut self, line: Line<'a>, is_loose: bool) -> Option<&'a str> {
        // Most lines of a large file have neither a mark nor a word of a statement.
        let mut letters = 0;
        let may_state = |byte: u8| {
            letters = if byte.is_ascii_alphabetic() { letters + 1 } else { 0 };
            letters > 3 || b"=:(".contains(&byte)
        };
        if !line.text.bytes().any(may_state) || line.is_comment() {
            return None;
        }
        // A spreadsheet puts quotes around a cell with a comma, and fills the row.
        let text = line.text.trim().trim_end_matches([',', ';', '\t', ' ']);
        let cell = text.strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
        let text = cell.filter(|inner| !inner.contains('"')).unwrap_or(text);
        let fact = |text: String, is_from_tuple| Fact { line: line.number, text, is_from_tuple };
        if let Some(tuple) = tuple(text) {
            self.0.extend(
                tuple.members.iter().map(|&(topic, text)| (topic, fact(text.into(), true))),
            );
            let rest = tuple.rest.trim_start_matches([',', '.', ':', ' ']);
            let rest = self.take(Line { text: rest, ..line }, is_loose).unwrap_or(rest);
            let has_more = rest.contains(['=', '{']) || arrows(rest).next().is_some();
            return Some(tuple.productions.unwrap_or(if has_more { rest } else { "" }));
        }
        let makes_sense = |(topic, fact): &(Topic, Fact)| match topic {
            Topic::Start => fact.names().len() == 1 || fact.text.starts_with('{'),
            Topic::Section => fact.text.is_empty() || fact.text == "{",
            _ => !fact.text.is_empty() || text.ends_with([':', '=']),
        };
        let found = with_fewer_labels(text).find_map(|text| {
            let found = statements(text, is_loose)?.into_iter();
            let found = Vec::from_iter(found.map(|(topic, value)| (topic, fact(value, false))));
            found.iter().all(makes_sense).then_some(found)
        })?;
        let opens_set = found.last().is_some_and(|(_, fact)| fact.text == "{");
        self.0.extend(found);
        Some(if opens_set { "{" } else { "" })
    }

    /// The statements on `topic`, or else what a tuple says of it.
    pub(crate) fn all(&self, topic: Topic) -> impl Iterator<Item = &Fact> + Clone {
        let all = self.0.iter().filter(move |(other, _)| *other == topic).map(|(_, fact)| fact);
        let is_stated = all.clone().any(|fact| !fact.is_from_tuple);
        all.filter(move |fact| fact.is_from_tuple != is_stated)
    }

    pub(crate) fn has(&self, topic: Topic) -> bool {
        self.all(topic).next().is_some()
    }

    /// The one name that is given as the start.
    pub(crate) fn start(&self) -> Result<Option<(&str, &Fact)>, ReadError> {
        let mut starts = self
            .all(Topic::Start)
            .flat_map(|fact| fact.names().into_iter().map(move |name| (name, fact)));
        let first = starts.next();
        match first.and_then(|(first, _)| Some((first, starts.find(|(name, _)| *name != first)?))) {
            Some((first, (second, fact))) => {
                Err(fact.error(format!("two starts: {} and {}", shown(first), shown(second))))
            }
            None => Ok(first),
        }
    }

    /// Puts the stated symbols in the alphabet, whether a move reads them or not.
    pub(crate) fn declare_alphabet(&self, draft: &mut Draft, notes: &mut Notes) {
        let mut known = SymbolSet::from_ranges(draft.sets.iter().flat_map(SymbolSet::ranges));
        for fact in self.all(Topic::Alphabet) {
            let columns = fact.symbols().into_iter().map(|text| described(text, draft.encoding));
            let Ok(columns) = columns.collect::<Result<Vec<_>, _>>() else {
                notes.add(
                    fact.line,
                    format!(
                        "{} is not read as the alphabet: write it as in `Σ = {{a, b}}`",
                        shown(&fact.text)
                    ),
                );
                continue;
            };
            for column in columns {
                if let Column::Symbols(symbols) = column
                    && !symbols.difference(&known).is_empty()
                {
                    draft.set(&symbols.difference(&known));
                    known = known.union(&symbols);
                }
            }
        }
    }

    /// Notes each statement that is not on one of `topics`, so that none is dropped in silence.
    pub(crate) fn expect_only(&self, topics: &[Topic], kind: &str, notes: &mut Notes) {
        for (topic, fact) in &self.0 {
            if *topic != Topic::Section && !topics.contains(topic) {
                notes.add(
                    fact.line,
                    format!("{} is not read: {kind} has no such part", shown(&fact.text)),
                );
            }
        }
    }
}

/// Notes each of the lines that were taken for prose, if it seems to speak of the automaton's
/// `states`.
pub(crate) fn note_unread(
    lines: &[Line],
    states: &mut dyn Iterator<Item = &str>,
    notes: &mut Notes,
) {
    if lines.is_empty() {
        return;
    }
    let states = HashSet::<String>::from_iter(states.map(folded));
    for line in lines {
        let words = line.text.split(|c: char| !c.is_alphanumeric() && !"_'′".contains(c));
        let words = Vec::from_iter(words.filter(|word| !word.is_empty()));
        let named = words.iter().filter(|word| states.contains(&folded(word))).count();
        let has_key = words.iter().any(|word| {
            word.len() > 3 && matches!(topic(word), Some(Topic::Start | Topic::Accept))
        });
        let has_mark =
            line.text.contains(['=', 'δ', '{', '*']) || arrows(line.text).next().is_some();
        let is_like_row = named > 1 && 2 * named > words.len();
        if named > 0 && (has_key || (!line.is_comment() && (has_mark || is_like_row))) {
            notes.add(line.number, format!(
                "{} is not read, though it names a state: if it is part of the automaton, write it \
                 like the other moves, or as in `start: p` or `accept: q, r`",
                shown(line.text.trim())
            ));
        }
    }
}

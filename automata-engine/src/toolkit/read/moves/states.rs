//! The states and the symbols that a list of moves names.

use super::Text;
use crate::support::hash::FastMap;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::cells::{Marked, unquote};
use crate::toolkit::read::text::columns::Column;
use crate::toolkit::read::text::facts::{Fact, Topic, note_unread};
use crate::toolkit::read::text::glyphs::folded;
use crate::toolkit::read::text::headings::{described, note_epsilon};
use crate::{Encoding, ReadError, SymbolSet};

#[derive(Default)]
pub(super) struct States {
    pub(super) names: Vec<String>,
    indices: FastMap<String, usize>,
    /// Those that have a `>` or a `*` somewhere.
    marked_starts: Vec<usize>,
    starred: Vec<usize>,
}

impl States {
    /// With the states of a line such as `Q = {p, q}`, in that order.
    pub(super) fn listed(text: &Text) -> Self {
        let mut states = Self::default();
        for name in text
            .facts
            .all(Topic::States)
            .flat_map(Fact::names)
            .filter(|name| !["...", "…"].contains(name))
        {
            states.index(name);
        }
        states
    }

    fn key(name: &str) -> String {
        unquote(name).unwrap_or_else(|| folded(name))
    }

    pub(super) fn has(&self, name: &str) -> bool {
        self.indices.contains_key(&Self::key(name))
    }

    pub(super) fn index(&mut self, text: &str) -> usize {
        let Marked { name, arrows, stars } = Some(Marked::new(text))
            .filter(|marked| !marked.name.is_empty())
            .unwrap_or(Marked { name: text, arrows: 0, stars: 0 });
        let state = *self.indices.entry(Self::key(name)).or_insert_with(|| {
            self.names.push(unquote(name).unwrap_or_else(|| name.to_owned()));
            self.names.len() - 1
        });
        self.marked_starts.extend((arrows > 0).then_some(state));
        self.starred.extend((stars > 0).then_some(state));
        state
    }

    /// A state that a statement names. One that no move has is more likely a slip than meant.
    fn stated(&mut self, name: &str, fact: &Fact, text: &Text, notes: &mut Notes) -> usize {
        if !self.has(name) && !text.moves.is_empty() {
            notes.add(fact.line, format!("no move enters or leaves {}", shown(name)));
        }
        self.index(name)
    }

    /// The start, once the moves have named their states.
    pub(super) fn start(&mut self, text: &Text, notes: &mut Notes) -> Result<usize, ReadError> {
        note_unread(&text.prose, &mut self.names.iter().map(String::as_str), notes);
        let stated =
            text.facts.start()?.filter(|(name, fact)| !fact.is_from_tuple || self.has(name));
        let stated = stated.map(|(name, fact)| self.stated(name, fact, text, notes));
        let mut starts = stated.into_iter().chain(self.marked_starts.iter().copied());
        match (starts.next(), text.moves.first()) {
            (Some(start), _) => match starts.find(|&other| other != start) {
                None => Ok(start),
                Some(other) => {
                    let [first, second] = [start, other].map(|state| shown(&self.names[state]));
                    Err(ReadError::new(
                        text.first_line,
                        format!("two start states: {first} and {second}"),
                    ))
                }
            },
            (None, Some((line, step))) => {
                let first = shown(step.from);
                notes.add(*line, format!("no start state is given, so the first is taken, {first}: for another, add a line such as `start: p`"));
                Ok(self.index(step.from))
            }
            (None, None) => Err(ReadError::new(
                text.first_line,
                "no start state: add a line such as `start: p`",
            )),
        }
    }

    /// The accepting states, ascending. `hint` says how to have some.
    pub(super) fn finals<'f>(
        &mut self,
        facts: impl Iterator<Item = &'f Fact>,
        text: &Text,
        hint: &str,
        notes: &mut Notes,
    ) -> Vec<usize> {
        let (mut finals, mut is_stated) = (self.starred.clone(), false);
        for fact in facts {
            let names = if self.has(&fact.text) { vec![&*fact.text] } else { fact.names() };
            finals.extend(names.into_iter().map(|name| self.stated(name, fact, text, notes)));
            is_stated = true;
        }
        if finals.is_empty() && !is_stated {
            notes.none_accepts(text.first_line, hint);
        }
        finals.sort_unstable();
        finals.dedup();
        finals
    }
}

/// The classes that a move reads in turn, of which there are none for λ.
pub(super) fn reads(
    text: &str,
    encoding: Encoding,
    line: usize,
    notes: &mut Notes,
) -> Result<Vec<SymbolSet>, ReadError> {
    let spelled = |text: &str| match encoding {
        Encoding::Chars => text.chars().map(SymbolSet::single).collect(),
        Encoding::Bytes => text.bytes().map(SymbolSet::single).collect(),
    };
    if let Some(text) = unquote(text).or(text.is_empty().then(String::new)) {
        return Ok(spelled(&text));
    }
    note_epsilon(text, line, notes);
    match described(text, encoding) {
        Ok(Column::Symbols(symbols)) if !symbols.is_empty() => Ok(vec![symbols]),
        Ok(Column::Lambda(None)) => Ok(Vec::new()),
        _ if text.chars().all(char::is_alphanumeric) => {
            notes.add(
                line,
                format!(
                    "{} is read as several symbols in a row: a symbol is one character",
                    shown(text)
                ),
            );
            Ok(spelled(text))
        }
        _ => Err(ReadError::new(
            line,
            format!("{} is not a symbol, a class such as `[0-9]`, or `λ`", shown(text)),
        )),
    }
}

//! The legend under a table, which a JFLAP file has too.

use std::collections::HashMap;

use super::cells::{name, neighbors};
use super::columns::{Column, parse_class};
use super::lines::Line;
use crate::table::grid::BYTES_NOTE;
use crate::toolkit::draft::Draft;
use crate::toolkit::read::notes::shown;
use crate::{Encoding, Neighbor, NeighborSet, ReadError};

/// The encoding of a grammar or a list of moves, which a comment may state.
pub(crate) fn stated_encoding(lines: &[Line]) -> Encoding {
    let is_bytes_note = |line: &Line| line.text.trim().strip_prefix("# ") == Some(BYTES_NOTE);
    if lines.iter().any(is_bytes_note) { Encoding::Bytes } else { Encoding::Chars }
}

#[derive(Default)]
pub(crate) struct Legend {
    pub(crate) encoding: Encoding,
    /// The class that each name stands for.
    classes: HashMap<String, String>,
    start_conditions: HashMap<String, NeighborSet>,
}

impl Legend {
    /// Takes `text` in if it is a note, and says whether it was.
    pub(crate) fn take(&mut self, text: &str) -> Result<bool, String> {
        if !text.contains(['=', ' ']) {
            return Ok(false);
        }
        let start =
            text.rsplit_once(" starts after ").map(|(state, after)| (state, neighbors(after)));
        let definition = text.split_once('=').map(|(name, class)| (name.trim(), class.trim()));
        match (start, definition) {
            _ if text == BYTES_NOTE => self.encoding = Encoding::Bytes,
            (Some((state, Ok(after))), _) => drop(self.start_conditions.insert(name(state), after)),
            (_, Some((name, class)))
                if class.starts_with('[')
                    && class.ends_with(']')
                    && !name.contains(['|', ',', ';', '\t']) =>
            {
                if self
                    .classes
                    .insert(name.to_owned(), class.to_owned())
                    .is_some_and(|old| old != class)
                {
                    return Err(format!("{} is defined twice", shown(name)));
                }
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// What `heading` stands for. A name from the legend becomes the label of its class in `draft`.
    pub(crate) fn column(&self, heading: &str, draft: &mut Draft) -> Result<Column, String> {
        let Some(class) = self.classes.get(heading) else {
            return Column::parse(heading, self.encoding);
        };
        let symbols = parse_class(class, self.encoding)?;
        draft.names.classes.push((heading.to_owned(), symbols.clone()));
        Ok(Column::Symbols(symbols))
    }

    pub(crate) fn defines(&self, name: &str) -> bool {
        self.classes.contains_key(name)
    }

    /// The neighbors after which `state` is the start, if a note narrows them.
    pub(crate) fn start_condition(&self, state: &str) -> Option<NeighborSet> {
        self.start_conditions.get(state).copied()
    }
}

/// Which state is the start after each kind of neighbor.
#[derive(Default)]
pub(crate) struct Starts([Option<usize>; 6]);

impl Starts {
    pub(crate) fn is_empty(&self) -> bool {
        self.0 == [None; 6]
    }

    pub(crate) fn has(&self, state: usize) -> bool {
        self.0.contains(&Some(state))
    }

    pub(crate) fn add(
        &mut self,
        draft: &Draft,
        state: usize,
        after: NeighborSet,
    ) -> Result<(), String> {
        for kind in Neighbor::ALL.into_iter().filter(|&kind| after.contains(kind)) {
            if let Some(other) = self.0[kind as usize].replace(state) {
                let [first, second] = [other, state].map(|state| shown(&draft.states[state].name));
                return Err(format!("two start states: {first} and {second}"));
            }
        }
        Ok(())
    }

    /// `hint` says how to mark a start state, and `line` is where to say so.
    pub(crate) fn finish(self, line: usize, hint: &str) -> Result<[usize; 6], ReadError> {
        let missing = NeighborSet::matching(|kind| self.0[kind as usize].is_none());
        match missing {
            NeighborSet::ALL => Err(ReadError::new(line, format!("no start state: {hint}"))),
            _ if missing.is_empty() => Ok(self.0.map(Option::unwrap_or_default)),
            _ => Err(ReadError::new(line, format!("no start state after {missing}"))),
        }
    }
}

//! The notes under a table, which a JFLAP file has too.

use std::collections::HashMap;

use super::cells::{name, neighbors};
use super::columns::{Column, parse_class};
use super::message::shown;
use crate::table::grid::BYTES_NOTE;
use crate::toolkit::draft::Draft;
use crate::{Encoding, Neighbor, NeighborSet, ReadError};

#[derive(Default)]
pub(super) struct Notes {
    pub(super) encoding: Encoding,
    /// The class that each name stands for.
    legend: HashMap<String, String>,
    start_conditions: HashMap<String, NeighborSet>,
}

impl Notes {
    /// Takes `text` in if it is a note, and says whether it was.
    pub(super) fn take(&mut self, text: &str) -> Result<bool, String> {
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
                    .legend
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
    pub(super) fn column(&self, heading: &str, draft: &mut Draft) -> Result<Column, String> {
        let Some(class) = self.legend.get(heading) else {
            return Column::parse(heading, self.encoding);
        };
        let symbols = parse_class(class, self.encoding)?;
        draft.names.classes.push((heading.to_owned(), symbols.clone()));
        Ok(Column::Symbols(symbols))
    }

    pub(super) fn is_heading(&self, text: &str) -> bool {
        self.column(text, &mut Draft::default()).is_ok()
    }

    /// The neighbors after which `state` is the start, if a note narrows them.
    pub(super) fn start_condition(&self, state: &str) -> Option<NeighborSet> {
        self.start_conditions.get(state).copied()
    }
}

/// Which state is the start after each kind of neighbor.
#[derive(Default)]
pub(super) struct Starts([Option<usize>; 6]);

impl Starts {
    pub(super) fn add(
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
    pub(super) fn finish(self, line: usize, hint: &str) -> Result<[usize; 6], ReadError> {
        let missing = NeighborSet::matching(|kind| self.0[kind as usize].is_none());
        match missing {
            NeighborSet::ALL => Err(ReadError::new(line, format!("no start state: {hint}"))),
            _ if missing.is_empty() => Ok(self.0.map(Option::unwrap_or_default)),
            _ => Err(ReadError::new(line, format!("no start state after {missing}"))),
        }
    }
}

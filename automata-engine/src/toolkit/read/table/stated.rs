//! The start and the accepting states that the lines around a table give it.

use super::Reader;
use crate::toolkit::draft::accepts_if;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::cells::Marked;
use crate::toolkit::read::text::facts::{Fact, Facts, Topic};
use crate::{NeighborSet, ReadError};

impl Reader {
    /// The states that `fact` names. If the table has its own marks, a line that names something
    /// else is taken for prose.
    fn named(
        &self,
        fact: &Fact,
        is_marked: bool,
        notes: &mut Notes,
    ) -> Result<Option<Vec<usize>>, ReadError> {
        let find = |name| self.states.find(Marked::new(name).name).ok_or(name);
        let members = fact.names().into_iter().map(find).collect::<Result<Vec<_>, _>>();
        match members.or_else(|name| find(&fact.text).map(|state| vec![state]).or(Err(name))) {
            Ok(states) => Ok(Some(states)),
            Err(_) if fact.is_from_tuple && !fact.text.starts_with('{') => Ok(None),
            Err(name) if is_marked => {
                notes.add(
                    fact.line,
                    format!(
                        "this line is not read, since {} is no state of the table",
                        shown(name)
                    ),
                );
                Ok(None)
            }
            Err(name) => Err(fact.error(format!("state {} has no row", shown(name)))),
        }
    }

    /// Takes the start and the accepting states from the lines around the table.
    pub(super) fn apply(&mut self, facts: &Facts, notes: &mut Notes) -> Result<(), ReadError> {
        facts.expect_only(
            &[Topic::Start, Topic::Accept, Topic::States, Topic::Alphabet],
            "a table",
            notes,
        );
        for fact in facts.all(Topic::Start) {
            for state in self.named(fact, !self.starts.is_empty(), notes)?.unwrap_or_default() {
                if !self.starts.has(state) {
                    self.starts
                        .add(&self.draft, state, NeighborSet::ALL)
                        .map_err(|cause| fact.error(cause))?;
                }
            }
        }
        let starred =
            Vec::from_iter(self.draft.states.iter().map(|state| !state.accepts.is_empty()));
        let (has_stars, mut listed, mut last) =
            (starred.contains(&true), vec![false; starred.len()], None);
        for fact in facts.all(Topic::Accept) {
            if let Some(states) = self.named(fact, has_stars, notes)? {
                states.into_iter().for_each(|state| listed[state] = true);
                last = Some(fact);
            }
        }
        for (index, state) in self.draft.states.iter_mut().enumerate() {
            match last.filter(|_| listed[index] != starred[index]) {
                Some(fact) if has_stars => {
                    let name = shown(&state.name);
                    return Err(fact.error(format!(
                        "this line and the `*` marks differ on whether {name} accepts"
                    )));
                }
                Some(_) => state.accepts = accepts_if(true),
                None => {}
            }
        }
        facts.declare_alphabet(&mut self.draft, notes);
        Ok(())
    }
}

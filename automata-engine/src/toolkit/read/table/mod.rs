//! Transition tables, as people save and type them.

mod grid;
mod heading;
mod layout;
mod mark_columns;
mod marks;
mod row;
mod stated;
mod states;
mod tidy;

use std::borrow::Cow;

use super::notes::{Notes, shown};
use super::text::cells::{Marked, Rules, unescape_markdown};
use super::text::facts::{Facts, Topic, note_unread};
use super::text::legend::{Legend, Starts};
use super::text::lines::{Line, SAMPLE};
use crate::support::names::NO_MOVE;
use crate::toolkit::draft::{Draft, accepts_if};
use crate::{NeighborSet, Nfa, ReadError};
use grid::Grid;
use heading::Heading;
pub(super) use layout::is_corner;
use states::{States, check_braces};

pub(super) fn read(lines: &[Line], is_printed: bool, notes: &mut Notes) -> Result<Nfa, ReadError> {
    let (mut legend, mut others) = (Legend::default(), Vec::new());
    for &line in lines {
        let text = line.text.trim();
        let note = || unescape_markdown(text.strip_prefix("- ").unwrap_or(text));
        if text.starts_with('|') || !legend.take(&note()).map_err(|cause| line.error(cause))? {
            others.push(line);
        }
    }
    // Statements stand above or below the rows.
    let number = |line: Option<&Line>| line.map_or(0, |line| line.number);
    let middle = number(others.get(SAMPLE))..number(others.iter().rev().nth(SAMPLE));
    let is_row =
        |line: Line| middle.contains(&line.number) || (is_printed && line.text.starts_with('|'));
    let (facts, others) = Facts::extract(&others, |line| !is_row(line), false);
    let Grid { mut rows, prose } = grid::cut(&others, &legend)?;
    if !is_printed && rows.len() > 1 {
        mark_columns::fold_columns(&mut rows, &legend, facts.has(Topic::Accept), notes);
        tidy::turn_upright(&mut rows, notes);
        marks::rewrite_signs(&mut rows[1..], facts.has(Topic::Accept), notes);
    }
    let (top, mut draft) = (rows.remove(0), Draft::new(legend.encoding));
    let at = |line| move |cause| ReadError::new(line, cause);
    let heading =
        Heading::read(&top, &legend, is_printed, &mut draft, notes).map_err(at(top.line))?;
    if rows.is_empty() {
        return Err(ReadError::new(top.line, "the table has a heading but no rows"));
    }
    let mut reader = Reader { draft, legend, heading, ..Reader::default() };
    for row in &rows {
        reader.declare(&row.cells, top.cells.len()).map_err(at(row.line))?;
    }
    reader.apply(&facts, notes)?;
    if reader.starts.is_empty() {
        let first = shown(&reader.draft.states[0].name);
        notes.add(rows[0].line, format!("no state is marked as the start, so the first is taken, {first}: for another, put `>` before it"));
        reader.starts.add(&reader.draft, 0, NeighborSet::ALL).map_err(at(top.line))?;
    }
    let Reader { mut draft, heading, states, starts, rules, .. } = reader;
    for (state, row) in rows.into_iter().enumerate() {
        draft.states[state]
            .moves
            .reserve_exact(row.cells[1..].iter().filter(|cell| cell.len() > 1).count());
        for (&reads, cell) in heading.columns.iter().zip(&row.cells[1..]) {
            for target in states.targets(cell, &draft).map_err(at(row.line))? {
                draft.add_move(state, reads, target);
            }
        }
    }
    drop(states);
    note_unread(&prose, &mut draft.states.iter().map(|state| &*state.name), notes);
    if !facts.has(Topic::Accept) {
        notes.unless_one_accepts(
            &draft,
            top.line,
            "put `*` before a name, or add a line such as `accept: q`",
        );
    }
    draft.starts = starts.finish(top.line, "mark one with `>` or `->`")?;
    draft.names.rules = rules.finish(draft.states.iter_mut().flat_map(|state| &mut state.accepts));
    Ok(draft.build())
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    legend: Legend,
    heading: Heading,
    states: States,
    starts: Starts,
    rules: Rules,
}

impl Reader {
    fn declare(&mut self, cells: &[Cow<str>], width: usize) -> Result<(), String> {
        let rules =
            if self.heading.has_accepts && cells.len() == width { &*cells[width - 1] } else { "" };
        let stated = &cells[..cells.len() - usize::from(!rules.is_empty())];
        stated.iter().try_for_each(|cell| check_braces(cell))?;
        if cells.len() != width {
            let (count, plural) = (cells.len(), if cells.len() == 1 { "" } else { "s" });
            return Err(format!("this row has {count} cell{plural}, but the heading has {width}"));
        }
        let Marked { name: text, arrows, stars } = Marked::new(&cells[0]);
        if text.chars().all(|c| "-–—".contains(c)) {
            return Err("this row names no state in its first cell".to_owned());
        }
        if arrows > 1 || stars > 1 {
            return Err(format!("{} has the same mark twice", shown(&cells[0])));
        }
        let state = self.states.declare(text, &mut self.draft)?;
        let name = &self.draft.states[state].name;
        if arrows > 0 {
            let after = self.legend.start_condition(name).unwrap_or(NeighborSet::ALL);
            self.starts.add(&self.draft, state, after)?;
        }
        let mut accepts = accepts_if(stars > 0);
        if self.heading.has_accepts {
            accepts =
                if NO_MOVE.contains(&rules) { Vec::new() } else { self.rules.parse(rules)? };
            match (stars, accepts.is_empty()) {
                (0, false) => {
                    return Err(format!("{} accepts {} but has no `*`", shown(name), shown(rules)));
                }
                (1, true) => {
                    return Err(format!("{} has a `*` but no rule under `accepts`", shown(name)));
                }
                _ => {}
            }
        }
        self.draft.states[state].accepts = accepts;
        Ok(())
    }
}

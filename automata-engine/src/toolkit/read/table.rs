//! Transition tables, as people save and type them.

use std::collections::HashMap;

use super::cells::{Marked, Rules, name, split_list, unescape_markdown, unquote};
use super::columns::{Column, overlap};
use super::grid::{self, Row};
use super::lines::Line;
use super::message::shown;
use super::notes::{Notes, Starts};
use crate::support::names::NO_MOVE;
use crate::toolkit::draft::{Draft, Reads, accepts_if};
use crate::{NeighborSet, Nfa, ReadError};

pub(super) fn read(lines: &[Line]) -> Result<Nfa, ReadError> {
    let (mut notes, mut others) = (Notes::default(), Vec::new());
    for &line in lines {
        let text = line.text.trim();
        let note = unescape_markdown(text.strip_prefix("- ").unwrap_or(text));
        if text.starts_with('|') || !notes.take(&note).map_err(|cause| line.error(cause))? {
            others.push(line);
        }
    }
    let (heading, rows) = grid::cut(&others, &notes)?;
    let mut reader = Reader { draft: Draft::new(notes.encoding), notes, ..Reader::default() };
    let at = |row: &Row| {
        let line = row.line;
        move |cause| ReadError::new(line, cause)
    };
    reader.read_heading(&heading.cells).map_err(at(&heading))?;
    if rows.is_empty() {
        return Err(ReadError::new(heading.line, "the table has a heading but no rows"));
    }
    for row in &rows {
        reader.declare(&row.cells, heading.cells.len()).map_err(at(row))?;
    }
    for (state, row) in rows.iter().enumerate() {
        reader.read_moves(state, &row.cells[1..]).map_err(at(row))?;
    }
    let Reader { mut draft, starts, rules, .. } = reader;
    draft.starts = starts.finish(heading.line, "mark one with `>` or `->`")?;
    draft.names.rules = rules.finish(draft.states.iter_mut().flat_map(|state| &mut state.accepts));
    Ok(draft.build())
}

#[derive(Default)]
struct Reader {
    draft: Draft,
    notes: Notes,
    columns: Vec<Reads>,
    has_accepts_column: bool,
    /// Each state by its name, and whether its row wrote that without quotes.
    declared: HashMap<String, (usize, bool)>,
    starts: Starts,
    rules: Rules,
}

impl Reader {
    fn read_heading(&mut self, cells: &[String]) -> Result<(), String> {
        let unbold = |cell: &'_ String| {
            let inner = cell.strip_prefix("**").and_then(|rest| rest.strip_suffix("**"));
            inner.filter(|inner| !inner.is_empty()).unwrap_or(cell).to_owned()
        };
        let mut headings: Vec<_> = cells[1..].iter().map(unbold).collect();
        self.has_accepts_column =
            headings.pop_if(|last| last.eq_ignore_ascii_case("accepts")).is_some();
        let columns = headings.iter().map(|heading| self.notes.column(heading, &mut self.draft));
        let columns = columns.collect::<Result<Vec<_>, _>>()?;
        let sets = columns.iter().enumerate().filter_map(|(index, column)| match column {
            Column::Symbols(set) => Some((index, set)),
            Column::Lambda(_) => None,
        });
        if let Some(pair) = overlap(sets) {
            let [first, second] = pair.map(|index| shown(&headings[index]));
            return Err(format!("the columns {first} and {second} share a symbol"));
        }
        for (column, heading) in columns.iter().zip(&headings) {
            let reads = column.reads(&mut self.draft);
            if matches!(reads, Reads::Nothing(_)) && self.columns.contains(&reads) {
                return Err(format!("{} is a second column of λ moves", shown(heading)));
            }
            self.columns.push(reads);
        }
        Ok(())
    }

    fn declare(&mut self, cells: &[String], width: usize) -> Result<(), String> {
        let rules =
            if self.has_accepts_column && cells.len() == width { &*cells[width - 1] } else { "" };
        let stated = &cells[..cells.len() - usize::from(!rules.is_empty())];
        stated.iter().try_for_each(|cell| check_braces(cell))?;
        if cells.len() != width {
            let cells = if cells.len() == 1 {
                "1 cell".to_owned()
            } else {
                format!("{} cells", cells.len())
            };
            return Err(format!("this row has {cells}, but the heading has {width}"));
        }
        let Marked { name: text, arrows, stars } = Marked::new(&cells[0]);
        if text.chars().all(|c| "-–—".contains(c)) {
            return Err("this row names no state in its first cell".to_owned());
        }
        if arrows > 1 || stars > 1 {
            return Err(format!("{} has the same mark twice", shown(&cells[0])));
        }
        let state = self.draft.add_state(state_name(text));
        let name = &self.draft.states[state].name;
        if self.declared.insert(name.clone(), (state, unquote(text).is_none())).is_some() {
            return Err(format!("state {} has two rows", shown(name)));
        }
        if arrows > 0 {
            let after = self.notes.start_condition(name).unwrap_or(NeighborSet::ALL);
            self.starts.add(&self.draft, state, after)?;
        }
        let mut accepts = accepts_if(stars > 0);
        if self.has_accepts_column {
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

    fn read_moves(&mut self, state: usize, cells: &[String]) -> Result<(), String> {
        for (&reads, cell) in self.columns.iter().zip(cells) {
            for target in self.targets(cell)? {
                self.draft.add_move(state, reads, target);
            }
        }
        Ok(())
    }

    /// Some books repeat the `*` of an accepting state wherever they name it.
    fn target(&self, text: &str) -> Result<usize, String> {
        let marked = Marked::new(text);
        let found = self.declared.get(&state_name(marked.name)).filter(|_| marked.arrows == 0);
        match found {
            None => Err(format!("state {} has no row", shown(&name(text)))),
            Some(&(state, _)) if marked.stars > self.draft.states[state].accepts.len() => {
                Err(format!("{} has a `*` here but not in its own row", shown(text)))
            }
            Some(&(state, _)) => Ok(state),
        }
    }

    fn targets(&self, cell: &str) -> Result<Vec<usize>, String> {
        // A state may be called `∅` or `{p,q}`, as in a textbook's subset construction.
        let quoted = unquote(cell).is_some();
        let whole = self.declared.get(&state_name(cell)).filter(|(_, bare)| quoted || *bare);
        let inner = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let list = if NO_MOVE.contains(&cell) { "" } else { inner.unwrap_or(cell) };
        let members = || {
            let state = |member| self.target(member);
            let is_separator = |c: char| c == ',' || c == ';' || c.is_whitespace();
            split_list(list, true, is_separator)
                .into_iter()
                .map(state)
                .collect::<Result<Vec<_>, _>>()
        };
        match whole {
            None => members(),
            Some(&(state, _)) => match inner.map(|_| members()) {
                Some(Ok(set)) if !set.is_empty() => Err(format!(
                    "{} could be one state or a set: put the name in double quotes",
                    shown(cell)
                )),
                _ => Ok(vec![state]),
            },
        }
    }
}

/// In a name such as `{p, q}`, spaces do not count.
fn state_name(text: &str) -> String {
    if text.starts_with(['{', '[', '(']) { text.split_whitespace().collect() } else { name(text) }
}

fn check_braces(cell: &str) -> Result<(), String> {
    let (open, close) = (cell.matches('{').count(), cell.matches('}').count());
    match open.cmp(&close) {
        _ if cell.contains('"') && cell.ends_with(['"', '}']) => Ok(()),
        std::cmp::Ordering::Greater => Err(format!("unclosed brace in {}", shown(cell))),
        std::cmp::Ordering::Less => Err(format!("{} closes a brace that is not open", shown(cell))),
        std::cmp::Ordering::Equal => Ok(()),
    }
}

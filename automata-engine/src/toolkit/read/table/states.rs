//! The states of a table by name, and the cells that name them.

use std::borrow::Cow;
use std::cell::OnceCell;

use crate::support::hash::FastMap;
use crate::support::names::NO_MOVE;
use crate::toolkit::draft::Draft;
use crate::toolkit::read::notes::shown;
use crate::toolkit::read::text::cells::{Marked, means_no_move, name, split_list, unquote};
use crate::toolkit::read::text::glyphs::folded;

#[derive(Default)]
pub(super) struct States {
    /// Each state by its name, and whether its row wrote that without quotes.
    declared: FastMap<String, (usize, bool)>,
    /// By each other spelling that fits just one.
    alike: OnceCell<FastMap<String, Option<usize>>>,
}

impl States {
    pub(super) fn declare(&mut self, text: &str, draft: &mut Draft) -> Result<usize, String> {
        let state = draft.add_state(state_name(text));
        let name = &draft.states[state].name;
        match self.declared.insert(name.clone(), (state, unquote(text).is_none())) {
            None => Ok(state),
            Some(_) => Err(format!("state {} has two rows", shown(name))),
        }
    }

    /// The state that `text` names. Where none is called just that, `q_0` will do for `q₀`.
    pub(super) fn find(&self, text: &str) -> Option<usize> {
        self.declared.get(&*state_name(text)).map(|&(state, _)| state).or_else(|| {
            let alike = self.alike.get_or_init(|| {
                let mut alike = FastMap::default();
                for (name, &(state, _)) in &self.declared {
                    alike
                        .entry(folded(name))
                        .and_modify(|only| *only = None)
                        .or_insert(Some(state));
                }
                alike
            });
            // A ring or a sign that marks a state in its row may be repeated where it is named.
            let bare = text.trim_matches(['(', ')', '+', '-']);
            [text, bare].into_iter().find_map(|text| *alike.get(&folded(text))?)
        })
    }

    /// Some books repeat the `*` of an accepting state wherever they name it.
    fn target(&self, text: &str, draft: &Draft) -> Result<usize, String> {
        let marked = Marked::new(text);
        match self.find(marked.name).filter(|_| marked.arrows == 0) {
            None => Err(format!("state {} has no row", shown(&name(text)))),
            Some(state) if marked.stars > draft.states[state].accepts.len() => {
                Err(format!("{} has a `*` here but not in its own row", shown(text)))
            }
            Some(state) => Ok(state),
        }
    }

    pub(super) fn targets(&self, cell: &str, draft: &Draft) -> Result<Vec<usize>, String> {
        // A state may be called `∅` or `{p,q}`, as in a textbook's subset construction.
        let whole = self
            .declared
            .get(&*state_name(cell))
            .filter(|(_, bare)| *bare || cell.starts_with('"'));
        let inner = cell.strip_prefix('{').and_then(|rest| rest.strip_suffix('}'));
        let members = || {
            let is_separator = |c: char| c == ',' || c == ';' || c.is_whitespace();
            let members = split_list(inner.unwrap_or(cell), true, is_separator).into_iter();
            members.map(|member| self.target(member, draft)).collect::<Result<Vec<_>, _>>()
        };
        match whole {
            None if NO_MOVE.contains(&cell) => Ok(Vec::new()),
            None => members().or_else(|cause| match self.find(cell) {
                Some(state) => Ok(vec![state]),
                None if means_no_move(inner.unwrap_or(cell).trim()) => Ok(Vec::new()),
                None => Err(cause),
            }),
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
fn state_name(text: &str) -> Cow<'_, str> {
    match text.chars().next() {
        Some('{' | '[' | '(') if text.contains(char::is_whitespace) => {
            text.split_whitespace().collect()
        }
        Some('"') => name(text).into(),
        _ => text.into(),
    }
}

pub(super) fn check_braces(cell: &str) -> Result<(), String> {
    let count = |brace| cell.bytes().filter(|&byte| byte == brace).count();
    match count(b'{').cmp(&count(b'}')) {
        std::cmp::Ordering::Equal => Ok(()),
        _ if cell.contains('"') && cell.ends_with(['"', '}']) => Ok(()),
        std::cmp::Ordering::Greater => Err(format!("unclosed brace in {}", shown(cell))),
        std::cmp::Ordering::Less => Err(format!("{} closes a brace that is not open", shown(cell))),
    }
}

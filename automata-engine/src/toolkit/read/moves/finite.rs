//! A finite automaton from its moves.

use super::Text;
use super::states::{States, reads};
use crate::alphabet::classes::check_overlap;
use crate::support::names::NO_MOVE;
use crate::toolkit::draft::{Draft, accepts_if};
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::cells::{means_no_move, split_list};
use crate::toolkit::read::text::facts::Topic;
use crate::{Encoding, Nfa, ReadError};

pub(super) fn read(text: &Text, encoding: Encoding, notes: &mut Notes) -> Result<Nfa, ReadError> {
    let (mut states, mut draft, mut paths) =
        (States::listed(text), Draft::new(encoding), Vec::new());
    let sources = Vec::from_iter(text.moves.iter().map(|(_, step)| states.index(step.from)));
    for (&(line, step), from) in text.moves.iter().zip(sources) {
        let sequence = Vec::from_iter(
            reads(step.read, encoding, line, notes)?.iter().map(|set| draft.set(set)),
        );
        let list = step.targets.strip_suffix(['.', ',', ';']).unwrap_or(step.targets).trim();
        let inner = list.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(list);
        let targets = match list {
            _ if states.has(list) => vec![list],
            _ if !step.targets.is_empty()
                && (NO_MOVE.contains(&list)
                    || (means_no_move(inner) && inner.len() < 4 && inner != "x")) =>
            {
                Vec::new()
            }
            _ => split_list(inner, true, |c| c == ',' || c == '|'),
        };
        let is_name = |name: &&str| {
            split_list(name, true, char::is_whitespace).len() == 1
                && (states.has(name) || name.starts_with('"') || !name.contains(['{', '}', '=']))
        };
        if step.targets.is_empty() || !targets.iter().all(is_name) {
            return Err(ReadError::new(
                line,
                format!(
                    "expected a state or a set such as `{{p, q}}` as the target, not {}",
                    shown(list)
                ),
            ));
        }
        paths.extend(targets.into_iter().map(|to| (from, sequence.clone(), states.index(to))));
    }
    draft.starts = [states.start(text, notes)?; 6];
    let finals =
        states.finals(text.facts.all(Topic::Accept), text, "add a line such as `accept: q`", notes);
    for name in states.names {
        draft.add_state(name);
    }
    finals.into_iter().for_each(|state| draft.states[state].accepts = accepts_if(true));
    paths.into_iter().for_each(|(from, sequence, to)| draft.add_path(from, &sequence, to));
    text.facts.declare_alphabet(&mut draft, notes);
    text.facts.expect_only(
        &[Topic::Start, Topic::Accept, Topic::States, Topic::Alphabet],
        "a finite automaton",
        notes,
    );
    check_overlap(&Vec::from_iter(&draft.sets))
        .map_err(|limit| ReadError::new(text.first_line, limit.to_string()))?;
    Ok(draft.build())
}

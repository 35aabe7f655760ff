//! Names for the states and columns that constructions make and show.

use std::borrow::Borrow;

use crate::support::names::state_text;
use crate::{ClassLabels, Nfa, StateId};

/// The start state that reversal adds in place of several.
pub(super) const FINALS: &str = "finals";

/// The most characters in a name that is made of other names.
const LONGEST_COMPOSITE: usize = 48;

/// `[p,q]` for several names and the name itself for one, unless that is too long to read.
pub(super) fn group_name(names: impl Iterator<Item = String>) -> Option<String> {
    let names: Vec<_> = names.take(LONGEST_COMPOSITE).collect();
    match &names[..] {
        [name] => Some(name.clone()),
        _ => readable(format!("[{}]", names.join(","))),
    }
}

pub(super) fn readable(name: String) -> Option<String> {
    (name.chars().count() <= LONGEST_COMPOSITE).then_some(name)
}

/// The names of the states as a table writes them.
pub(super) fn state_texts(nfa: &Nfa) -> Vec<String> {
    nfa.states().map(|state| state_text(&nfa.state_name(state)).into_owned()).collect()
}

/// `{p,q}`, or `∅`.
pub(super) fn set_text(names: &[String], set: impl IntoIterator<Item: Borrow<StateId>>) -> String {
    let members: Vec<_> = set.into_iter().map(|state| &*names[state.borrow().index()]).collect();
    if members.is_empty() { "∅".to_owned() } else { format!("{{{}}}", members.join(",")) }
}

pub(super) fn class_labels(nfa: &Nfa) -> Vec<String> {
    ClassLabels::new(nfa.alphabet(), &nfa.names.classes).labels
}

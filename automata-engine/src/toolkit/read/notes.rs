//! What a reader tells its user.

use std::fmt;

use crate::support::names::is_legible;
use crate::toolkit::draft::Draft;

/// After this many notes, one more says that there are others.
const MOST_NOTES: usize = 20;

/// A choice that a reader made where the text could mean two things, and how to get the other.
/// [`Reading`] has an example.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Note {
    /// The first line that it applies to, counted from 1.
    pub line: usize,
    /// What was chosen.
    pub message: String,
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}: {}", self.line, self.message)
    }
}

/// What was read, with the notes that its author should see.
///
/// ```
/// let reading = automata_engine::toolkit::read_with_notes("S -> aS | ∈")?;
/// assert_eq!(reading.value.state_count(), 1);
/// assert!(reading.notes[0].message.starts_with("`∈` is read as λ"));
/// # Ok::<(), automata_engine::ReadError>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading<T> {
    /// The result.
    pub value: T,
    /// In the order of their lines, and at most 21.
    pub notes: Vec<Note>,
}

#[derive(Default)]
pub(crate) struct Notes(Vec<Note>);

impl Notes {
    /// Adds a note, unless it has been said.
    pub(crate) fn add(&mut self, line: usize, message: impl Into<String>) {
        let message = match self.0.len() {
            ..MOST_NOTES => message.into(),
            _ => "there are more notes from here on".to_owned(),
        };
        if self.0.iter().all(|note| note.message != message) {
            self.0.push(Note { line, message });
        }
    }

    /// `hint` says how to make a state accept.
    pub(crate) fn unless_one_accepts(&mut self, draft: &Draft, line: usize, hint: &str) {
        if draft.states.iter().all(|state| state.accepts.is_empty()) {
            self.none_accepts(line, hint);
        }
    }

    pub(crate) fn none_accepts(&mut self, line: usize, hint: &str) {
        self.add(line, format!("there is no accepting state, so the language is empty: {hint}"));
    }

    pub(crate) fn with<T>(mut self, value: T) -> Reading<T> {
        self.0.sort_by_key(|note| note.line);
        Reading { value, notes: self.0 }
    }
}

/// Users' text for a message: in backticks, with what cannot be seen escaped, and not too long.
pub(crate) fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let show = |c: char| match c {
        _ if is_legible(c) => c.to_string(),
        _ => c.escape_default().to_string(),
    };
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{}{more}`", text.chars().take(LONGEST).map(show).collect::<String>())
}

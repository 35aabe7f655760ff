//! What an automaton calls its states, rules and classes, and how a name is written down.

use std::borrow::Cow;

use crate::{StateId, SymbolSet};

/// The ways to write that a state has no move.
pub(crate) const NO_MOVE: [&str; 12] =
    ["", "-", "--", "–", "—", "∅", "Ø", "ø", "φ", "ϕ", "Φ", "{}"];

/// Each list is empty where the automaton goes by numbers.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Names {
    pub(crate) states: Vec<String>,
    pub(crate) rules: Vec<String>,
    /// The labels of long classes.
    pub(crate) classes: Vec<(String, SymbolSet)>,
}

impl Names {
    pub(crate) fn state(&self, state: StateId) -> String {
        self.states.get(state.index()).cloned().unwrap_or_else(|| format!("q{}", state.0))
    }

    /// The same rules and classes, for an automaton with other states.
    pub(crate) fn with_states(&self, states: Vec<String>) -> Self {
        Self { states, rules: self.rules.clone(), classes: self.classes.clone() }
    }
}

/// Whether `c` leaves a mark of its own when printed.
pub(crate) fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || (c.escape_debug().len() == 1 && !c.is_whitespace())
}

/// Whether `c` can be seen inside a text, as a space or a combining accent can.
pub(crate) fn is_legible(c: char) -> bool {
    c == ' ' || is_visible(c) || String::from_iter(['a', c]).escape_debug().count() == 2
}

/// `text` in double quotes, with Rust's escapes for whatever cannot be seen.
pub(crate) fn quoted(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' | '\n' | '\r' | '\t' => quoted.extend(c.escape_default()),
            _ if is_legible(c) => quoted.push(c),
            _ => quoted.extend(c.escape_unicode()),
        }
    }
    quoted + "\""
}

/// A state's name, in quotes if part of it could read as a mark, a set or a missing move.
pub(crate) fn state_text(name: &str) -> Cow<'_, str> {
    let mut depth = 0_usize;
    let plain = name.chars().all(|c| match c {
        '(' | '[' => {
            depth += 1;
            true
        }
        ')' | ']' => depth.checked_sub(1).map(|outer| depth = outer).is_some(),
        ',' => depth > 0,
        '"' | '\\' | '{' | '}' | '>' | '*' | '∗' | ';' | '`' | '$' => false,
        '→' | '⟶' | '⇒' => false,
        _ => c != ' ' && is_legible(c),
    });
    let like_a_rule = name.chars().all(|c| "-:=+".contains(c));
    if plain && depth == 0 && !like_a_rule && !NO_MOVE.contains(&name) {
        name.into()
    } else {
        quoted(name).into()
    }
}

/// A rule's name, in quotes if it could read as a list or a condition.
pub(crate) fn rule_text(name: &str) -> Cow<'_, str> {
    let plain = name.chars().all(|c| is_legible(c) && !",\"\\`$".contains(c))
        && name.trim() == name
        && !name.split(' ').skip(1).any(|word| word == "before")
        && !NO_MOVE.contains(&name);
    if plain { name.into() } else { quoted(name).into() }
}

/// Marks each repeat of a name: with a prime, and after that with a number.
#[cfg(feature = "toolkit")]
pub(crate) fn distinct(mut names: Vec<String>) -> Vec<String> {
    use std::collections::{HashMap, HashSet};

    let mut seen = HashSet::with_capacity(names.len());
    let repeats: Vec<_> = (0..names.len()).filter(|&index| !seen.insert(&names[index])).collect();
    if repeats.is_empty() {
        return names;
    }
    let mut taken: HashSet<_> = seen.into_iter().cloned().collect();
    let mut attempts: HashMap<String, usize> = HashMap::new();
    for index in repeats {
        let base = names[index].clone();
        let attempt = attempts.entry(base.clone()).or_default();
        while !taken.insert(names[index].clone()) {
            *attempt += 1;
            names[index] =
                if *attempt == 1 { format!("{base}'") } else { format!("{base}'{attempt}") };
        }
    }
    names
}

//! Users' text inside our messages and comments.

/// The most characters of a text that a message shows.
pub const LONGEST_QUOTE: usize = 60;

/// `text` on one line, with invisible characters escaped, and cut short if it is long.
pub fn one_line(text: &str) -> String {
    let mut line = String::new();
    for c in text.chars().take(LONGEST_QUOTE) {
        match c {
            ' '..='~' => line.push(c),
            _ => line.extend(c.escape_debug()),
        }
    }
    if text.chars().nth(LONGEST_QUOTE).is_some() {
        line.push('…');
    }
    line
}

/// `text` in backquotes, or in single quotes if it has a backquote of its own.
pub fn backquoted(text: &str) -> String {
    if text.contains('`') { format!("'{text}'") } else { format!("`{text}`") }
}

/// Names in backticks, as a list in a sentence.
pub fn listed<T: std::fmt::Display>(names: impl IntoIterator<Item = T>) -> String {
    names.into_iter().map(|name| format!("`{name}`")).collect::<Vec<_>>().join(", ")
}

/// The one of `known` that `name` is most likely a slip for.
pub fn closest<'k>(name: &str, known: &[&'k str]) -> Option<&'k str> {
    if let Some(exact) = known.iter().find(|&&candidate| candidate == name) {
        return Some(exact);
    }
    let distance = |other: &str| {
        let mut row: Vec<usize> = (0..=other.len()).collect();
        for (i, a) in name.bytes().enumerate() {
            let mut diagonal = std::mem::replace(&mut row[0], i + 1);
            for (j, b) in other.bytes().enumerate() {
                let best = (diagonal + usize::from(!a.eq_ignore_ascii_case(&b)))
                    .min(row[j].min(row[j + 1]) + 1);
                diagonal = std::mem::replace(&mut row[j + 1], best);
            }
        }
        row[other.len()]
    };
    known
        .iter()
        .copied()
        .min_by_key(|other| distance(other))
        .filter(|other| distance(other) <= other.len().div_ceil(4))
}

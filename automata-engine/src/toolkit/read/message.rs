//! Users' text in the messages of the readers.

use crate::support::names::is_legible;

/// Users' text for a message: in backticks, with what cannot be seen escaped, and not too long.
pub(super) fn shown(text: &str) -> String {
    const LONGEST: usize = 60;
    let show = |c: char| match c {
        _ if is_legible(c) => c.to_string(),
        _ => c.escape_default().to_string(),
    };
    let more = if text.chars().nth(LONGEST).is_some() { "…" } else { "" };
    format!("`{}{more}`", text.chars().take(LONGEST).map(show).collect::<String>())
}

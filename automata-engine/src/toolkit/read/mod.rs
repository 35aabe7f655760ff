//! Reading automata from text.

mod body;
mod cells;
mod columns;
mod grammar;
mod grid;
mod jflap;
mod json;
mod layout;
mod lines;
mod message;
mod notes;
mod table;
mod textbook;

pub(super) use body::joins_nonterminals;
pub use textbook::parse_textbook;

use crate::{Nfa, ReadError};
use lines::{Line, content};

const SIZE_LIMIT_MIB: usize = 128;

/// Reads a transition table, a regular grammar, lexgen's JSON or a JFLAP file, told apart by
/// content. Of a page of [steps](super::Toolkit::with_steps) it reads the result.
/// [`decode`](crate::decode) makes text of a file's bytes.
///
/// ```
/// use automata_engine::toolkit::read;
///
/// assert_eq!(read("S -> aS | b")?.state_count(), 2);
/// let error = read("| Q | a |\n| >p | q |").unwrap_err();
/// assert_eq!(error.to_string(), "line 2: state `q` has no row");
/// # Ok::<(), automata_engine::ReadError>(())
/// ```
///
/// # Errors
/// If the text is malformed, can be read in two ways, or is longer than 128 MiB.
pub fn read(text: &str) -> Result<Nfa, ReadError> {
    if text.len() > SIZE_LIMIT_MIB << 20 {
        return Err(ReadError::new(
            1,
            format!("the text is over the limit of {SIZE_LIMIT_MIB} MiB"),
        ));
    }
    let text = content(text);
    let all = text.lines().zip(1..).map(|(text, number)| Line { number, text });
    let lines: Vec<_> = all.filter(|line| !line.text.trim().is_empty()).collect();
    let Some(&first) = lines.first() else {
        return Err(ReadError::new(
            1,
            "there is nothing to read: expected a table, a grammar, JSON or JFLAP",
        ));
    };
    if let Some(line) = lines.iter().find(|line| line.text.contains('\0')) {
        return Err(line.error("this is not a text file: it holds a zero byte"));
    }
    let start = text.trim_start();
    if start.starts_with("<?xml") || (start.starts_with('<') && start.contains("<structure")) {
        jflap::read(start, first.number)
    } else if is_json(&lines) {
        json::read(&text)
    } else if start.starts_with("digraph") || start.starts_with("flowchart") {
        Err(first.error("diagrams are not read back: use the format markdown, json or jflap"))
    } else if grammar::is_grammar(&lines) {
        grammar::read(&lines)
    } else {
        table::read(&lines)
    }
}

/// Whether the text opens an object, rather than a title or a state in braces.
fn is_json(lines: &[Line]) -> bool {
    let content = lines.iter().filter(|line| !line.is_comment()).flat_map(|line| line.text.chars());
    let mut marks = content.filter(|c| !c.is_whitespace());
    marks.next() == Some('{') && marks.next().is_none_or(|c| "\"'/}".contains(c))
}

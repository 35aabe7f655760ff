//! The lines of a text, without what surrounds an automaton on a page.

use crate::ReadError;
use crate::toolkit::steps::{RESULT_HEADING, TITLE};

/// A line of the text, and its number.
#[derive(Clone, Copy)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    pub(super) text: &'a str,
}

impl Line<'_> {
    pub(super) fn error(self, message: impl Into<String>) -> ReadError {
        ReadError::new(self.number, message)
    }

    pub(super) fn is_comment(self) -> bool {
        let text = self.text.trim_start();
        text.starts_with('#') || text.starts_with("//")
    }
}

/// `text` with LF for every line end, and with blank lines in place of steps and code fences.
pub(super) fn content(text: &str) -> String {
    let text = text.trim_start_matches('\u{FEFF}').trim_end_matches('\u{1A}');
    let text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n");
    let has_steps = text.lines().next() == Some(TITLE);
    let result = text.lines().position(|line| has_steps && line == RESULT_HEADING);
    let mut content = String::with_capacity(text.len());
    for (index, line) in text.lines().enumerate() {
        let is_fence = line
            .trim()
            .strip_prefix("```")
            .is_some_and(|tag| tag.chars().all(char::is_alphanumeric));
        let skipped = is_fence || result.is_some_and(|result| index <= result);
        content.extend([if skipped { "" } else { line }, "\n"]);
    }
    content
}

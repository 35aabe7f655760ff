//! An error in the text, shown under its source line.

use lexgen::Span;
use unicode_width::UnicodeWidthStr;

/// The most characters shown before a mistake, of it, and after it. A line can be a whole file.
const CONTEXT: usize = 60;

/// An error in the text that a program reads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mistake {
    /// The bytes at fault.
    pub span: Span,
    /// What is wrong with them.
    pub message: String,
}

impl From<lexgen::Error> for Mistake {
    fn from(error: lexgen::Error) -> Self {
        Self { span: error.span(), message: error.to_string() }
    }
}

impl Mistake {
    /// Two lines: the `line` of `text` on which the mistake starts, and carets under the mistake.
    pub(super) fn excerpt(&self, text: &str, line: Span) -> String {
        let [start, end] = [self.span.start, self.span.end].map(|offset| offset.min(line.end));
        let before: String = clipped(text[line.start..start].chars().rev()).chars().rev().collect();
        let [culprit, after] = [start..end, end..line.end].map(|span| clipped(text[span].chars()));
        let (margin, carets) = (" ".repeat(before.width()), "^".repeat(culprit.width().max(1)));
        format!("    {before}{culprit}{after}\n    {margin}{carets}\n")
    }
}

/// The first characters, with nothing that would move a terminal's cursor.
fn clipped(mut chars: impl Iterator<Item = char>) -> String {
    let printable = |c: char| match c {
        _ if c.is_whitespace() => ' ',
        _ if c.is_control() => char::REPLACEMENT_CHARACTER,
        _ => c,
    };
    let mut text: String = chars.by_ref().take(CONTEXT).map(printable).collect();
    text.extend(chars.next().map(|_| '…'));
    text
}

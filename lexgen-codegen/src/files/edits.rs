//! Changes to a file that leave the rest of its text, comments included, as it is.

use std::ops::Range;

use super::source::Source;

#[derive(Clone)]
enum Change {
    Replace(String),
    CommentOut,
    /// Whole lines, which take the indentation of the place.
    Lines(String),
}

/// Changes that do not overlap. Those at one place apply in the order that they were made.
#[derive(Clone, Default)]
pub(super) struct Edits(Vec<(Range<usize>, Change)>);

impl Edits {
    pub(super) fn replace(&mut self, range: Range<usize>, text: String) {
        self.0.push((range, Change::Replace(text)));
    }

    /// Puts `text` right after what ends at `at`, before anything that is put there for the next item.
    pub(super) fn extend_item(&mut self, at: usize, text: String) {
        self.0.insert(0, (at..at, Change::Replace(text)));
    }

    pub(super) fn insert_lines(&mut self, at: usize, lines: String) {
        self.0.push((at..at, Change::Lines(lines)));
    }

    /// Uses line comments, since a pattern may hold `*/`.
    pub(super) fn comment_out(&mut self, range: Range<usize>) {
        self.0.push((range, Change::CommentOut));
    }

    pub(super) fn append(&mut self, others: &Self) {
        self.0.extend_from_slice(&others.0);
    }

    pub(super) fn apply(mut self, source: &Source) -> String {
        self.0.sort_by_key(|(range, _)| (range.start, range.end));
        let (text, mut output, mut copied) = (&source.text, String::new(), 0);
        for (range, change) in self.0 {
            output += &text[copied.min(range.start)..range.start];
            copied = copied.max(range.end);
            let indent = source.indent_at(range.start);
            let lines = match change {
                Change::Replace(new) => {
                    output += &new;
                    continue;
                }
                Change::Lines(lines) => lines,
                Change::CommentOut => commented(&text[range], indent),
            };
            output.truncate(output.trim_end_matches([' ', '\t']).len());
            if !output.is_empty() && !output.ends_with('\n') {
                output.push('\n');
            }
            output.extend([indent, &lines.replace('\n', &format!("\n{indent}"))]);
            let rest = text[copied..].trim_start_matches([' ', '\t']);
            copied = text.len() - rest.len();
            if !rest.starts_with('\n') {
                output.extend(["\n", indent]);
            }
        }
        output + &text[copied..]
    }
}

/// Each line of `text` as a comment, without `indent`.
pub(super) fn commented(text: &str, indent: &str) -> String {
    let comment = |line: &str| format!("// {}", line.strip_prefix(indent).unwrap_or(line));
    let lines = text.split('\n').map(|line| comment(line).trim_end().to_owned());
    lines.collect::<Vec<_>>().join("\n")
}

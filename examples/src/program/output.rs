//! Results on standard output, and mistakes on standard error.

use std::fmt::{Debug, Display};
use std::io::{self, BufWriter, StdoutLock, Write};

use lexgen::{ColumnUnit, LineIndex, Span};

use super::input::Input;
use super::mistake::Mistake;

/// Where a program writes what it finds in its input. Each method fails if standard output does.
pub struct Output<'a> {
    input: &'a Input,
    lines: LineIndex<'a>,
    stdout: BufWriter<StdoutLock<'static>>,
    has_mistakes: bool,
}

impl<'a> Output<'a> {
    pub(super) fn new(input: &'a Input) -> Self {
        let (lines, stdout) = (LineIndex::new(&input.text), BufWriter::new(io::stdout().lock()));
        Self { input, lines, stdout, has_mistakes: false }
    }

    /// Prints `text` and a line break.
    pub fn print(&mut self, text: impl Display) -> io::Result<()> {
        writeln!(self.stdout, "{text}")
    }

    /// Prints a line for each token, with its start, end, kind and text, and reports each error.
    pub fn list<T: Debug>(
        &mut self,
        items: impl Iterator<Item = (Result<T, lexgen::Error>, Span)>,
    ) -> io::Result<()> {
        for (item, span) in items {
            match item {
                Ok(token) => {
                    let [start, end] = [span.start, span.end]
                        .map(|offset| self.lines.position(offset, ColumnUnit::Chars));
                    let text = &self.input.text[span];
                    self.print(format_args!("{start}-{end}\t{token:?}\t{text:?}"))?;
                }
                Err(error) => self.report(&error.into())?,
            }
        }
        Ok(())
    }

    /// Shows `mistake` with its place and its source line, and makes the exit status 1.
    pub fn report(&mut self, mistake: &Mistake) -> io::Result<()> {
        let Input { name, text } = self.input;
        let position = self.lines.position(mistake.span.start, ColumnUnit::Chars);
        let line = self.lines.line_span(position.line).expect("a position lies on a line");
        let excerpt = mistake.excerpt(text, line);
        // On a terminal, what came before the mistake should appear before it.
        let flushed = self.flush();
        complain(&format!("{name}:{position}: error: {}\n{excerpt}", mistake.message));
        self.has_mistakes = true;
        flushed
    }

    pub(super) fn flush(&mut self) -> io::Result<()> {
        self.stdout.flush()
    }

    pub(super) fn has_mistakes(&self) -> bool {
        self.has_mistakes
    }
}

/// Unlike `eprint!`, this does not panic if standard error is closed. The exit status still tells.
pub(super) fn complain(text: &str) {
    let _ = io::stderr().write_all(text.as_bytes());
}

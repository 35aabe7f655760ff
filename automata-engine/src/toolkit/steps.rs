//! The working of an operation, as Markdown.

use super::Error;
use crate::Table;
use crate::table::markdown;

pub(crate) const TITLE: &str = "# Steps";
pub(crate) const RESULT_HEADING: &str = "## Result";

const LENGTH_LIMIT: usize = 4_000_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Steps(String);

impl Steps {
    pub(crate) fn into_page(self) -> String {
        format!("{TITLE}\n\n{}{RESULT_HEADING}\n\n", self.0)
    }

    pub(crate) fn heading(&mut self, title: &str) -> Result<(), Error> {
        self.paragraph(&format!("## {title}"))
    }

    pub(crate) fn paragraph(&mut self, text: &str) -> Result<(), Error> {
        self.block(&markdown::escape(text))
    }

    /// Lines shown as they are, such as equations.
    pub(crate) fn code(&mut self, lines: impl IntoIterator<Item = String>) -> Result<(), Error> {
        let mut text = String::from("```text\n");
        for line in lines {
            text.extend([&line, "\n"]);
            self.make_room(text.len())?;
        }
        self.block(&(text + "```"))
    }

    /// Takes `rows` one at a time, so that a table too long to show is not worked out either.
    pub(crate) fn table(
        &mut self,
        heading: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Result<Vec<String>, Error>>,
    ) -> Result<(), Error> {
        let (mut lines, mut length) = (vec![heading.into_iter().map(Into::into).collect()], 0);
        for row in rows {
            let row = row?;
            length += row.iter().map(|cell| cell.len() + 3).sum::<usize>();
            self.make_room(length)?;
            lines.push(row);
        }
        let mut text = String::new();
        markdown::write_table(&mut text, lines).expect("a string takes any text");
        self.block(&text)
    }

    pub(crate) fn automaton(&mut self, table: &Table) -> Result<(), Error> {
        self.make_room(table.rows.len().saturating_mul(table.labels.labels.len()))?;
        self.block(&table.to_string())
    }

    fn make_room(&self, bytes: usize) -> Result<(), Error> {
        let fits = self.0.len().saturating_add(bytes) <= LENGTH_LIMIT;
        if fits { Ok(()) } else { Err(Error::StepsLength(LENGTH_LIMIT)) }
    }

    fn block(&mut self, text: &str) -> Result<(), Error> {
        self.make_room(text.len())?;
        self.0.extend([text.trim_end(), "\n\n"]);
        Ok(())
    }
}

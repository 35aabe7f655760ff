//! Writing Markdown in which users' text stays text, and which still reads well in a terminal.

use std::fmt::{self, Write};

/// Escapes what would end a cell or begin HTML, an entity, a link, code or emphasis.
/// Backslashes in `text` must already come in pairs with what they escape.
pub(crate) fn escape(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    let (mut chars, mut previous) = (text.chars(), ' ');
    let paired = |mark| text.matches(mark).nth(1).is_some();
    let (backticks, stars) = (paired('`'), paired('*'));
    while let Some(c) = chars.next() {
        let opens = |others| {
            chars.as_str().starts_with(|c: char| c.is_alphabetic() || str::contains(others, c))
        };
        let special = match c {
            '|' => true,
            '<' => opens("/!?"),
            '&' => opens("#"),
            '(' => previous == ']',
            '`' => backticks,
            '*' => stars,
            _ => false,
        };
        if special {
            escaped.push('\\');
        }
        escaped.push(c);
        previous = c;
    }
    escaped
}

/// Writes a table whose first line is the heading, with columns padded to line up.
pub(crate) fn write_table(f: &mut impl Write, mut lines: Vec<Vec<String>>) -> fmt::Result {
    /// One long cell should not push every other line as far.
    const WIDEST_PADDING: usize = 60;
    for cell in
        lines.iter_mut().flatten().filter(|cell| cell.contains(['|', '<', '&', '(', '`', '*']))
    {
        *cell = escape(cell);
    }
    let width = |column: usize| {
        let widths = lines.iter().map(|line| line[column].chars().count());
        widths.filter(|&width| width <= WIDEST_PADDING).fold(2, usize::max)
    };
    let widths: Vec<_> = (0..lines[0].len()).map(width).collect();
    lines.insert(1, widths.iter().map(|&width| "-".repeat(width)).collect());
    for line in &lines {
        for (cell, width) in line.iter().zip(&widths) {
            write!(f, "| {cell:width$} ")?;
        }
        f.write_str("|\n")?;
    }
    Ok(())
}

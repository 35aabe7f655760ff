//! An automaton as JSON, with one class or state on each line.

use std::fmt::{self, Write};

use crate::support::names::is_legible;
use crate::{Accept, Encoding, Neighbor, NeighborSet, SymbolSet, Table};

pub(crate) const VERSION: u64 = 1;

/// Indexed by [`Neighbor`].
pub(crate) const NEIGHBOR_NAMES: [&str; 6] =
    ["edge", "lf", "cr", "ascii_word", "unicode_word", "other"];

pub(crate) fn encoding_name(encoding: Encoding) -> &'static str {
    match encoding {
        Encoding::Chars => "chars",
        Encoding::Bytes => "bytes",
    }
}

pub(super) fn write(out: &mut String, table: &Table) -> fmt::Result {
    writeln!(out, "{{\n  \"version\": {VERSION},")?;
    writeln!(out, "  \"encoding\": \"{}\",", encoding_name(table.alphabet.encoding()))?;
    if !table.rule_names.is_empty() {
        writeln!(out, "  \"rules\": {},", array(table.rule_names.iter().map(|name| string(name))))?;
    }
    let classes = table.alphabet.classes().iter().zip(&table.labels.labels).map(|(set, label)| {
        format!("{{\"label\": {}, \"ranges\": {}}}", string(label), ranges(set))
    });
    writeln!(out, "  \"classes\": {},", tall_array(classes))?;
    let states = (0..table.rows.len()).map(|index| state(table, index));
    writeln!(out, "  \"states\": {}\n}}", tall_array(states))
}

fn state(table: &Table, index: usize) -> String {
    let row = &table.rows[index];
    let starts = !row.start_after.is_empty();
    let start_after =
        if starts { condition("start_after", row.start_after) } else { String::new() };
    let accepts = row.accepts.iter().map(|Accept { rule, before }| {
        format!("{{\"rule\": {}{}}}", rule.0, condition("before", *before))
    });
    let moves = row.moves.iter().map(|&(column, to)| {
        let reads = match column.checked_sub(table.alphabet.classes().len()) {
            None => column.to_string(),
            Some(empty) => match table.empty_columns[empty] {
                None => "null".to_owned(),
                Some(look) => format!("null, \"if\": {}", string(&look.to_string())),
            },
        };
        format!("{{\"class\": {reads}, \"to\": {}}}", to.0)
    });
    let (name, accepts, moves) = (string(&row.name), array(accepts), array(moves));
    format!(
        "{{\"name\": {name}, \"start\": {starts}{start_after}, \"accepts\": {accepts}, \"moves\": {moves}}}"
    )
}

/// A further member of an object, or nothing if any neighbor will do.
fn condition(key: &str, neighbors: NeighborSet) -> String {
    if neighbors == NeighborSet::ALL {
        return String::new();
    }
    let kinds = Neighbor::ALL.into_iter().filter(|&kind| neighbors.contains(kind));
    format!(", \"{key}\": {}", array(kinds.map(|kind| string(NEIGHBOR_NAMES[kind as usize]))))
}

pub(crate) fn ranges(set: &SymbolSet) -> String {
    array(set.ranges.iter().map(|(first, last)| format!("[{first}, {last}]")))
}

pub(crate) fn array(items: impl Iterator<Item = String>) -> String {
    format!("[{}]", items.collect::<Vec<_>>().join(", "))
}

pub(crate) fn tall_array(items: impl Iterator<Item = String>) -> String {
    let lines: Vec<_> = items.map(|item| format!("\n    {item}")).collect();
    if lines.is_empty() { "[]".to_owned() } else { format!("[{}\n  ]", lines.join(",")) }
}

/// `<` is escaped too, so that the text can stand inside an HTML `<script>`.
pub(crate) fn string(text: &str) -> String {
    let mut json = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => json.extend(['\\', c]),
            _ if is_legible(c) && c != '<' => json.push(c),
            _ => {
                json.extend(c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")))
            }
        }
    }
    json + "\""
}

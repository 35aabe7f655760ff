//! State diagrams for Graphviz and Mermaid. Nodes go by number, so users' text is only ever a label.

use std::fmt::{self, Write};

use crate::support::names::{is_legible, quoted};
use crate::{Edge, StateId, Table};

/// The most characters of a label or a legend line that a diagram shows.
const LONGEST_TEXT: usize = 200;

pub(super) fn write_dot(out: &mut String, table: &Table) -> fmt::Result {
    // Graphviz reads entities and backslash escapes even in a plain label.
    let escape =
        |text: &str| shown(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    writeln!(out, "digraph automaton {{\n  rankdir=LR\n  node [shape=circle]")?;
    for (state, row) in table.rows.iter().enumerate() {
        let lines: Vec<_> = node_lines(table, state).iter().map(|line| escape(line)).collect();
        let shape = match (row.accepts.is_empty(), lines.len()) {
            (true, _) => "",
            (false, 1) => ", shape=doublecircle",
            (false, _) => ", shape=ellipse, peripheries=2",
        };
        writeln!(out, "  s{state} [label=\"{}\"{shape}]", lines.join("\\n"))?;
        if !row.start_after.is_empty() {
            writeln!(out, "  start{state} [shape=point]\n  start{state} -> s{state}")?;
        }
    }
    for Edge { from, to, label, .. } in table.edges() {
        writeln!(out, "  s{} -> s{} [label=\"{}\"]", from.0, to.0, escape(&label))?;
    }
    // Graphviz limits the length of one quoted string, but joins any number.
    let legend: Vec<_> = legend(table).map(|line| format!("\"{}\\l\"", escape(&line))).collect();
    if !legend.is_empty() {
        writeln!(out, "  label={}", legend.join("\n    + "))?;
    }
    writeln!(out, "}}")
}

pub(super) fn write_mermaid(out: &mut String, table: &Table) -> fmt::Result {
    // Labels may hold HTML, Markdown, icons and formulas, so nearly all punctuation is an entity.
    let escape = |text: &String| -> String {
        let entity = |c: char| match c {
            _ if !c.is_ascii_punctuation() || ",[]^=".contains(c) => c.to_string(),
            _ => format!("#{};", u32::from(c)),
        };
        shown(text).chars().map(entity).collect()
    };
    let label = |lines: &[String]| lines.iter().map(escape).collect::<Vec<_>>().join("<br/>");
    writeln!(out, "flowchart LR")?;
    for (state, row) in table.rows.iter().enumerate() {
        let (open, close) = if row.accepts.is_empty() { ("((", "))") } else { ("(((", ")))") };
        writeln!(out, "  s{state}{open}\"{}\"{close}", label(&node_lines(table, state)))?;
        if !row.start_after.is_empty() {
            writeln!(out, "  start{state}[\" \"] --> s{state}")?;
            writeln!(out, "  style start{state} fill:none,stroke:none")?;
        }
    }
    for Edge { from, to, label, .. } in table.edges() {
        writeln!(out, "  s{} -->|\"{}\"| s{}", from.0, escape(&label), to.0)?;
    }
    let legend: Vec<_> = legend(table).collect();
    if !legend.is_empty() {
        writeln!(out, "  legend[\"{}\"]", label(&legend))?;
    }
    Ok(())
}

fn shown(text: &str) -> String {
    let plain = !text.trim().is_empty() && text.chars().all(is_legible);
    let mut text = if plain { text.to_owned() } else { quoted(text) };
    if let Some((cut, _)) = text.char_indices().nth(LONGEST_TEXT) {
        text.replace_range(cut.., "…");
    }
    text
}

fn node_lines(table: &Table, state: usize) -> Vec<String> {
    let row = &table.rows[state];
    let names_rules = !row.accepts.is_empty() && table.shows_accepts();
    let rules = names_rules.then(|| table.accepts_text(StateId::new(state)));
    [row.name.clone()].into_iter().chain(rules).collect()
}

fn legend(table: &Table) -> impl Iterator<Item = String> {
    let classes = table.labels.legend.iter().map(|(name, class)| format!("{name} = {class}"));
    classes.chain(table.remarks())
}

//! State diagrams for Graphviz and Mermaid. Nodes go by number, so users' text is only ever a label.

use std::collections::BTreeMap;
use std::fmt::{self, Write};

use crate::names::{is_legible, quoted};
use crate::{StateId, SymbolSet, Table};

/// The most characters of a label or a legend line that a diagram shows.
const LONGEST_TEXT: usize = 200;

/// Up to this many characters, an edge lists its classes one by one.
const LONGEST_LIST: usize = 12;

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
    for (from, to, label) in edges(table) {
        writeln!(out, "  s{from} -> s{} [label=\"{}\"]", to.0, escape(&label))?;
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
    for (from, to, label) in edges(table) {
        writeln!(out, "  s{from} -->|\"{}\"| s{}", escape(&label), to.0)?;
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

/// One labelled edge for each pair of states with a move between them.
fn edges(table: &Table) -> Vec<(usize, StateId, String)> {
    let headings = table.headings();
    let mut labels = BTreeMap::new();
    let mut edges = Vec::new();
    for (from, row) in table.rows.iter().enumerate() {
        let mut columns_to: BTreeMap<StateId, Vec<usize>> = BTreeMap::new();
        for &(column, to) in &row.moves {
            columns_to.entry(to).or_default().push(column);
        }
        for (to, columns) in columns_to {
            let label = (labels.entry(columns))
                .or_insert_with_key(|columns| edge_label(table, &headings, columns));
            edges.push((from, to, label.clone()));
        }
    }
    edges
}

/// Lists the headings of `columns`, joining classes into one where that is shorter.
fn edge_label(table: &Table, headings: &[String], columns: &[usize]) -> String {
    let classes = table.alphabet.classes();
    let label_joining = |joins: &dyn Fn(usize) -> bool| {
        let (joined, listed): (Vec<_>, Vec<_>) =
            columns.iter().partition(|&&column| column < classes.len() && joins(column));
        let set = SymbolSet::from_ranges(joined.iter().flat_map(|&c: &usize| classes[c].ranges()));
        let class = (!set.is_empty()).then(|| set.to_class_syntax(table.alphabet.encoding()));
        let listed = listed.iter().map(|&column| headings[column].clone());
        class.into_iter().chain(listed).collect::<Vec<_>>().join(", ")
    };
    let list = label_joining(&|_| false);
    if list.chars().count() <= LONGEST_LIST {
        return list;
    }
    let unnamed =
        |column: usize| table.labels.legend.iter().all(|(name, _)| *name != headings[column]);
    let choices = [list, label_joining(&unnamed), label_joining(&|_| true)];
    choices.into_iter().min_by_key(|label| label.chars().count()).unwrap_or_default()
}

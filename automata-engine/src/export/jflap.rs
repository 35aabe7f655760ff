//! An automaton as a JFLAP file.
//!
//! JFLAP has no classes, so a class becomes one transition for each symbol. What is too numerous or
//! cannot be typed goes under one stand-in character. A note explains the stand-ins, along with
//! rules and anchors: unlike a comment or an attribute, a note survives being saved by JFLAP.

use std::collections::BTreeSet;
use std::fmt::{self, Write};

use crate::drawing::svg::escape;
use crate::support::graph::Graph;
use crate::support::names::{is_legible, is_visible, quoted};
use crate::{Encoding, Neighbor, StateId, Symbol, SymbolSet, Table};

pub(crate) const PROLOGUE: &str = r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#;
pub(crate) const NOTE_TITLE: &str = "lexgen legend";
pub(crate) const RULES_NOTE: &str = "labels name the rules that a state accepts";
pub(crate) const QUOTED_NAMES_NOTE: &str = "names in quotes have escapes";
pub(crate) const CLASS_NOTE: &str = "class ";
pub(crate) const STAND_IN_NOTE: &str = " stands for ";

/// Of a larger class, only the ASCII is spelled out.
pub(crate) const LARGEST_SPELLED_CLASS: usize = 128;

pub(super) fn write(out: &mut String, table: &Table) -> fmt::Result {
    let mut notes: Vec<_> = table.remarks().collect();
    let reads = reads_of_columns(table, &mut notes);
    let shows_accepts = table.shows_accepts();
    notes.extend(shows_accepts.then(|| RULES_NOTE.to_owned()));
    // XML cannot hold most control characters, even as entities.
    let is_plain =
        |name: &str| !name.is_empty() && name.trim() == name && name.chars().all(is_legible);
    let quotes_names = !table.rows.iter().all(|row| is_plain(&row.name));
    notes.extend(quotes_names.then(|| QUOTED_NAMES_NOTE.to_owned()));

    writeln!(out, "{PROLOGUE}\n<structure>\n  <type>fa</type>\n  <automaton>")?;
    let (rows, count) = (table.rows.iter().enumerate(), table.rows.len());
    let edges =
        rows.clone().flat_map(|(from, row)| row.moves.iter().map(move |m| (from, m.1.index())));
    let starts = rows.filter(|(_, row)| !row.start_after.is_empty()).map(|(state, _)| state);
    let places = places(&Graph::new(count, edges), count, starts);
    for (state, (row, (x, y))) in table.rows.iter().zip(&places).enumerate() {
        let name = escape(&if quotes_names { quoted(&row.name) } else { row.name.clone() });
        write!(out, "    <state id=\"{state}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>")?;
        if row.start_after.contains(Neighbor::Edge) {
            out.push_str("<initial/>");
        }
        if !row.accepts.is_empty() {
            out.push_str("<final/>");
            if shows_accepts {
                write!(out, "<label>{}</label>", escape(&table.accepts_text(StateId::new(state))))?;
            }
        }
        out.push_str("</state>\n");
    }
    for (from, row) in table.rows.iter().enumerate() {
        for &(column, StateId(to)) in &row.moves {
            for read in &reads[column] {
                writeln!(
                    out,
                    "    <transition><from>{from}</from><to>{to}</to>{read}</transition>"
                )?;
            }
        }
    }
    if !notes.is_empty() {
        let y = places.iter().map(|place| place.1).max().unwrap_or(0) + 100;
        let text = escape(&notes.join("\n"));
        writeln!(out, "    <note><text>{NOTE_TITLE}\n{text}</text><x>20.0</x><y>{y}.0</y></note>")?;
    }
    writeln!(out, "  </automaton>\n</structure>")
}

/// The `<read>` elements that each column becomes. Adds the notes that they need.
fn reads_of_columns(table: &Table, notes: &mut Vec<String>) -> Vec<Vec<String>> {
    let (classes, encoding) = (table.alphabet.classes(), table.alphabet.encoding());
    let spell = |class: &SymbolSet| -> Vec<char> {
        let whole = class.len() <= LARGEST_SPELLED_CLASS && encoding == Encoding::Chars;
        let symbols = class.symbols().take_while(|&symbol| whole || symbol < 0x80);
        symbols.filter_map(char::from_u32).filter(|&c| c == ' ' || is_visible(c)).collect()
    };
    let spelled: Vec<_> = classes.iter().map(spell).collect();
    let taken: BTreeSet<_> = spelled.iter().flatten().copied().collect();
    let mut stand_ins = ('①'..=char::MAX).filter(|c| is_visible(*c) && !taken.contains(c));
    let read = |c: char| match c {
        // JFLAP takes any `[` for the start of a range.
        '[' => "<read>[[-[]</read>".to_owned(),
        _ => format!("<read>{}</read>", escape(&c.to_string())),
    };
    let mut stand_in = |meaning: &str, notes: &mut Vec<String>| {
        let c = stand_ins.next().unwrap_or(char::REPLACEMENT_CHARACTER);
        notes.push(format!("{c}{STAND_IN_NOTE}{meaning}"));
        read(c)
    };
    let used: BTreeSet<_> =
        table.rows.iter().flat_map(|row| &row.moves).map(|step| step.0).collect();
    let mut reads = Vec::new();
    for (column, heading) in table.headings().iter().enumerate() {
        let Some((class, spelled)) = classes.get(column).zip(spelled.get(column)) else {
            reads.push(vec![match table.empty_columns[column - classes.len()] {
                None => "<read/>".to_owned(),
                Some(_) => stand_in(heading, notes),
            }]);
            continue;
        };
        if class.len() > 1 || !used.contains(&column) {
            notes.push(match table.labels.legend.iter().find(|(name, _)| name == heading) {
                Some((name, class)) => format!("{CLASS_NOTE}{name} = {class}"),
                None => format!("{CLASS_NOTE}{}", class.to_class_syntax(encoding)),
            });
        }
        let singles = spelled.iter().map(|&c| Symbol::from(c)..=Symbol::from(c));
        let rest = class.difference(&SymbolSet::from_ranges(singles));
        let rest = (!rest.is_empty()).then(|| stand_in(&rest.to_class_syntax(encoding), notes));
        reads.push(spelled.iter().map(|&c| read(c)).chain(rest).collect());
    }
    reads
}

/// Puts each state one column to the right of the first state that leads to it.
pub(crate) fn places(
    graph: &Graph,
    count: usize,
    starts: impl IntoIterator<Item = usize>,
) -> Vec<(usize, usize)> {
    let (mut columns, starts) = (vec![None; count], Vec::from_iter(starts));
    starts.iter().for_each(|&start| columns[start] = Some(0));
    for state in graph.breadth_first(starts, &mut vec![false; count]) {
        for &target in graph.targets(state) {
            columns[target] = columns[target].or(columns[state].map(|column| column + 1));
        }
    }
    let mut heights = vec![0; count];
    let place = |column: Option<usize>| {
        let column = column.unwrap_or(0);
        heights[column] += 1;
        // Staggered, so that a move over several columns does not run through the states between.
        (80 + 150 * column, 110 * heights[column] + 40 * (column % 2))
    };
    columns.into_iter().map(place).collect()
}

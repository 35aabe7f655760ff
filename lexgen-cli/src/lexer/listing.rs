//! An automaton as a list of states, which stays narrow however many classes there are.

use automata_engine::{StateId, Table};
use lexgen_codegen::files::{Lexer, Stage};

use super::text::{shortened, wrap};
use crate::style::{NAME, Palette};

/// Longer names of rules get a line of their own.
const WIDEST_RULES: usize = 16;

pub(super) fn listing(
    lexer: &Lexer,
    mode: usize,
    stage: Stage,
    table: &Table<'_>,
    width: usize,
) -> String {
    let (count, starts) = (lexer.state_count(mode, stage), lexer.starts(mode, stage));
    let rules: Vec<_> = (0..count).map(|state| table.accepts_text(StateId::new(state))).collect();
    let rule_widths = rules.iter().map(|rules| rules.chars().count());
    let rule_width = rule_widths.filter(|&width| width <= WIDEST_RULES).max().unwrap_or(0);
    let name_width = format!(">*q{}", count - 1).len();
    let indent = " ".repeat(name_width + rule_width + 3);
    let room = width.saturating_sub(indent.len());

    let (palette, mut edges) = (Palette::of_stdout(), table.edges().into_iter().peekable());
    let mut text = String::new();
    for (state, rules) in (0..).map(StateId::new).zip(&rules) {
        let start = if starts.contains(&state) { ">" } else { "" };
        let name = format!("{start}{}q{}", if rules.is_empty() { "" } else { "*" }, state.index());
        let moves = std::iter::from_fn(|| edges.next_if(|edge| edge.from == state));
        let moves = moves.map(|edge| format!("{} → q{}", edge.label, edge.to.index()));
        let moves = wrap(moves, "    ", room).join(&format!("\n{indent}"));
        let gap = match rule_width.checked_sub(rules.chars().count()) {
            Some(padding) => " ".repeat(padding + 2),
            None => format!("\n{indent}"),
        };
        let line = format!("{name:name_width$} {}{gap}{moves}", palette.paint(NAME, rules));
        text.extend([line.trim_end(), "\n"]);
    }
    let notes = table.notes();
    text.extend((!notes.is_empty()).then_some("\n"));
    text.extend(notes.lines().map(|note| shortened(note, width.saturating_sub(1)) + "\n"));
    text
}

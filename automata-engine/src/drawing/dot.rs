//! State diagrams for Graphviz.

use std::fmt::{self, Write};

use super::{Arrow, Diagram, shown};

/// Graphviz reads entities and backslash escapes even in a plain label.
pub(crate) fn escape(text: &str) -> String {
    shown(text).replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}

pub(super) fn write(out: &mut String, diagram: &Diagram) -> fmt::Result {
    // Graphviz limits the length of one quoted string, but joins any number.
    let label = |lines: &[String]| {
        let pieces =
            lines.chunks(8).map(|few| Vec::from_iter(few.iter().map(|l| escape(l))).join("\\n"));
        Vec::from_iter(pieces).join("\\n\" + \"")
    };
    writeln!(out, "digraph automaton {{\n  rankdir=LR\n  node [shape=circle]")?;
    for (index, state) in diagram.states.iter().enumerate() {
        let shape = match (state.is_accepting, state.lines.len()) {
            (false, _) => "",
            (true, 1) => ", shape=doublecircle",
            (true, _) => ", shape=ellipse, peripheries=2",
        };
        writeln!(out, "  s{index} [label=\"{}\"{shape}]", label(&state.lines))?;
        if state.is_start {
            writeln!(out, "  start{index} [shape=point]\n  start{index} -> s{index}")?;
        }
    }
    for Arrow { from, to, lines } in &diagram.arrows {
        writeln!(out, "  s{from} -> s{to} [label=\"{}\"]", label(lines))?;
    }
    let legend =
        Vec::from_iter(diagram.legend.iter().map(|line| format!("\"{}\\l\"", escape(line))));
    if !legend.is_empty() {
        writeln!(out, "  label={}", legend.join("\n    + "))?;
    }
    writeln!(out, "}}")
}

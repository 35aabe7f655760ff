//! The state diagram of a table.

use crate::drawing::{Arrow, Diagram, State};
use crate::{Edge, StateId, Table};

pub(super) fn of(table: &Table) -> Diagram {
    let shows_accepts = table.shows_accepts();
    let states = table.rows.iter().enumerate().map(|(index, row)| {
        let is_accepting = !row.accepts.is_empty();
        let rules =
            (is_accepting && shows_accepts).then(|| table.accepts_text(StateId::new(index)));
        let lines = [row.name.clone()].into_iter().chain(rules).collect();
        State { lines, is_start: !row.start_after.is_empty(), is_accepting }
    });
    let arrow = |Edge { from, to, label, .. }| Arrow {
        from: from.index(),
        to: to.index(),
        lines: vec![label],
    };
    let classes = table.labels.legend.iter().map(|(name, class)| format!("{name} = {class}"));
    Diagram {
        states: states.collect(),
        arrows: table.edges().into_iter().map(arrow).collect(),
        legend: classes.chain(table.remarks()).collect(),
    }
}

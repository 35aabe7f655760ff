//! The DFA loop of the table back end, and of the states that direct code leaves out.

use lexgen_tables::action::{DEFER, END, SKIP};

use super::conditions::decide;
use super::markers::scan_to_markers;
use super::runs::skip_table_run;
use super::{Machine, Text, steps};
use crate::Span;

/// [`scan_table`] for the tokens that direct code leaves out. It takes the two fields of a [`Text`]
/// separately, so that they are passed in registers.
#[inline(never)]
pub fn scan_table_out_of_line(
    machine: impl Machine,
    bytes: &[u8],
    is_partial: bool,
    mode: usize,
    span: &mut Span,
) -> u32 {
    scan_table(machine, Text { bytes, is_partial }, mode, span)
}

/// [`Machine::scan`] by table. It never backs up: a scan that stops short of a match is deferred.
#[inline(always)]
pub fn scan_table<M: Machine>(machine: M, text: Text<'_>, mode: usize, span: &mut Span) -> u32 {
    let tables = machine.tables();
    if M::FEATURES.markers && tables.has_markers {
        return scan_to_markers(tables, text, mode, span);
    }
    let (bytes, mut position) = (text.bytes, span.end);
    loop {
        let start = position;
        if start >= bytes.len() {
            *span = start..start;
            return END;
        }
        let mut state = tables.start(mode, bytes, start);
        while let Some((class, width)) = tables.classes.at(bytes, position)
            && let Some(next) = tables.rows.next(state, class)
        {
            steps::count(1);
            position += width;
            // Most states are left after one symbol, so vectors are used only once a state has
            // moved to itself.
            if next == state
                && width == 1
                && let Some(run) = tables.run(state)
            {
                position = skip_table_run(bytes, position, run);
            }
            state = next;
        }
        let action = match tables.stop_action(state) {
            DEFER if M::FEATURES.conditions && tables.may_accept(state) => {
                decide(tables, text, state, position)
            }
            action => action,
        };
        if action != SKIP || tables.chunks_of(mode).is_some() {
            *span = start..if action == DEFER { start } else { position };
            return action;
        }
    }
}

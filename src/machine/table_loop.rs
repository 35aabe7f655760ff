//! The fast loop of the table back end.

use super::head::Head;
use super::{CAREFUL, END, Machine, SKIP, direct};

/// [`Machine::scan`] by table. It never backs up: a scan that stops short of a match is `CAREFUL`.
#[inline]
pub fn scan_table<M: Machine>(bytes: &[u8], head: &mut Head) -> u32 {
    let tables = M::TABLES;
    let mut position = head.span.end;
    loop {
        let start = position;
        if start >= bytes.len() {
            head.span = start..start;
            return END;
        }
        let mut state = tables.start(head.mode, bytes, start);
        while let Some((class, width)) = tables.classes.at(bytes, position) {
            let Some(next) = tables.next(state, class) else { break };
            (state, position) = (next, position + width);
            if width == 1
                && let Some(run) = tables.run(state)
            {
                position = direct::skip_table_run(bytes, position, run);
            }
        }
        let action = tables.stop_action(state);
        if action != SKIP {
            head.span = start..if action == CAREFUL { start } else { position };
            return action;
        }
    }
}

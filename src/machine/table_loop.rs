//! The fast loop of the table back end.

use super::{CAREFUL, END, Machine, SKIP};
use crate::Span;

/// [`Machine::scan`] by table. It never backs up: a scan that stops short of a match is `CAREFUL`.
#[inline]
pub fn scan_table<M: Machine>(bytes: &[u8], span: &mut Span, mode: usize) -> u32 {
    let tables = M::TABLES;
    let mut position = span.end;
    loop {
        let start = position;
        if start >= bytes.len() {
            *span = start..start;
            return END;
        }
        let mut state = tables.start(mode, bytes, start);
        'token: while let Some((class, width)) = tables.classes.at(bytes, position) {
            let Some(mut next) = tables.next(state, class) else { break };
            position += width;
            // While the state stays the same, no lookup waits for the one before it.
            while next == state {
                let Some((class, width)) = tables.classes.at(bytes, position) else { break 'token };
                let Some(target) = tables.next(state, class) else { break 'token };
                position += width;
                next = target;
            }
            state = next;
        }
        let action = tables.stop_action(state);
        if action != SKIP {
            *span = start..if action == CAREFUL { start } else { position };
            return action;
        }
    }
}

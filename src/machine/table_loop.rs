//! The fast loop of the table back end.

use super::head::Head;
use super::walk::decide;
use super::{CAREFUL, END, Machine, SKIP, direct, vector};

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
        while position < bytes.len() {
            #[cfg(test)]
            super::steps::add(1);
            let byte = bytes[position];
            if byte >= 0x80 && tables.classes.utf8 {
                let (class, width) = tables.classes.wide_at(bytes, position);
                let Some(next) = tables.next(state, class) else { break };
                (state, position) = (next, position + width);
                continue;
            }
            let Some(next) = tables.next(state, tables.classes.by_byte[byte as usize] as usize)
            else {
                break;
            };
            position += 1;
            // Most states are left at once, so the vector loop waits for a first repeat.
            if next == state && !vector::HAS_VECTORS {
                let stays = |byte: u8| {
                    byte < 0x80
                        && tables.next(state, tables.classes.by_byte[byte as usize] as usize)
                            == Some(state)
                };
                position += bytes[position..].iter().take_while(|&&byte| stays(byte)).count();
            } else if next == state
                && let Some(run) = tables.run(state)
            {
                position = direct::skip_table_run(bytes, position, run);
            }
            state = next;
        }
        let action = match tables.stop_action(state) {
            CAREFUL => decide(tables, state, bytes, position, head),
            action => action,
        };
        if action != SKIP {
            head.span = start..if action == CAREFUL { start } else { position };
            return action;
        }
    }
}

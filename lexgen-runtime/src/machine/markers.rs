//! A faster DFA loop for lexers that have rules with `until`. The pattern of `until` is called the
//! *marker*.
//!
//! The tables express `until` by negative look-ahead. With `until = "-->"`, a match that ends in
//! `-` is `not_followed_by` the `->` that would complete the marker. The search could run those
//! tables too. This loop gives the same results, sooner.

use core::hint::select_unpredictable;

use lexgen_tables::action::{DEFER, END, SKIP};
use lexgen_tables::run::only_stop;
use lexgen_tables::{Run, Tables};

use super::best_vector::{HAS_VECTORS, first_in_ranges};
use super::conditions::{LastLookAhead, NeedsInput, Progress, step, winner};
use super::memo::FREE_RESCAN;
use super::runs::{skip_run, skip_table_run};
use super::{Text, steps};
use crate::Span;

/// [`Machine::scan`](super::Machine::scan) by table, for a lexer with markers. The DFA reads into
/// the marker before it stops, and so has always passed the end of the match. This loop therefore
/// tests conditions as it goes, and can back up a little.
#[inline(always)]
pub(super) fn scan_to_markers(
    tables: &Tables<'_>,
    text: Text<'_>,
    mode: usize,
    span: &mut Span,
) -> u32 {
    loop {
        let start = span.end;
        *span = start..start;
        if start >= text.bytes.len() {
            return END;
        }
        let Ok(Some((action, end))) = longest_match(tables, text, mode, start) else {
            return DEFER;
        };
        span.end = end;
        if action != SKIP || tables.chunks_of(mode).is_some() {
            return action;
        }
    }
}

/// The action and the end of the match at `position`. It is `None` if nothing matches, or if the
/// scan would have to back up too far.
#[inline(always)]
fn longest_match(
    tables: &Tables<'_>,
    text: Text<'_>,
    mode: usize,
    mut position: usize,
) -> Result<Option<(u32, usize)>, NeedsInput> {
    let (mut state, mut last_look_ahead) =
        (tables.start(mode, text.bytes, position), LastLookAhead::NONE);
    // Testing conditions is slow. So the latest state that has any stays untested, in case an
    // unconditional match comes after it.
    let (mut best, mut untested) = (None, None);
    let mut test = |state, end| {
        let action =
            winner(tables, text, (state, end), &mut Progress::default(), &mut last_look_ahead)?;
        Ok(action.map(|action| (action, end)))
    };
    loop {
        let action = tables.stop_action(state);
        let is_conditional = action == DEFER && tables.may_accept(state);
        let next = step(tables, text, state, position)?;
        if action != DEFER {
            (best, untested) = (Some((action, position)), None);
        } else if is_conditional && let Some((state, end)) = untested.replace((state, position)) {
            best = test(state, end)?.or(best);
        }
        let Some(next) = next else { break };
        (state, position) = next;
        if let Some(run) = tables.run(state)
            && (tables.stop_action(state) != DEFER || !tables.may_accept(state))
        {
            position = skip_to_marker(text.bytes, position, run);
        }
    }
    if let Some((state, end)) = untested {
        best = test(state, end)?.or(best);
    }
    Ok(best.filter(|&(_, end)| position - end <= FREE_RESCAN))
}

/// The end of a run. Most markers have only one possible first byte, and one byte is quicker to
/// look for than a set.
#[inline(always)]
fn skip_to_marker(bytes: &[u8], mut position: usize, run: &Run) -> usize {
    let Some(stop) = only_stop(run) else { return skip_table_run(bytes, position, run) };
    while HAS_VECTORS && let Some(sixty_four) = bytes[position..].first_chunk::<64>() {
        steps::count(sixty_four.len());
        // The compiler makes a few vector instructions of this, with one branch for all.
        if sixty_four.iter().fold(false, |found, &byte| found | (byte == stop)) {
            // The processor cannot guess which 16 bytes hold the byte, so this finds it without a
            // branch.
            let parts = sixty_four.as_chunks().0.iter().rev();
            return position
                + parts.fold(0, |later, part| {
                    let own = first_in_ranges(part, [(stop, stop)], true).unwrap_or(16);
                    own + select_unpredictable(own == 16, later, 0)
                });
        }
        position += sixty_four.len();
    }
    skip_run(bytes, position, [(stop, stop)], true)
}

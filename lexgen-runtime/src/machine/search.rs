//! The search, which is the slowest way to find a match, but handles every case. It reads one
//! symbol at a time. It can stop where the input runs out, and go on when there is more.

use lexgen_tables::Tables;
use lexgen_tables::action::{DEFER, END, SKIP, UNDECIDED, UNMATCHED};

use super::conditions::{LastLookAhead, NeedsInput, Progress, step, winner};
use super::memo::{Bits, Memo, RescanBudget};
use super::runs::skip_table_run;
use super::{Machine, Text};
use crate::Span;

/// What searches keep from one match to the next. It holds facts about the text, which do not
/// depend on where the scanner is, so it stays valid while the text only grows. Ordinary text
/// leaves it empty.
#[derive(Clone, Debug)]
pub(crate) struct SearchCache<B> {
    memo: Memo<B>,
    /// The search that last ran out of input.
    suspended: Option<Search>,
}

/// A search for the next item.
#[derive(Clone, Copy, Debug)]
struct Search {
    mode: usize,
    /// Where the item starts. The text from here to `start` is unmatched.
    from: usize,
    /// Where the DFA started.
    start: usize,
    position: usize,
    state: u32,
    /// The longest match so far: its action, its state and its end.
    best: Option<(u32, u32, usize)>,
    /// How far the conditions of `state` have been tested.
    progress: Progress,
}

impl<B: Bits> SearchCache<B> {
    #[inline]
    pub(crate) fn new(tables: &Tables<'_>) -> Self {
        Self { memo: Memo::new(tables), suspended: None }
    }

    #[inline]
    pub(crate) fn is_empty(&self) -> bool {
        self.suspended.is_none() && self.memo.is_empty()
    }

    /// The first match from `from` on that is not a `SKIP`.
    #[inline]
    pub(super) fn search(
        &mut self,
        machine: impl Machine,
        text: Text<'_>,
        mode: usize,
        from: usize,
        budget: &mut RescanBudget,
    ) -> (u32, Span) {
        let (tables, length) = (machine.tables(), text.bytes.len());
        // A suspended search that starts after `from` is kept. It belongs to a callback or to a
        // `through` token that had to wait, and the match that led to it is now being found again.
        let reached = self.suspended.take_if(|old| old.from <= from);
        let resumed = reached.filter(|old| (old.from, old.mode) == (from, mode));
        let begin = |from, start| {
            let state = tables.start(mode, text.bytes, start);
            let progress = Progress::default();
            Search { mode, from, start, position: start, state, best: None, progress }
        };
        let mut search = resumed.unwrap_or_else(|| begin(from, from));
        loop {
            let Search { from, start, .. } = search;
            let unmatched = |end| (UNMATCHED, from..end);
            if start == length && !text.is_partial {
                return if from == start { (END, from..from) } else { unmatched(start) };
            }
            if start == length || self.run(machine, text, &mut search, budget).is_err() {
                self.suspended = (from < length).then_some(search);
                return (UNDECIDED, from..from);
            }
            let one_symbol = || tables.classes.at(text.bytes, start).map_or(0, |(_, width)| width);
            search = match search.best {
                None if tables.has_fallback => {
                    begin(from, next_possible_start(tables, text, mode, start + one_symbol()))
                }
                None => return unmatched(search.position.max(start + one_symbol())),
                Some(_) if from < start => return unmatched(start),
                Some((SKIP, _, end)) => begin(end, end),
                Some((action, _, end)) => return (action, start..end),
            };
        }
    }

    /// Runs the DFA until it can find no longer match, and notes a costly failure in the memo.
    #[inline(always)]
    fn run<M: Machine>(
        &mut self,
        machine: M,
        text: Text<'_>,
        search: &mut Search,
        budget: &mut RescanBudget,
    ) -> Result<(), NeedsInput> {
        let (tables, mut ahead) = (machine.tables(), None);
        if B::HAS_BITS {
            self.memo.advance(tables, text.bytes, search.start);
            ahead = (!self.memo.is_empty()).then(|| self.memo.clone());
        }
        let mut last_look_ahead = LastLookAhead::NONE;
        loop {
            let Search { state, position, .. } = *search;
            let action = match tables.stop_action(state) {
                DEFER if M::FEATURES.conditions && tables.may_accept(state) => {
                    let action = winner(
                        tables,
                        text,
                        (state, position),
                        &mut search.progress,
                        &mut last_look_ahead,
                    )?;
                    search.progress = Progress::default();
                    action
                }
                DEFER => None,
                action => Some(action),
            };
            search.best = action.map(|action| (action, state, position)).or(search.best);
            // With no match so far, the span of the error reaches to where the DFA stops. So the
            // memo must not stop the DFA early then.
            if B::HAS_BITS
                && let Some(ahead) = &mut ahead
                && (search.best.is_some() || tables.has_fallback)
                && ahead.dooms(tables, text.bytes, state, position)
            {
                break;
            }
            let Some(next) = step(tables, text, state, position)? else { break };
            (search.state, search.position) = next;
            // A long token in a stream is read by this loop. Most of such a token is runs, so they
            // are passed over with vectors.
            if next == (state, position + 1)
                && ahead.is_none()
                && (tables.stop_action(state) != DEFER || !tables.may_accept(state))
                && let Some(run) = tables.run(state)
            {
                search.position = skip_table_run(text.bytes, search.position, run);
            }
        }
        let (state, kept) = match search.best {
            Some((_, state, end)) => (state, end),
            None if tables.has_fallback => {
                (tables.start(search.mode, text.bytes, search.start), search.start)
            }
            None => return Ok(()),
        };
        if !budget.affords(text, search.position - kept) && B::HAS_BITS {
            self.memo.remember(tables, text.bytes, state, kept);
        }
        Ok(())
    }

    /// Adjusts the cache for a stream that is about to drop the first `length` of `bytes`.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard_front(&mut self, tables: &Tables<'_>, bytes: &[u8], length: usize) {
        self.memo.discard_front(tables, bytes, length);
        self.suspended.take_if(|search| search.from < length);
        if let Some(Search { from, start, position, best, progress, .. }) = &mut self.suspended {
            let best_end = best.iter_mut().map(|(_, _, end)| end);
            let look_ahead = progress.point.iter_mut().map(|(_, position)| position);
            let positions = [from, start, position].into_iter().chain(best_end).chain(look_ahead);
            positions.for_each(|position| *position -= length);
        }
    }
}

/// The first position at or after `position` where the DFA of `mode` can make a move, or else the
/// end of the text.
#[inline(always)]
fn next_possible_start(
    tables: &Tables<'_>,
    text: Text<'_>,
    mode: usize,
    mut position: usize,
) -> usize {
    while let Some((class, width)) = tables.classes.at(text.bytes, position)
        && tables.rows.next(tables.start(mode, text.bytes, position), class).is_none()
    {
        position += width;
    }
    position
}

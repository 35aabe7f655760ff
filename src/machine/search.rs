//! The whole matching rule, one symbol at a time. A search can stop where the input runs out, and go
//! on when there is more.

use lexgen_tables::Tables;
use lexgen_tables::action::{DEFER, END, SKIP, UNDECIDED, UNMATCHED};

use super::automaton::Automaton;
use super::budget::RescanBudget;
use super::conditions::{NeedsInput, step};
use super::markers::Trail;
use super::memo::{Bits, Memo};
use super::runs::skip_table_run;
use super::text::Text;
use crate::Span;

/// What searches keep from one match to the next. All of it is about the text, wherever the scan
/// moves, so it stays true while the text only grows.
#[derive(Clone, Debug)]
pub(super) struct Searcher<B> {
    pub(super) budget: RescanBudget,
    memo: Memo<B>,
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
}

impl<B: Bits> Searcher<B> {
    #[inline(always)]
    pub(super) fn new(empty_memo: B) -> Self {
        Self { budget: RescanBudget::default(), memo: Memo::new(empty_memo), suspended: None }
    }

    /// Whether the DFA loop, which knows neither the memo nor a suspended search, would repeat work.
    #[inline(always)]
    pub(super) fn is_engaged(&self, may_be_suspended: bool) -> bool {
        (may_be_suspended && self.suspended.is_some()) || !self.memo.is_empty()
    }

    /// The first match from `from` on that is not a `SKIP`.
    #[inline]
    pub(super) fn search(
        &mut self,
        automaton: impl Automaton,
        text: Text<'_>,
        from: usize,
        mode: usize,
    ) -> (u32, Span) {
        let (tables, length) = (automaton.tables(), text.bytes.len());
        let resumed = self.suspended.take().filter(|old| (old.from, old.mode) == (from, mode));
        let begin = |from, start| {
            let state = tables.start(mode, text.bytes, start);
            Search { mode, from, start, position: start, state, best: None }
        };
        let mut search = resumed.unwrap_or_else(|| begin(from, from));
        loop {
            let Search { from, start, .. } = search;
            let unmatched = |end| (UNMATCHED, from..end);
            if start == length && !text.is_partial {
                return if from == start { (END, from..from) } else { unmatched(start) };
            }
            if start == length || self.run(automaton, text, &mut search).is_err() {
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
    fn run<A: Automaton>(
        &mut self,
        automaton: A,
        text: Text<'_>,
        search: &mut Search,
    ) -> Result<(), NeedsInput> {
        let (tables, mut ahead) = (automaton.tables(), None);
        if Memo::<B>::HAS_BITS {
            self.memo.advance(tables, text.bytes, search.start);
            ahead = (!self.memo.is_empty()).then(|| self.memo.clone());
        }
        let mut trail = Trail::NONE;
        loop {
            let Search { state, position, .. } = *search;
            let action = match tables.stop_action(state) {
                DEFER if A::MAY_HAVE_CONDITIONS && tables.may_accept(state) => {
                    trail.winner(tables, text, state, position)?
                }
                DEFER => None,
                action => Some(action),
            };
            search.best = action.map(|action| (action, state, position)).or(search.best);
            // An error ends where the DFA does, so the memo cannot cut that short.
            if Memo::<B>::HAS_BITS
                && let Some(ahead) = &mut ahead
                && (search.best.is_some() || tables.has_fallback)
                && ahead.dooms(tables, text.bytes, state, position)
            {
                break;
            }
            let Some(next) = step(tables, text, state, position)? else { break };
            (search.state, search.position) = next;
            // A long token that runs into the end of a partial text is mostly runs.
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
        if !self.budget.affords(text, search.position - kept) && Memo::<B>::HAS_BITS {
            self.memo.remember(tables, text.bytes, state, kept);
        }
        Ok(())
    }

    /// Forgets everything, for another text.
    pub(super) fn clear(&mut self) {
        self.memo.clear();
        (self.budget, self.suspended) = (RescanBudget::default(), None);
    }

    /// Follows a stream that drops the first `length` of `bytes`.
    #[cfg(feature = "alloc")]
    pub(super) fn discard_front(&mut self, tables: &Tables<'_>, bytes: &[u8], length: usize) {
        self.budget.discard_front(length);
        self.memo.discard_front(tables, bytes, length);
        self.suspended =
            self.suspended.filter(|search| search.from >= length).map(|search| Search {
                from: search.from - length,
                start: search.start - length,
                position: search.position - length,
                best: search.best.map(|(action, state, end)| (action, state, end - length)),
                ..search
            });
    }
}

/// The first place from `position` on where `mode` has a first move, or the end of the text.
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

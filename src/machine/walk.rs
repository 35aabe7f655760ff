//! The careful walk: the whole matching rule, one symbol at a time. It can stop where the input
//! runs out and go on when there is more.

use super::CAREFUL;
use super::head::Head;
use super::memo::Memo;
use super::tables::{ANY_NEIGHBOR, Candidate, Tables};

/// A search for the longest match at one position.
#[derive(Clone, Copy, Debug)]
pub struct Walk {
    pub(crate) start: usize,
    position: usize,
    state: u32,
    /// The state and position of the longest match so far.
    best: Option<(u32, usize)>,
}

/// How a [`Walk`] ends.
#[derive(Clone, Copy, Debug)]
pub enum Verdict {
    /// This candidate matches up to this position.
    Match(Candidate, usize),
    /// Nothing matches, and the error ends at this position.
    Unmatched(usize),
    /// It depends on input that has not arrived. Run the walk again when it has.
    Undecided,
}

/// The answer depends on input that has not arrived.
struct NeedsInput;

impl Walk {
    /// A walk from `start`, which is before the end of `bytes`, by the rules of `mode`.
    pub fn new(tables: &Tables<'_>, bytes: &[u8], start: usize, mode: usize) -> Self {
        Self { start, position: start, state: tables.start(mode, bytes, start), best: None }
    }

    /// Runs the walk. If `partial`, more input may follow `bytes`.
    pub fn run<W: Clone + AsRef<[u64]> + AsMut<[u64]>>(
        &mut self,
        tables: &Tables<'_>,
        bytes: &[u8],
        partial: bool,
        memo: &mut Memo<W>,
    ) -> Verdict {
        self.run_from(&mut Head::without_allowance(partial), tables, bytes, memo)
    }

    /// [`run`](Self::run), with rescanning charged to `head`.
    #[inline]
    pub(super) fn run_from<W: Clone + AsRef<[u64]> + AsMut<[u64]>>(
        &mut self,
        head: &mut Head,
        tables: &Tables<'_>,
        bytes: &[u8],
        memo: &mut Memo<W>,
    ) -> Verdict {
        let input = Input { tables, bytes, partial: head.partial };
        let finished = if memo.is_empty() {
            self.walk_on(&input, None)
        } else {
            memo.advance(tables, bytes, self.start);
            let mut ahead = memo.clone();
            self.walk_on(
                &input,
                Some(&mut |state, position| ahead.dooms(tables, bytes, state, position)),
            )
        };
        if finished.is_err() {
            return Verdict::Undecided;
        }
        let Some((state, end)) = self.best else {
            let one_symbol = tables.classes.at(bytes, self.start).map_or(0, |(_, width)| width);
            return Verdict::Unmatched(self.position.max(self.start + one_symbol));
        };
        if !head.affords_rescan(bytes, self.position - end) {
            memo.remember(tables, bytes, state, end);
        }
        match input.winner(state, end) {
            Ok(Some(candidate)) => Verdict::Match(candidate, end),
            _ => unreachable!("this state had a winner here before"),
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn walk_on(
        &mut self,
        input: &Input<'_>,
        mut doomed: Option<&mut dyn FnMut(u32, usize) -> bool>,
    ) -> Result<(), NeedsInput> {
        let tables = input.tables;
        loop {
            let is_match = tables.stop_action(self.state) != CAREFUL
                || (tables.has_candidates(self.state)
                    && input.winner(self.state, self.position)?.is_some());
            if is_match {
                self.best = Some((self.state, self.position));
            }
            // Without a match the walk must go on, to find where the error ends.
            if let (Some(doomed), Some(_)) = (&mut doomed, self.best)
                && doomed(self.state, self.position)
            {
                return Ok(());
            }
            let Some(next) = input.step(self.state, self.position)? else { return Ok(()) };
            (self.state, self.position) = next;
        }
    }

    /// Follows a stream that drops its first `length` bytes.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard_front(&mut self, length: usize) {
        self.start -= length;
        self.position -= length;
        self.best = self.best.map(|(state, end)| (state, end - length));
    }
}

/// The action of a scan that has stopped in `state` at `position`, if a rule's conditions hold
/// there. That spares most tokens with a look-ahead or an anchor a second scan. Else it is `CAREFUL`.
#[inline]
pub fn decide(tables: &Tables<'_>, state: u32, bytes: &[u8], position: usize, head: &Head) -> u32 {
    match (Input { tables, bytes, partial: head.partial }).winner(state, position) {
        Ok(Some(candidate)) => candidate.action,
        _ => CAREFUL,
    }
}

struct Input<'a> {
    tables: &'a Tables<'a>,
    bytes: &'a [u8],
    partial: bool,
}

impl Input<'_> {
    /// The state and position after the symbol at `position`, if there is a move on it.
    #[inline(always)]
    fn step(&self, state: u32, position: usize) -> Result<Option<(u32, usize)>, NeedsInput> {
        match self.tables.classes.at(self.bytes, position) {
            Some((class, width)) => {
                Ok(self.tables.next(state, class).map(|next| (next, position + width)))
            }
            None if self.partial && self.tables.has_moves(state) => Err(NeedsInput),
            None => Ok(None),
        }
    }

    /// The first candidate of `state` whose conditions hold at `position`.
    fn winner(&self, state: u32, position: usize) -> Result<Option<Candidate>, NeedsInput> {
        for candidate in self.tables.candidates_of(state) {
            let Candidate { before, followed_by, not_followed_by, .. } = candidate;
            if self.is_before(before, position)?
                && (followed_by == 0 || self.looks_ahead(followed_by, position)?)
                && (not_followed_by == 0 || !self.looks_ahead(not_followed_by, position)?)
            {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }

    fn is_before(&self, neighbors: u32, position: usize) -> Result<bool, NeedsInput> {
        if neighbors == ANY_NEIGHBOR {
            Ok(true)
        } else if self.partial && position == self.bytes.len() {
            Err(NeedsInput)
        } else {
            Ok(neighbors >> self.tables.neighbor_at(self.bytes, position) & 1 != 0)
        }
    }

    /// Whether look-ahead number `automaton` matches anything at `position`.
    fn looks_ahead(&self, automaton: usize, mut position: usize) -> Result<bool, NeedsInput> {
        let mut state = self.tables.start(automaton, self.bytes, position);
        loop {
            if let Some(candidate) = self.tables.candidates_of(state).next()
                && self.is_before(candidate.before, position)?
            {
                return Ok(true);
            }
            let Some(next) = self.step(state, position)? else { return Ok(false) };
            (state, position) = next;
        }
    }
}

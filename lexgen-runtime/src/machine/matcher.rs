//! The choice of a way to find the next match.

use core::num::NonZero;

use lexgen_tables::action::{DEFER, END, SEARCH, SKIP, UNKNOWN, UNMATCHED};
use lexgen_tables::chunks::KEY_BYTES;

use super::block::{Block, look_up_anywhere};
use super::memo::RescanBudget;
use super::search::SearchCache;
use super::{Machine, Text};
use crate::Span;

/// Finds matches, and holds the next one until it is taken.
///
/// A parser branches on each token, and the processor often guesses that branch wrong. It recovers
/// sooner if the token is already known, so taking a plain token also looks up the chunk after it.
///
/// The matcher is only a cache: a new matcher would always find the same match. The owner must call
/// [`forget_next`](Self::forget_next) when it moves or changes the mode. It must start a new
/// matcher when the text changes in any way other than growing at its end.
#[derive(Clone, Debug)]
pub(crate) struct Matcher {
    /// The action of the next match. For `DEFER`, the DFA loop is to start at `span.start`.
    action: u32,
    span: Span,
    /// The chunks after `span`. They stay valid when the action is forgotten.
    block: Block,
    budget: RescanBudget,
}

impl Matcher {
    pub(crate) const NEW: Self =
        Self { action: UNKNOWN, span: 0..0, block: Block::NONE, budget: RescanBudget::NEW };

    /// The action of the next match, or why there is none to take yet.
    #[inline(always)]
    pub(crate) fn action(&self) -> u32 {
        self.action
    }

    #[inline(always)]
    pub(crate) fn span(&self) -> Span {
        self.span.start..self.span.end
    }

    /// Records the next match, and keeps the block in step with it.
    #[inline(always)]
    pub(crate) fn set_next<M: Machine>(&mut self, action: u32, span: Span) {
        if M::FEATURES.chunks && span.end < self.span.end {
            self.block = Block::NONE;
        } else if M::FEATURES.chunks {
            self.block.skip_to(span.end);
        }
        (self.action, self.span) = (action, span);
    }

    #[inline(always)]
    pub(crate) fn forget_next(&mut self) {
        self.action = UNKNOWN;
    }

    /// Whether [`find`](Self::find) has yet to run.
    #[inline(always)]
    pub(crate) fn must_find(&self) -> bool {
        matches!(self.action, UNKNOWN | DEFER)
    }

    /// Takes the next match, which need not be plain. Its rule may move the scanner or change the
    /// mode, so the chunk after it is not looked up yet.
    #[inline(always)]
    pub(crate) fn take(&mut self) -> Span {
        debug_assert!(self.action <= UNMATCHED);
        self.forget_next();
        self.span()
    }

    /// Takes the next match, which is a plain token, and looks up the chunk after it.
    #[inline(always)]
    pub(crate) fn take_plain<M: Machine>(
        &mut self,
        machine: M,
        text: Text<'_>,
        mode: usize,
    ) -> Span {
        debug_assert!(self.action < M::PLAIN_ACTIONS);
        let span = self.span();
        match machine.tables().chunks_of(mode) {
            Some(table) if M::FEATURES.chunks => self.look_up_chunk(machine, text, table),
            _ => self.forget_next(),
        }
        span
    }

    /// Takes one plain token after another from the chunks, and has `store` put each in a slot. It
    /// stops at the first chunk that is not a plain token, or when the slots run out, and gives the
    /// number of tokens taken. The loop keeps the block in registers.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn take_plain_chunks<M: Machine, Slot>(
        &mut self,
        machine: M,
        bytes: &[u8],
        slots: impl Iterator<Item = Slot>,
        store: impl Fn(Slot, u32, Span),
    ) -> usize {
        debug_assert!(self.action < M::PLAIN_ACTIONS);
        let (mut action, mut span, mut block, mut count) =
            (self.action, self.span(), self.block, 0);
        let (chunks, Some(mut own_bytes)) = (block.chunks(machine.tables()), block.bytes_in(bytes))
        else {
            return 0;
        };
        for slot in slots {
            store(slot, action, span.clone());
            count += 1;
            if block.lasts().is_none() {
                own_bytes = block.load_inline(chunks, bytes, span.end).unwrap_or(own_bytes);
            }
            let Some(lasts) = block.lasts() else {
                action = UNKNOWN;
                block = Block::NONE;
                break;
            };
            let (start, last) = block.take(lasts);
            (action, span) =
                (super::block::look_up(chunks, own_bytes, start, last), block.span(start, last));
            if action >= M::PLAIN_ACTIONS {
                break;
            }
        }
        (self.action, self.span, self.block) = (action, span, block);
        count
    }

    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn has_chunks(&self, machine: impl Machine, mode: usize) -> bool {
        machine.tables().chunks_of(mode).is_some() && self.block.lasts().is_some()
    }

    /// Finds the first match at or after `from` that is not a `SKIP`. If neither the chunks nor the
    /// DFA loop can settle it, the action becomes `SEARCH`.
    ///
    /// `must_search` says whether there is a [`SearchCache`]. The DFA loop is not tried then, since
    /// it does not use that cache and would repeat work.
    #[inline(always)]
    pub(crate) fn find<M: Machine>(
        &mut self,
        machine: M,
        text: Text<'_>,
        mode: usize,
        mut from: usize,
        must_search: impl Fn() -> bool,
    ) {
        debug_assert!(self.must_find());
        let tables = machine.tables();
        loop {
            if M::FEATURES.chunks {
                if self.action == UNKNOWN {
                    self.look_up_from(machine, text, mode, from);
                    if !self.must_find() {
                        return;
                    }
                }
                if let Some(table) = tables.chunks_of(mode)
                    && let Some(&first) = text.bytes.get(self.span.start)
                    && !tables.chunks[table].may_join_skip(first)
                {
                    from = self.span.start;
                }
            }
            let mut span = from..from;
            let action = if must_search() { DEFER } else { machine.scan(text, mode, &mut span) };
            // More input could lengthen a match that reaches the end, or the skip before it.
            if text.is_partial && span.end == text.bytes.len() {
                return self.set_next::<M>(SEARCH, from..from);
            }
            if !M::FEATURES.chunks || action != SKIP {
                return self.set_next::<M>(if action == DEFER { SEARCH } else { action }, span);
            }
            (self.action, from) = (UNKNOWN, span.end);
        }
    }

    /// Settles a `SEARCH`. The result may be `UNDECIDED`, if the text is partial.
    #[inline]
    pub(crate) fn search<M: Machine>(
        &mut self,
        machine: M,
        text: Text<'_>,
        mode: usize,
        cache: &mut SearchCache<M::MemoBits>,
    ) {
        debug_assert_eq!(self.action, SEARCH);
        let (action, span) = cache.search(machine, text, mode, self.span.start, &mut self.budget);
        self.set_next::<M>(action, span);
    }

    /// Adjusts the matcher after a stream has dropped the first `length` bytes of its text.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard_front(&mut self, length: usize) {
        *self = Self { budget: self.budget.clone(), ..Self::NEW };
        self.budget.discard_front(length);
    }

    /// Makes the first chunk from `from` on the next match, if the mode has a chunk table.
    #[inline(always)]
    pub(crate) fn look_up_from<M: Machine>(
        &mut self,
        machine: M,
        text: Text<'_>,
        mode: usize,
        from: usize,
    ) {
        let tables = machine.tables();
        let Some(table) = tables.chunks_of(mode) else { return };
        if tables.chunks.len() > 1 && table != self.block.table() {
            self.block = Block::NONE;
        }
        if from != self.span.end {
            self.set_next::<M>(UNKNOWN, from..from);
        }
        self.look_up_chunk(machine, text, table);
    }

    /// Makes the chunk after `self.span` the next match.
    #[inline(always)]
    fn look_up_chunk(&mut self, machine: impl Machine, text: Text<'_>, table: usize) {
        let tables = machine.tables();
        let lasts = match self.block.lasts() {
            Some(lasts) => lasts,
            None => {
                let Some(lasts) = self.load_block(machine, text.bytes, text.is_partial, table)
                else {
                    return;
                };
                lasts
            }
        };
        let (start, last) = self.block.take(lasts);
        self.span = self.block.span(start, last);
        let head = text.bytes.get(self.span.start..self.span.start + KEY_BYTES);
        self.action = match head.and_then(<[u8]>::first_chunk) {
            Some(&head) if self.span.end < text.bytes.len() => {
                let (head, next) = (u64::from_le_bytes(head), text.bytes[self.span.end]);
                self.block.chunks(tables).action(head, last.wrapping_sub(start), next)
            }
            _ => self.look_up_near_end(machine, text.bytes),
        };
    }

    #[cold]
    #[inline(never)]
    fn look_up_near_end(&self, machine: impl Machine, bytes: &[u8]) -> u32 {
        look_up_anywhere(self.block.chunks(machine.tables()), bytes, self.span())
    }

    /// Loads the block after `self.span`, and gives the mask of the last bytes of its chunks. If
    /// the block has no whole chunk, the action becomes `END` or `DEFER`.
    #[cold]
    #[inline(never)]
    fn load_block(
        &mut self,
        machine: impl Machine,
        bytes: &[u8],
        is_partial: bool,
        table: usize,
    ) -> Option<NonZero<u64>> {
        let (tables, text, from) = (machine.tables(), Text { bytes, is_partial }, self.span.end);
        if self.block.ends_input(text) {
            (self.action, self.span) = (END, bytes.len()..bytes.len());
            return None;
        }
        (self.action, self.span) = (DEFER, from..from);
        self.block =
            Block::load(tables, if tables.chunks.len() == 1 { 0 } else { table }, text, from);
        self.block.lasts()
    }
}

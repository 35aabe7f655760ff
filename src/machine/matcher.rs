//! The choice of a way to find the next match.

use lexgen_tables::action::{DEFER, END, SKIP};

use super::automaton::Automaton;
use super::block::Block;
use super::memo::Bits;
use super::search::Searcher;
use super::text::{Text, Window};
use crate::Span;

/// Finds matches. It holds only caches: at any time, a new one finds the same.
///
/// Its owner keeps two promises. Each call of [`advance`](Self::advance) starts where the last one
/// ended and in its mode, or else after a [`seek`](Self::seek). And the input only grows, or else
/// the matcher is [cleared](Self::clear).
#[derive(Clone, Debug)]
pub(crate) struct Matcher<B> {
    block: Block,
    searcher: Searcher<B>,
}

impl<B: Bits> Matcher<B> {
    #[inline(always)]
    pub(crate) fn new(empty_memo: B) -> Self {
        Self { block: Block::new(), searcher: Searcher::new(empty_memo) }
    }

    /// Moves `span` to the next match that is not a `SKIP`, and gives its action. `mode` is borrowed
    /// so that it is loaded only on the paths that need it.
    #[inline(always)]
    pub(crate) fn advance<A: Automaton, W: Window>(
        &mut self,
        automaton: A,
        window: W,
        mode: &usize,
        span: &mut Span,
    ) -> u32 {
        let tables = automaton.tables();
        if tables.chunks.is_empty() {
            if W::IS_STREAM {
                return self.scan(automaton, window, *mode, span);
            }
            if window.is_whole() && !self.searcher.is_engaged(false) {
                let text = Text { is_partial: false, ..window.text() };
                return match automaton.scan(text, *mode, span, &mut self.searcher.budget) {
                    DEFER => self.search(automaton, window, *mode, span),
                    action => action,
                };
            }
            return self.scan_beside_block(automaton, window, *mode, span, span.end);
        }
        loop {
            debug_assert!(self.block.is_at(tables.chunks_of(*mode), span.end));
            let from = match self.block.take(tables.chunks) {
                // This arm stands apart so that one comparison takes a plain token to its caller.
                Some((action, chunk)) if action < A::PLAIN_ACTIONS => {
                    *span = chunk;
                    return action;
                }
                Some((DEFER, chunk)) => chunk.start,
                Some((action, chunk)) => {
                    *span = chunk;
                    return action;
                }
                None if self.block.ends_input() => {
                    let end = window.offset() + window.text().bytes.len();
                    *span = end..end;
                    return END;
                }
                None => {
                    self.load(automaton, window, *mode, span.end);
                    if self.block.has_chunks() {
                        continue;
                    }
                    span.end
                }
            };
            let action = self.scan_beside_block(automaton, window, *mode, span, from);
            if action != SKIP {
                return action;
            }
        }
    }

    /// Loads the block at `from`, if that can help.
    #[inline(never)]
    fn load(&mut self, automaton: impl Automaton, window: impl Window, mode: usize, from: usize) {
        let (tables, text, offset) = (automaton.tables(), window.text(), window.offset());
        if let Some(table) = tables.chunks_of(mode)
            && from - offset < text.bytes.len()
        {
            let chunks = &tables.chunks[if tables.chunks.len() == 1 { 0 } else { table }];
            self.block.load(chunks, table, text, offset, from - offset);
        }
    }

    /// Scans one token or skip from `from`, and goes back to the block after it.
    #[inline(never)]
    fn scan_beside_block(
        &mut self,
        automaton: impl Automaton,
        window: impl Window,
        mode: usize,
        span: &mut Span,
        from: usize,
    ) -> u32 {
        let tables = automaton.tables();
        match (tables.chunks_of(mode), window.text().bytes.get(from - window.offset())) {
            (Some(table), Some(&first)) if tables.chunks[table].may_join_skip(first) => {}
            _ => span.end = from,
        }
        let action = self.scan(automaton, window, mode, span);
        self.seek(automaton, mode, span.end);
        action
    }

    /// The DFA loop, and the search for what that leaves open.
    #[inline(always)]
    fn scan(
        &mut self,
        automaton: impl Automaton,
        window: impl Window,
        mode: usize,
        span: &mut Span,
    ) -> u32 {
        if !self.searcher.is_engaged(true) {
            let (text, offset) = (window.text(), window.offset());
            let mut found = 0..span.end - offset;
            let action = automaton.scan(text, mode, &mut found, &mut self.searcher.budget);
            // More input could lengthen a match that reaches the end, or the skip before it.
            if found.end < text.bytes.len() || !text.is_partial {
                *span = offset + found.start..offset + found.end;
                if action != DEFER {
                    return action;
                }
            }
        }
        self.search(automaton, window, mode, span)
    }

    #[inline(never)]
    fn search(
        &mut self,
        automaton: impl Automaton,
        window: impl Window,
        mode: usize,
        span: &mut Span,
    ) -> u32 {
        let offset = window.offset();
        let (action, found) =
            self.searcher.search(automaton, window.text(), span.end - offset, mode);
        *span = offset + found.start..offset + found.end;
        action
    }

    /// Makes ready for a match at `offset` in `mode`.
    #[inline(always)]
    pub(crate) fn seek(&mut self, automaton: impl Automaton, mode: usize, offset: usize) {
        if !automaton.tables().chunks.is_empty() {
            self.block.seek(automaton.tables().chunks_of(mode), offset);
        }
    }

    /// Forgets the input.
    pub(crate) fn clear(&mut self) {
        self.block = Block::new();
        self.searcher.clear();
    }

    /// Follows a stream that drops the first `length` of `bytes`.
    #[cfg(feature = "alloc")]
    pub(crate) fn discard_front(&mut self, automaton: impl Automaton, bytes: &[u8], length: usize) {
        self.searcher.discard_front(automaton.tables(), bytes, length);
    }
}

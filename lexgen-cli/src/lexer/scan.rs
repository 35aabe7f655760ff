//! Scans a text with the tables and the matcher of the generated scanner, but with no callbacks.

use std::collections::BTreeSet;
use std::ops::Range;

use automata_engine::Encoding;
use lexgen::__private::{
    ClassMap, Layout, Memo, Tables, Verdict, Walk, Words, unclosed_error, unmatched_error,
};
use lexgen::{ColumnUnit, Error, LineIndex, Position};
use lexgen_codegen::files::Lexer;
use lexgen_codegen::{ModeChange, opener};

use super::text::shortened;
use crate::status;

/// A lexer's tables, as the runtime reads them.
pub(super) struct Machine<'l> {
    pub(super) lexer: &'l Lexer,
    candidates: Vec<u8>,
    rescanning: Vec<u8>,
}

/// A token, a skip or an error.
pub(super) struct Item {
    /// What `scanner.span()` would be.
    pub(super) span: Range<usize>,
    /// The mode in which it was scanned.
    pub(super) mode: usize,
    pub(super) cause: Cause,
}

impl Item {
    /// The text that a message is about. For an unclosed mode that is its opener.
    pub(super) fn subject(&self) -> Range<usize> {
        if let Cause::Error(error) = &self.cause { error.span() } else { self.span.clone() }
    }
}

pub(super) enum Cause {
    /// The rule with this index matched.
    Rule(usize),
    /// No rule matched, and this variant takes such text.
    Fallback(usize),
    /// The input ended, and this variant says so.
    Eof(usize),
    Error(Error),
}

impl<'l> Machine<'l> {
    pub(super) fn new(lexer: &'l Lexer) -> Self {
        let tables = &lexer.tables;
        Self { lexer, candidates: tables.candidate_bytes(), rescanning: tables.rescanning_bytes() }
    }

    /// All but what only the fast loops read.
    fn tables(&self) -> Tables<'_> {
        let (tables, classes) = (&self.lexer.tables, &self.lexer.tables.classes);
        Tables {
            classes: ClassMap {
                utf8: classes.utf8,
                count: classes.count,
                by_byte: &classes.by_byte,
                branches: &classes.branches,
                leaves: &classes.leaves,
            },
            rows: &tables.rows,
            layout: tables.dense_scale.map_or(Layout::Sparse, |scale| Layout::Dense { scale }),
            first_state: tables.first_state,
            state_step: tables.state_step,
            starts: &tables.starts,
            neighbors: &tables.neighbors,
            candidates: Words(&self.candidates),
            rescanning: Words(&self.rescanning),
            ..Tables::EMPTY
        }
    }

    fn memo(&self) -> Memo<Vec<u64>> {
        Memo::new(vec![0; self.lexer.tables.rescanning.len().div_ceil(64)])
    }

    /// The items of `bytes`, which are UTF-8 unless the lexer scans bytes.
    pub(super) fn scan<'a>(&'a self, bytes: &'a [u8], mode: usize) -> Scan<'a> {
        let (tables, memo, eof) = (self.tables(), self.memo(), self.lexer.spec.eof);
        Scan { lexer: self.lexer, tables, memo, bytes, position: 0, mode, pushes: Vec::new(), eof }
    }

    /// Whether the look-ahead with this index matches at `position`.
    pub(super) fn sees(&self, look_ahead: usize, bytes: &[u8], position: usize) -> bool {
        let (tables, automaton) = (self.tables(), self.lexer.spec.modes.len() + look_ahead);
        let mut walk = Walk::new(&tables, bytes, position, automaton);
        matches!(walk.run(&tables, bytes, false, &mut self.memo()), Verdict::Match(..))
    }

    /// The variant of `item`, `skip`, or `error`.
    pub(super) fn name(&self, item: &Item) -> String {
        let spec = &self.lexer.spec;
        match item.cause {
            Cause::Rule(rule) => spec.rule_name(&spec.rules[rule]),
            Cause::Fallback(variant) | Cause::Eof(variant) => spec.variant_name(variant),
            Cause::Error(_) => "error".to_owned(),
        }
    }

    /// Where a message puts `item`.
    pub(super) fn position(&self, item: &Item, lines: &LineIndex<'_>) -> Position {
        let is_text = self.lexer.spec.encoding == Encoding::Chars;
        lines.position(
            item.subject().start,
            if is_text { ColumnUnit::Chars } else { ColumnUnit::Bytes },
        )
    }

    /// Warns that the real scanner may differ, if the lexer has callbacks.
    pub(super) fn note_callbacks(&self) {
        let spec = &self.lexer.spec;
        let rules = spec.rules.iter().filter(|rule| rule.callback.is_some());
        let names: BTreeSet<_> = rules.map(|rule| spec.rule_name(rule)).collect();
        if !names.is_empty() {
            status::note(format!(
                "callbacks are not run, so the compiled scanner may reject, skip or extend what \
                 these match: {}",
                shortened(&Vec::from_iter(names).join(", "), 200)
            ));
        }
    }
}

/// A push that is still open.
struct Push {
    rule: usize,
    span: Range<usize>,
    outer_mode: usize,
}

pub(super) struct Scan<'a> {
    lexer: &'a Lexer,
    tables: Tables<'a>,
    memo: Memo<Vec<u64>>,
    bytes: &'a [u8],
    position: usize,
    mode: usize,
    pushes: Vec<Push>,
    /// The `#[eof]` variant, until it has been given.
    eof: Option<usize>,
}

impl Scan<'_> {
    /// The rule that matches at the position, if any, and where the match or the error ends.
    fn walk(&mut self) -> (Option<usize>, usize) {
        let mut walk = Walk::new(&self.tables, self.bytes, self.position, self.mode);
        match walk.run(&self.tables, self.bytes, false, &mut self.memo) {
            Verdict::Match(winner, end) => (self.lexer.tables.candidates[winner.index].rule, end),
            Verdict::Unmatched(end) => (None, end),
            Verdict::Undecided => unreachable!("the whole input is there"),
        }
    }

    fn next_cause(&mut self) -> Option<Cause> {
        let (spec, start) = (&self.lexer.spec, self.position);
        if start == self.bytes.len() {
            let Some(Push { rule, span, .. }) = std::mem::take(&mut self.pushes).pop() else {
                return self.eof.take().map(Cause::Eof);
            };
            // The runtime's errors hold only static text, and a scan has at most one of these.
            let opener = opener(spec, &spec.rules[rule]).unwrap_or_default().leak();
            return Some(Cause::Error(unclosed_error(span, opener)));
        }
        let rule;
        (rule, self.position) = self.walk();
        let span = start..self.position;
        if let Some(rule) = rule {
            self.change_mode(rule, span);
            return Some(Cause::Rule(rule));
        }
        let Some(variant) = spec.fallback else {
            let (text, utf8) = (&self.bytes[span.clone()], self.tables.classes.utf8);
            return Some(Cause::Error(unmatched_error(span, text, utf8)));
        };
        while self.position < self.bytes.len()
            && let (None, end) = self.walk()
        {
            self.position = end;
        }
        Some(Cause::Fallback(variant))
    }

    fn change_mode(&mut self, rule: usize, span: Range<usize>) {
        self.mode = match self.lexer.spec.rules[rule].change {
            None => self.mode,
            Some(ModeChange::Switch(mode)) => mode,
            Some(ModeChange::Pop) => self.pushes.pop().map_or(0, |push| push.outer_mode),
            Some(ModeChange::Push(mode)) => {
                self.pushes.push(Push { rule, span, outer_mode: self.mode });
                mode
            }
        };
    }
}

impl Iterator for Scan<'_> {
    type Item = Item;

    fn next(&mut self) -> Option<Item> {
        let (start, mode) = (self.position, self.mode);
        self.next_cause().map(|cause| Item { span: start..self.position, mode, cause })
    }
}

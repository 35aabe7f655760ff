//! Earley's parser.
//!
//! For each place in the word there is a set of entries: how far into which body the parser may be
//! there, and where that body began. A nullable variable is stepped over at once, as Aycock and
//! Horspool do. Leo's shortcut keeps right recursion linear: where finishing a body can only finish
//! another, and that another, the parser goes straight to the top of the chain.

use std::ops::Range;

use super::dotted::{AFTER_START, BEFORE_START, Dot, Dotted, Next};
use crate::support::hash::FastSet;
use crate::toolkit::Error;
use crate::toolkit::context_free::Grammar;
use crate::toolkit::kit::Budget;
use crate::{Symbol, SymbolSet};

/// No entry. The limit on memory keeps every index far below this and [`BY_SHORTCUT`].
pub(super) const NONE: u32 = u32::MAX;

/// Marks a child that is the bottom of a chain.
pub(super) const BY_SHORTCUT: u32 = 1 << 31;

/// Trying to advance an entry is the innermost loop, and counts as this part of a step.
const ADVANCES_PER_STEP: usize = 8;

/// It keeps the first way in which it came about. That uses earlier entries only, so has no cycle.
#[derive(Clone, Copy)]
pub(super) struct Entry {
    pub(super) dot: u32,
    pub(super) origin: u32,
    /// The entry one symbol earlier in the body.
    pub(super) previous: u32,
    /// The finished entry of that symbol, unless it is a terminal or derived λ.
    pub(super) child: u32,
}

/// An entry whose dot is before `variable`.
#[derive(Clone, Copy)]
pub(super) struct Waiter {
    variable: u32,
    pub(super) entry: u32,
    /// The waiting entry at the top of the chain that it is a link of, once that is known.
    top: u32,
}

pub(super) struct Chart {
    pub(super) rules: Dotted,
    pub(super) entries: Vec<Entry>,
    /// Where the last set starts in `entries`.
    last_set: usize,
    /// Those of each set, ascending by variable. Set `i` starts at `waiter_starts[i]`.
    pub(super) waiters: Vec<Waiter>,
    waiter_starts: Vec<u32>,
    /// For each variable, the last set in which its productions were begun.
    predicted: Vec<u32>,
    /// The dots and the finished variables of the last set, each with its origin.
    seen: FastSet<[u32; 2]>,
    work: usize,
}

impl Chart {
    pub(super) fn new(grammar: &Grammar) -> Self {
        Self {
            rules: Dotted::of(grammar),
            entries: vec![Entry { dot: BEFORE_START, origin: 0, previous: NONE, child: NONE }],
            last_set: 0,
            waiters: Vec::new(),
            waiter_starts: vec![0],
            predicted: vec![NONE; grammar.variables.len()],
            seen: FastSet::default(),
            work: 0,
        }
    }

    pub(super) fn dot(&self, entry: u32) -> Dot {
        self.rules.dots[self.entries[entry as usize].dot as usize]
    }

    /// Reads as much of `word` as some word of the language begins with, and says how much that is.
    pub(super) fn fill(
        &mut self,
        word: &[Symbol],
        terminals: &[SymbolSet],
        budget: &mut Budget,
    ) -> Result<usize, Error> {
        let (mut scanned, mut place) = (Vec::new(), 0);
        loop {
            let matches = |terminal: u32| {
                word.get(place).is_some_and(|&s| terminals[terminal as usize].contains(s))
            };
            let mut index = self.last_set as u32;
            while let Some(&Entry { dot, origin, .. }) = self.entries.get(index as usize) {
                match self.rules.dots[dot as usize] {
                    Dot { next: Next::Terminal(terminal), .. } if matches(terminal) => {
                        scanned.push(Entry { dot: dot + 1, origin, previous: index, child: NONE });
                    }
                    Dot { next: Next::Variable(variable), .. } => {
                        self.predict(index, variable, place as u32, matches)
                    }
                    Dot { next: Next::End, head, .. } if origin as usize != place => {
                        self.complete(index, head, origin)
                    }
                    _ => {}
                }
                index += 1;
                budget.spend(1 + std::mem::take(&mut self.work))?;
                budget.keep(size_of::<Entry>() + size_of::<Waiter>())?;
            }
            if scanned.is_empty() {
                return Ok(place);
            }
            self.close_set();
            self.entries.append(&mut scanned);
            place += 1;
        }
    }

    fn close_set(&mut self) {
        let start = self.waiter_starts[self.waiter_starts.len() - 1] as usize;
        self.waiters[start..].sort_unstable_by_key(|waiter| (waiter.variable, waiter.entry));
        self.waiter_starts.push(self.waiters.len() as u32);
        self.last_set = self.entries.len();
        // Clearing takes time in proportion to the room, which one large set must not leave behind.
        let size = self.seen.len();
        self.seen.clear();
        self.seen.shrink_to(4 * size + 64);
    }

    fn predict(&mut self, entry: u32, variable: u32, place: u32, matches: impl Fn(u32) -> bool) {
        self.waiters.push(Waiter { variable, entry, top: NONE });
        if std::mem::replace(&mut self.predicted[variable as usize], place) != place {
            let firsts = self.rules.firsts.targets(variable as usize);
            self.work += firsts.len() / ADVANCES_PER_STEP;
            for &dot in firsts {
                let can_go_on = match self.rules.dots[dot].next {
                    Next::Terminal(terminal) => matches(terminal),
                    next => next != Next::End,
                };
                self.entries.extend(can_go_on.then_some(Entry {
                    dot: dot as u32,
                    origin: place,
                    previous: NONE,
                    child: NONE,
                }));
            }
        }
        if self.rules.to_lambda[variable as usize].is_some() {
            self.advance(entry, NONE);
        }
    }

    fn complete(&mut self, entry: u32, variable: u32, origin: u32) {
        if !self.seen.insert([self.rules.dots.len() as u32 + variable, origin]) {
            return;
        }
        let waiters = self.waiting(variable, origin);
        if let Some(link) = self.link(waiters.clone()) {
            let top = self.top(link);
            return self.advance(top, entry | BY_SHORTCUT);
        }
        self.work += waiters.len() / ADVANCES_PER_STEP;
        waiters.for_each(|waiter| self.advance(self.waiters[waiter].entry, entry));
    }

    #[inline]
    fn advance(&mut self, previous: u32, child: u32) {
        let Entry { dot, origin, .. } = self.entries[previous as usize];
        if self.seen.insert([dot + 1, origin]) {
            self.entries.push(Entry { dot: dot + 1, origin, previous, child });
        }
    }

    /// The waiters for `variable` in an earlier set.
    fn waiting(&self, variable: u32, set: u32) -> Range<usize> {
        let [start, end] = [set, set + 1].map(|set| self.waiter_starts[set as usize] as usize);
        let after = |last| {
            start + self.waiters[start..end].partition_point(|waiter| waiter.variable < last)
        };
        after(variable)..after(variable + 1)
    }

    /// The only one of `waiters`, if its variable finishes its body.
    fn link(&self, waiters: Range<usize>) -> Option<usize> {
        let [only] = self.waiters[waiters.clone()] else { return None };
        self.rules.dots[self.entries[only.entry as usize].dot as usize + 1]
            .is_last
            .then_some(waiters.start)
    }

    /// The link that finishing the body of `entry` leads to.
    pub(super) fn link_above(&self, entry: u32) -> Option<usize> {
        self.link(self.waiting(self.dot(entry).head, self.entries[entry as usize].origin))
    }

    /// A chain has no cycle: whatever led into one would be a second waiter.
    fn top(&mut self, first: usize) -> u32 {
        let mut link = first;
        let top = loop {
            let Waiter { entry, top, .. } = self.waiters[link];
            match (top, (top == NONE).then(|| self.link_above(entry)).flatten()) {
                (NONE, Some(above)) => link = above,
                (NONE, None) => break entry,
                (known, _) => break known,
            }
        };
        let mut unknown = Some(first);
        while let Some(link) = unknown.filter(|&link| self.waiters[link].top == NONE) {
            self.waiters[link].top = top;
            unknown = self.link_above(self.waiters[link].entry);
        }
        top
    }

    /// The entry of the last set that spans the start variable.
    pub(super) fn accepting_entry(&self) -> Option<u32> {
        (self.last_set..self.entries.len())
            .find(|&index| self.entries[index].dot == AFTER_START)
            .map(|index| index as u32)
    }

    /// The terminals that could follow the last set.
    pub(super) fn expected(&self) -> impl Iterator<Item = usize> {
        let waiters = &self.waiters[self.waiter_starts[self.waiter_starts.len() - 1] as usize..];
        let variables = std::collections::BTreeSet::from_iter(
            waiters.iter().map(|waiter| waiter.variable as usize),
        );
        let begun = variables
            .into_iter()
            .flat_map(|variable| self.rules.firsts.targets(variable).iter().copied());
        let dots =
            self.entries[self.last_set..].iter().map(|entry| entry.dot as usize).chain(begun);
        dots.filter_map(|dot| match self.rules.dots[dot].next {
            Next::Terminal(terminal) => Some(terminal as usize),
            _ => None,
        })
    }
}

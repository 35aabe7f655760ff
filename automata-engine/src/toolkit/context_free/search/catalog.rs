//! The words that each part of a grammar derives, found one length at a time.

use std::collections::BTreeMap;
use std::rc::Rc;

use super::rules::Rules;
use crate::Symbol;
use crate::support::hash::FastMap;
use crate::toolkit::Error;
use crate::toolkit::context_free::Grammar;
use crate::toolkit::context_free::parse::check_size;
use crate::toolkit::kit::Budget;

/// A rule, and the entries of its parts. A terminal has neither.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Way {
    rule: Option<usize>,
    parts: [Option<usize>; 2],
}

/// A word of a node.
pub(super) struct Entry {
    node: usize,
    pub(super) word: Rc<[Symbol]>,
    /// It uses earlier entries only.
    first: Way,
    second: Option<Way>,
    /// Whether it or one of the entries in its first tree has a second way.
    pub(super) is_ambiguous: bool,
}

pub(super) struct Catalog {
    rules: Rules,
    start: usize,
    /// For each terminal, the symbols that stand for it.
    symbols: Vec<Vec<Symbol>>,
    /// No word of the start that is longer than this is wanted.
    longest: usize,
    /// How many words of one length each node keeps. The first of a whole come from the first of its parts.
    keep: usize,
    pub(super) entries: Vec<Entry>,
    /// For each node and each length that it has words of, their entries in order.
    levels: Vec<BTreeMap<usize, Vec<usize>>>,
    /// The length that is worked out next, and the entries of it so far.
    length: usize,
    known: FastMap<(usize, Rc<[Symbol]>), usize>,
}

impl Catalog {
    pub(super) fn new(
        grammar: &Grammar,
        symbols: Vec<Vec<Symbol>>,
        longest: usize,
        keep: usize,
    ) -> Self {
        let rules = Rules::of(grammar);
        let levels = vec![BTreeMap::new(); rules.contexts.len()];
        Self {
            rules,
            start: grammar.start,
            symbols,
            longest,
            keep,
            entries: Vec::new(),
            levels,
            length: 0,
            known: FastMap::default(),
        }
    }

    /// Whether no longer word can follow, since it would be made of two shorter ones.
    pub(super) fn is_exhausted(&self) -> bool {
        self.length > 1 && self.length > 2 * self.entries.last().map_or(0, |entry| entry.word.len())
    }

    /// The entries of the start's words of the next length, in order.
    pub(super) fn next_length(&mut self, budget: &mut Budget) -> Result<Vec<usize>, Error> {
        let first_new = self.entries.len();
        budget.spend(self.rules.all.len() + 1)?;
        if self.length == 1 {
            for (symbols, node) in
                std::mem::take(&mut self.symbols).into_iter().zip(self.rules.first_terminal..)
            {
                symbols.into_iter().try_for_each(|symbol| {
                    self.add(node, [symbol].into(), Way::default(), budget)
                })?;
            }
        }
        (0..self.rules.all.len()).try_for_each(|rule| self.join_shorter(rule, budget))?;
        let mut next = first_new;
        while next < self.entries.len() {
            self.pass_on(next, budget)?;
            next += 1;
        }
        self.known = FastMap::default();
        for index in first_new..next {
            let Entry { first, second, .. } = self.entries[index];
            self.entries[index].is_ambiguous = second.is_some()
                || first.parts.iter().flatten().any(|&part| self.entries[part].is_ambiguous);
        }
        let mut order = Vec::from_iter(first_new..next);
        order.sort_unstable_by_key(|&index| (self.entries[index].node, &self.entries[index].word));
        for own in order.chunk_by(|&a, &b| self.entries[a].node == self.entries[b].node) {
            self.levels[self.entries[own[0]].node]
                .insert(self.length, own[..own.len().min(self.keep)].to_vec());
        }
        self.length += 1;
        Ok(self.levels[self.start].get(&(self.length - 1)).cloned().unwrap_or_default())
    }

    fn is_wanted(&self, node: usize) -> bool {
        self.rules.contexts[node] < usize::MAX
            && self.rules.contexts[node].saturating_add(self.length) <= self.longest
    }

    fn add(
        &mut self,
        node: usize,
        word: Rc<[Symbol]>,
        way: Way,
        budget: &mut Budget,
    ) -> Result<(), Error> {
        budget.spend(6 + word.len() / 2)?;
        if !self.is_wanted(node) {
            return Ok(());
        }
        let index = *self.known.entry((node, word.clone())).or_insert(self.entries.len());
        if let Some(entry) = self.entries.get_mut(index) {
            entry.second = entry.second.or(Some(way).filter(|way| *way != entry.first));
            return Ok(());
        }
        budget.keep(2 * size_of::<Entry>() + size_of_val(&*word))?;
        self.entries.push(Entry { node, word, first: way, second: None, is_ambiguous: false });
        Ok(())
    }

    /// Adds what `rule` makes of two shorter words, or of none.
    fn join_shorter(&mut self, rule: usize, budget: &mut Budget) -> Result<(), Error> {
        let (head, length) = (self.rules.all[rule].head, self.length);
        let (left, right) = match self.rules.all[rule].parts {
            [None, _] if length == 0 => {
                return self.add(
                    head,
                    [].into(),
                    Way { rule: Some(rule), parts: [None; 2] },
                    budget,
                );
            }
            [Some(left), Some(right)] if length > 1 && self.is_wanted(head) => (left, right),
            _ => return Ok(()),
        };
        budget.spend(self.levels[left].len())?;
        let cuts = self.levels[left].range(1..length).filter_map(|(cut, lefts)| {
            Some((lefts.clone(), self.levels[right].get(&(length - cut))?.clone()))
        });
        for (lefts, rights) in Vec::from_iter(cuts) {
            for (&first, &second) in
                lefts.iter().flat_map(|a| rights.iter().map(move |b| (a, b))).take(self.keep)
            {
                let word = self.entries[first]
                    .word
                    .iter()
                    .chain(&*self.entries[second].word)
                    .copied()
                    .collect();
                self.add(
                    head,
                    word,
                    Way { rule: Some(rule), parts: [Some(first), Some(second)] },
                    budget,
                )?;
            }
        }
        Ok(())
    }

    /// Gives the word of `entry` to each rule whose other part, if it has one, derives λ.
    fn pass_on(&mut self, entry: usize, budget: &mut Budget) -> Result<(), Error> {
        let node = self.entries[entry].node;
        budget.spend(self.rules.users.targets(node).len())?;
        for user in 0..self.rules.users.targets(node).len() {
            let rule = self.rules.users.targets(node)[user];
            let (head, nodes) = (self.rules.all[rule].head, self.rules.all[rule].parts);
            for side in (0..2).filter(|&side| nodes[side] == Some(node)) {
                let mut parts = [None; 2];
                (parts[side], parts[1 - side]) =
                    (Some(entry), nodes[1 - side].and_then(|other| self.lambda_of(other)));
                if parts[1 - side].is_some() == nodes[1 - side].is_some() {
                    self.add(
                        head,
                        self.entries[entry].word.clone(),
                        Way { rule: Some(rule), parts },
                        budget,
                    )?;
                }
            }
        }
        Ok(())
    }

    fn lambda_of(&self, node: usize) -> Option<usize> {
        match self.length {
            0 => self.known.get(&(node, [].into())).copied(),
            _ => self.levels[node].get(&0).map(|entries| entries[0]),
        }
    }

    /// The productions of a leftmost derivation of `entry`. With `diverges`, it takes a second way at
    /// the first chance.
    pub(super) fn leftmost(&self, entry: usize, mut diverges: bool) -> Result<Vec<usize>, Error> {
        let (mut pending, mut productions) = (vec![entry], Vec::new());
        while let Some(Entry { first, second, .. }) =
            pending.pop().map(|index| &self.entries[index])
        {
            let way = second.filter(|_| std::mem::take(&mut diverges)).unwrap_or(*first);
            productions.extend(way.rule.and_then(|rule| self.rules.all[rule].production));
            pending.extend(way.parts.into_iter().rev().flatten());
            check_size(productions.len(), self.entries[entry].word.len())?;
        }
        Ok(productions)
    }
}

//! The words of a language in order.

use super::{Error, Toolkit, Word};
use crate::{Nfa, StateId, Symbol};

/// A word, as its last symbol and the index of the word before that.
struct Prefix {
    state: StateId,
    last: Option<(usize, Symbol)>,
}

impl Toolkit {
    /// The first `count` words of the language, or all if there are fewer: shorter words first,
    /// and those of one length in the order of their code points.
    ///
    /// ```
    /// # use automata_engine::toolkit::{Toolkit, Word, read};
    /// let words = Toolkit::new().words(&read("S -> aS | bS | λ")?, 4)?;
    /// assert_eq!(words, ["", "a", "b", "aa"].map(Word::from));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn words(&self, nfa: &Nfa, count: usize) -> Result<Vec<Word>, Error> {
        let (dfa, mut budget) = (self.language(nfa)?, self.budget());
        // A breadth-first search meets words in just this order. Only the first `count` words to
        // reach a state can begin one of the first `count` words of the language.
        let mut visits = vec![0; dfa.state_count()];
        let mut prefixes = vec![Prefix { state: dfa.start(), last: None }];
        let (mut words, mut next) = (Vec::new(), 0);
        while let Some(&Prefix { state, .. }) = prefixes.get(next).filter(|_| words.len() < count) {
            if !dfa.accepts(state).is_empty() {
                let way_back =
                    std::iter::successors(prefixes[next].last, |last| prefixes[last.0].last);
                let mut symbols: Vec<_> = way_back.map(|(_, symbol)| symbol).collect();
                symbols.reverse();
                budget.spend(symbols.len())?;
                budget.keep(size_of::<Word>() + 16 + size_of_val(&*symbols))?;
                words.push(Word::new(symbols, dfa.alphabet().encoding()));
            }
            let mut ranges = Vec::new();
            for step in dfa.moves(state).iter().filter(|step| visits[step.target.index()] < count) {
                let class = &dfa.alphabet().classes()[step.class.index()];
                ranges.extend(class.ranges.iter().take(count).map(|&range| (range, step.target)));
            }
            ranges.sort_unstable();
            budget.spend(dfa.moves(state).len() + ranges.len())?;
            for ((first, last), state) in ranges {
                for symbol in (first..=last).take(count - visits[state.index()]) {
                    budget.spend(1)?;
                    budget.keep(size_of::<Prefix>())?;
                    visits[state.index()] += 1;
                    prefixes.push(Prefix { state, last: Some((next, symbol)) });
                }
            }
            next += 1;
        }
        Ok(words)
    }
}

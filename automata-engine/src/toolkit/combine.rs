//! The operations under which regular languages are closed.

use super::draft::{Draft, LAMBDA, accepts_if};
use super::naming::{FINALS, distinct, readable};
use super::{Error, Toolkit};
use crate::dfa::product::{Pair, product_with_pairs};
use crate::{Dfa, Nfa, SetOperation};

impl Toolkit {
    /// The words of either language, by the product construction. A pair of states is named
    /// `(p,q)`, with `∅` for a side that has no move left.
    pub fn union(&self, first: &Nfa, second: &Nfa) -> Result<Dfa, Error> {
        self.product([first, second], SetOperation::Union)
    }

    /// The words of both languages, built and named as by [`union`](Self::union).
    pub fn intersection(&self, first: &Nfa, second: &Nfa) -> Result<Dfa, Error> {
        self.product([first, second], SetOperation::Intersection)
    }

    /// The words of `first` that are not in `second`, built and named as by [`union`](Self::union).
    pub fn difference(&self, first: &Nfa, second: &Nfa) -> Result<Dfa, Error> {
        self.product([first, second], SetOperation::Difference)
    }

    /// The words over the alphabet of `nfa` that it does not accept.
    /// [`with_alphabet`](Self::with_alphabet) states another alphabet.
    pub fn complement(&self, nfa: &Nfa) -> Result<Dfa, Error> {
        let dfa = self.quiet().complete(&*self.without_anchors(nfa)?)?;
        let mut complement = dfa.with_accepts(|state| accepts_if(dfa.accepts(state).is_empty()));
        complement.names.rules.clear();
        Ok(complement)
    }

    /// A word of `first` followed by a word of `second`: λ moves join the two automata.
    /// A name that both use gets a prime in the second.
    pub fn concat(&self, first: &Nfa, second: &Nfa) -> Result<Nfa, Error> {
        let [first, second] = self.comparable([first, second])?;
        let mut draft = one_language(Draft::of(&first));
        draft.numbered &= second.names.states.is_empty();
        let second_start = draft.append(&second);
        for state in &mut draft.states[..first.state_count()] {
            if !std::mem::take(&mut state.accepts).is_empty() {
                state.moves.push((LAMBDA, second_start));
            }
        }
        Ok(one_language(draft).build())
    }

    /// Any number of words of the language, one after another. The new start state accepts λ.
    pub fn star(&self, nfa: &Nfa) -> Result<Nfa, Error> {
        let (mut draft, old_start) = with_new_start(&*self.without_anchors(nfa)?, "start");
        draft.states[0].accepts = accepts_if(true);
        for state in draft.states.iter_mut().filter(|state| !state.accepts.is_empty()) {
            state.moves.push((LAMBDA, old_start));
        }
        Ok(draft.build())
    }

    /// Each word backwards: every move turns round, and start and accepting states change places.
    /// Unless exactly one state accepted, a new start state `finals` has λ moves to all that did.
    pub fn reverse(&self, nfa: &Nfa) -> Result<Nfa, Error> {
        let nfa = self.without_anchors(nfa)?;
        let finals: Vec<_> = nfa.states().filter(|&state| nfa.accept(state).is_some()).collect();
        let (mut draft, old_start) = match finals[..] {
            [only] => {
                let mut draft = one_language(Draft::of(&nfa));
                draft.starts = [only.index(); 6];
                (draft, nfa.start().index())
            }
            _ => with_new_start(&nfa, FINALS),
        };
        let mut turned = vec![Vec::new(); draft.states.len()];
        for (from, state) in draft.states.iter().enumerate() {
            state.moves.iter().for_each(|&(reads, to)| turned[to].push((reads, from)));
            if finals.len() > 1 && !state.accepts.is_empty() {
                turned[0].push((LAMBDA, from));
            }
        }
        for (index, (state, moves)) in draft.states.iter_mut().zip(turned).enumerate() {
            (state.accepts, state.moves) = (accepts_if(index == old_start), moves);
        }
        draft.numbered &= finals.len() == 1;
        Ok(draft.build())
    }

    fn product(&self, sides: [&Nfa; 2], operation: SetOperation) -> Result<Dfa, Error> {
        let [first, second] = self.comparable(sides)?;
        let sides = [&self.quiet().deterministic(&first)?, &self.quiet().deterministic(&second)?];
        let (mut dfa, pairs) = product_with_pairs(sides, operation, self.state_limit, false)?;
        if sides.iter().any(|side| !side.names.states.is_empty()) {
            let name = |pair: &Pair| {
                let [first, second] = [0, 1]
                    .map(|i| pair[i].map_or("∅".to_owned(), |state| sides[i].state_name(state)));
                readable(format!("({first},{second})"))
            };
            let names: Option<_> = pairs.iter().map(name).collect();
            dfa.names.states = distinct(names.unwrap_or_default());
        }
        Ok(dfa)
    }
}

/// Forgets which rule each state accepts.
fn one_language(mut draft: Draft) -> Draft {
    draft.names.rules.clear();
    for state in &mut draft.states {
        state.accepts = accepts_if(!state.accepts.is_empty());
    }
    draft
}

/// A copy of `nfa` behind a new start state 0 with no moves, and the index of the old start.
fn with_new_start(nfa: &Nfa, name: &str) -> (Draft, usize) {
    let mut draft = Draft::new(nfa.alphabet().encoding());
    draft.add_state(name);
    let old_start = draft.append(nfa);
    draft.names = nfa.names.with_states(Vec::new());
    draft.numbered = nfa.names.states.is_empty();
    (one_language(draft), old_start)
}

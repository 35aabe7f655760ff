//! An automaton in a form that is easy to change, and the conversions between the forms.

use crate::alphabet::look::Look;
use crate::support::hash::FastMap;
use crate::support::names::Names;
use crate::support::names::distinct;
use crate::support::rows::Rows;
use crate::{Accept, Dfa, Encoding, Move, Nfa, NfaBuilder, RuleId, StateId, SymbolSet};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Reads {
    /// One symbol of the set with this index.
    Set(usize),
    /// No symbol, where the anchor holds if there is one.
    Nothing(Option<Look>),
}

pub(crate) const LAMBDA: Reads = Reads::Nothing(None);

/// What a state of an automaton for one language accepts.
pub(crate) fn accepts_if(accepting: bool) -> Vec<Accept> {
    accepting.then(|| Accept::always(RuleId(0))).into_iter().collect()
}

#[derive(Clone, Default)]
pub(crate) struct State {
    pub(crate) name: String,
    pub(crate) accepts: Vec<Accept>,
    pub(crate) moves: Vec<(Reads, usize)>,
}

#[derive(Default)]
pub(crate) struct Draft {
    pub(crate) encoding: Encoding,
    /// Each is in the alphabet and kept apart there, whether a move reads it or not.
    pub(crate) sets: Vec<SymbolSet>,
    set_indices: FastMap<SymbolSet, usize>,
    pub(crate) states: Vec<State>,
    pub(crate) starts: [usize; 6],
    /// The names of rules and classes.
    pub(crate) names: Names,
    /// Whether the states' names are dropped for numbers in the end.
    pub(crate) numbered: bool,
}

impl Draft {
    pub(crate) fn new(encoding: Encoding) -> Self {
        Self { encoding, ..Self::default() }
    }

    /// A copy of `nfa`, in which set `i` is class `i`.
    pub(crate) fn of(nfa: &Nfa) -> Self {
        let mut draft = Self::new(nfa.alphabet().encoding());
        draft.append(nfa);
        draft.starts = nfa.starts.map(StateId::index);
        draft.names = nfa.names.with_states(Vec::new());
        draft.numbered = nfa.names.states.is_empty();
        draft
    }

    pub(crate) fn set(&mut self, symbols: &SymbolSet) -> Reads {
        Reads::Set(self.set_indices.get(symbols).copied().unwrap_or_else(|| {
            self.set_indices.insert(symbols.clone(), self.sets.len());
            self.sets.push(symbols.clone());
            self.sets.len() - 1
        }))
    }

    pub(crate) fn add_state(&mut self, name: impl Into<String>) -> usize {
        self.states.push(State { name: name.into(), ..State::default() });
        self.states.len() - 1
    }

    pub(crate) fn add_move(&mut self, from: usize, reads: Reads, to: usize) {
        self.states[from].moves.push((reads, to));
    }

    /// Reads `sequence` on the way from `from` to `to`, through new states named after `from`.
    pub(crate) fn add_path(&mut self, from: usize, sequence: &[Reads], to: usize) {
        let (&last, others) = sequence.split_last().unwrap_or((&LAMBDA, &[]));
        let mut at = from;
        for &reads in others {
            let next = self.add_state(format!("{}.{}", self.states[from].name, self.states.len()));
            self.add_move(at, reads, next);
            at = next;
        }
        self.add_move(at, last, to);
    }

    /// Adds the states of `nfa`, and gives the index of its start.
    pub(crate) fn append(&mut self, nfa: &Nfa) -> usize {
        let offset = self.states.len();
        let sets: Vec<_> = nfa.alphabet().classes().iter().map(|class| self.set(class)).collect();
        for state in nfa.states() {
            let mut moves = Vec::new();
            for (classes, to) in nfa.moves(state) {
                moves
                    .extend(classes.iter().map(|class| (sets[class.index()], offset + to.index())));
            }
            let empty_moves = nfa.empty_moves.row(state.index()).iter();
            moves.extend(
                empty_moves.map(|step| (Reads::Nothing(step.look), offset + step.target.index())),
            );
            let accepts = nfa.accepts.row(state.index()).to_vec();
            self.states.push(State { name: nfa.state_name(state), accepts, moves });
        }
        offset + nfa.start().index()
    }

    pub(crate) fn build(self) -> Nfa {
        let mut builder = NfaBuilder::new(self.encoding);
        let labels: Vec<_> = self.sets.iter().map(|set| builder.label(set)).collect();
        let ids: Vec<_> = self.states.iter().map(|_| builder.add_state()).collect();
        let (mut accepts, mut names) = (Rows::new(), Vec::new());
        for (mut state, &from) in self.states.into_iter().zip(&ids) {
            state.moves.sort_unstable();
            state.moves.dedup();
            for (reads, to) in state.moves {
                match reads {
                    Reads::Set(set) => builder.add_labelled_move(from, labels[set], ids[to]),
                    Reads::Nothing(look) => builder.add_empty_move(from, look, ids[to]),
                }
            }
            accepts.push(&state.accepts);
            names.extend((!self.numbered).then_some(state.name));
        }
        let mut nfa = builder.build(ids[self.starts[0]]);
        nfa.starts = self.starts.map(StateId::new);
        nfa.accepts = accepts;
        nfa.names = self.names.with_states(distinct(names));
        nfa
    }
}

/// The same states, names, rules and moves.
impl From<&Dfa> for Nfa {
    fn from(dfa: &Dfa) -> Self {
        let mut builder = NfaBuilder::new(dfa.alphabet().encoding());
        let labels: Vec<_> =
            dfa.alphabet().classes().iter().map(|set| builder.label(set)).collect();
        let ids: Vec<_> = dfa.states().map(|_| builder.add_state()).collect();
        for state in ids {
            for step in dfa.moves(state) {
                builder.add_labelled_move(state, labels[step.class.index()], step.target);
            }
        }
        let mut nfa = builder.build(dfa.start());
        (nfa.starts, nfa.accepts, nfa.names) = (dfa.starts, dfa.accepts.clone(), dfa.names.clone());
        nfa
    }
}

impl Nfa {
    /// The same states, names, rules and moves as a [`Dfa`], if there is no λ move and no choice.
    ///
    /// ```
    /// # use automata_engine::toolkit::read;
    /// assert!(read("Q,a\n>p,q\n*q,-")?.to_dfa().is_some());
    /// assert!(read("Q,a\n>p,{p,q}\n*q,-")?.to_dfa().is_none());
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn to_dfa(&self) -> Option<Dfa> {
        if !self.empty_moves.items().is_empty() {
            return None;
        }
        let (mut dfa, mut row) = (Dfa::over(self.alphabet().clone()), Vec::new());
        for state in self.states() {
            row.clear();
            for (classes, target) in self.moves(state) {
                row.extend(classes.iter().map(|&class| Move { class, target }));
            }
            row.sort_unstable_by_key(|step| step.class);
            row.dedup();
            if row.windows(2).any(|pair| pair[0].class == pair[1].class) {
                return None;
            }
            dfa.push_state(&row, self.accepts.row(state.index()));
        }
        (dfa.starts, dfa.names) = (self.starts, self.names.clone());
        Some(dfa)
    }
}

//! The DFAs of a lexer, over classes of symbols that several lexers can share.

use std::collections::HashSet;

use automata_engine::{
    Accept, Alphabet, ClassId, Dfa, Encoding, Neighbor, NeighborSet, StateId, Symbol, SymbolSet,
};
use lexgen_codegen::files::Lexer;

use crate::lexer::text;
use lexgen_codegen::EngineOptions;

/// An index into [`Classes`].
pub(super) type Class = u32;

/// One symbol from each set of symbols that no DFA and no anchor tells apart. The most readable come
/// first, so that the search prefers them.
pub(super) struct Classes {
    examples: Vec<Symbol>,
    encoding: Encoding,
}

impl Classes {
    /// The lexers must have the same encoding.
    pub(super) fn new(lexers: &[&Lexer]) -> Self {
        let encoding = lexers[0].spec.encoding();
        let (mut sets, mut neighbors) = (vec![encoding.all()], HashSet::new());
        for dfa in lexers.iter().flat_map(|lexer| dfas(lexer)) {
            sets.extend_from_slice(dfa.alphabet().classes());
            neighbors
                .extend(dfa.states().flat_map(|state| dfa.accepts(state)).map(|one| one.before));
            neighbors.extend(Neighbor::ALL.map(|kind| {
                NeighborSet::matching(|other| dfa.start_after(other) == dfa.start_after(kind))
            }));
        }
        sets.extend(neighbors.iter().map(|set| set.deciding_symbols(encoding)));
        let alphabet = Alphabet::partition(&Vec::from_iter(&sets), encoding).0;
        let examples = alphabet.classes().iter().map(|class| class.intersection(&sets[0]));
        let mut examples = Vec::from_iter(examples.filter_map(|set| SymbolSet::example(&set)));
        examples.sort_by_key(|&symbol| match char::from_u32(symbol).unwrap_or_default() {
            'a'..='z' => (0, symbol),
            '0'..='9' | 'A'..='Z' => (1, symbol),
            ' '..='~' => (2, symbol),
            _ => (3, symbol),
        });
        Self { examples, encoding }
    }

    pub(super) fn text(&self, word: &[Class]) -> Vec<u8> {
        text::encode(word.iter().map(|&class| self.examples[class as usize]), self.encoding)
    }
}

/// The DFA of each mode, and then that of each look-ahead.
fn dfas(lexer: &Lexer) -> impl Iterator<Item = &Dfa> {
    lexer.automata.modes.iter().map(|mode| &mode.minimal).chain(&lexer.automata.look_aheads)
}

/// A state of one of a lexer's DFAs. The DFA of a mode has the mode's index.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Point {
    pub(super) dfa: u32,
    pub(super) state: StateId,
}

pub(super) struct Automata<'l> {
    pub(super) lexer: &'l Lexer,
    dfas: Vec<&'l Dfa>,
    /// For each DFA, the first that has the same states. The cases of an `until` share theirs.
    originals: Vec<u32>,
    /// For each DFA, its own class for each shared class.
    columns: Vec<Vec<Option<ClassId>>>,
    /// What each class is to an anchor.
    kinds: Vec<Neighbor>,
    /// For each kind of neighbor, the first kind after which every DFA starts in the same state.
    start_kinds: [Neighbor; 6],
}

impl<'l> Automata<'l> {
    pub(super) fn new(lexer: &'l Lexer, classes: &Classes) -> Self {
        let dfas = Vec::from_iter(dfas(lexer));
        let mut originals = Vec::from_iter(0..dfas.len() as u32);
        for index in lexer.spec.modes.len() + 1..dfas.len() {
            if dfas[index].shares_states_with(dfas[index - 1]) {
                originals[index] = originals[index - 1];
            }
        }
        let symbols = || classes.examples.iter().copied();
        let columns =
            dfas.iter().map(|dfa| symbols().map(|s| dfa.alphabet().class_of(s)).collect());
        let start_kinds = Neighbor::ALL.map(|kind| {
            let is_alike = |&other: &Neighbor| {
                dfas.iter().all(|dfa| dfa.start_after(other) == dfa.start_after(kind))
            };
            Neighbor::ALL.into_iter().find(is_alike).unwrap_or(kind)
        });
        let kinds = symbols().map(|symbol| Neighbor::of(Some(symbol), classes.encoding)).collect();
        Self { lexer, columns: columns.collect(), dfas, originals, kinds, start_kinds }
    }

    pub(super) fn class_count(&self) -> Class {
        self.kinds.len() as Class
    }

    /// What `next` is to an anchor. `None` is the end of the input.
    pub(super) fn kind(&self, next: Option<Class>) -> Neighbor {
        next.map_or(Neighbor::Edge, |class| self.kinds[class as usize])
    }

    /// As much about `class` as it takes to choose the start states after it.
    pub(super) fn start_kind(&self, class: Class) -> Neighbor {
        self.start_kinds[self.kind(Some(class)) as usize]
    }

    pub(super) fn start(&self, dfa: usize, previous: Neighbor) -> Point {
        Point { dfa: self.originals[dfa], state: self.dfas[dfa].start_after(previous) }
    }

    pub(super) fn start_look_ahead(&self, index: usize, previous: Neighbor) -> Point {
        self.start(self.lexer.spec.modes.len() + index, previous)
    }

    /// The class of the DFA of `point` that holds `class`.
    pub(super) fn column(&self, point: Point, class: Class) -> Option<ClassId> {
        self.columns[point.dfa as usize][class as usize]
    }

    pub(super) fn next(&self, point: Point, next: Option<Class>) -> Option<Point> {
        let state = self.dfas[point.dfa as usize].next(point.state, self.column(point, next?)?)?;
        Some(Point { state, ..point })
    }

    pub(super) fn has_moves(&self, point: Point) -> bool {
        !self.dfas[point.dfa as usize].moves(point.state).is_empty()
    }

    pub(super) fn accepts(&self, point: Point) -> &'l [Accept] {
        self.dfas[point.dfa as usize].accepts(point.state)
    }

    /// The index in the specification of a rule that `point`, a state of a mode, accepts.
    pub(super) fn rule(&self, point: Point, accept: &Accept) -> usize {
        self.lexer.automata.modes[point.dfa as usize].rules[accept.rule.index()]
    }

    /// The look-aheads for the pattern of `rule` and for its trailing context, if it has one.
    pub(super) fn trailing_context(&self, rule: usize) -> Option<[usize; 2]> {
        self.lexer.automata.rules[rule].trailing_context
    }
}

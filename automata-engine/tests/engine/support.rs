//! Ways to make automata, and a plain simulation to check the others against.

use std::collections::BTreeSet;

use automata_engine::toolkit::{self, Linearity, Method, Notation, Toolkit};
use automata_engine::*;
use fastrand::Rng;

pub(crate) const METHODS: [Method; 3] = [Method::Arden, Method::Elimination, Method::Kleene];
pub(crate) const READABLE: [Format; 3] = [Format::Markdown, Format::Json, Format::Jflap];

#[track_caller]
pub(crate) fn read(text: &str) -> Nfa {
    toolkit::read(text).unwrap_or_else(|error| panic!("{error} in\n{text}"))
}

#[track_caller]
pub(crate) fn assert_refused(text: &str, line: usize, cause: &str) {
    let error = toolkit::read(text).err().unwrap_or_else(|| panic!("accepted:\n{text}"));
    assert!(error.line == line && error.message.contains(cause), "{error} in\n{text}");
}

#[track_caller]
pub(crate) fn re(pattern: &str) -> Nfa {
    let regex = Regex::parse(pattern).unwrap_or_else(|error| panic!("{error} in {pattern}"));
    Toolkit::new().thompson(&regex, Encoding::Chars).unwrap()
}

#[track_caller]
pub(crate) fn tb(pattern: &str) -> Nfa {
    let regex = toolkit::parse_textbook(pattern).unwrap_or_else(|e| panic!("{e} in {pattern}"));
    Toolkit::new().thompson(&regex, Encoding::Chars).unwrap()
}

pub(crate) fn minimal(nfa: &Nfa) -> Dfa {
    minimize(&determinize(nfa, DEFAULT_STATE_LIMIT).unwrap())
}

#[track_caller]
pub(crate) fn assert_equal(first: &Nfa, second: &Nfa, context: &str) {
    let witness = Toolkit::new().equality_witness(first, second).unwrap();
    assert!(witness.is_none(), "{context}: {witness:?} tells apart\n{first}\n{second}");
}

/// Checks every regex method in both notations, and both grammars.
pub(crate) fn assert_conversions_keep_language(nfa: &Nfa) {
    let mut kit = Toolkit::new();
    for method in METHODS {
        let rust = kit.regex(nfa, method, Notation::Rust).unwrap();
        assert_equal(nfa, &re(&rust), &rust);
        let textbook = kit.regex(nfa, method, Notation::Textbook).unwrap();
        assert_equal(nfa, &tb(&textbook), &textbook);
    }
    for linearity in [Linearity::Right, Linearity::Left] {
        let grammar = kit.grammar(nfa, linearity).unwrap();
        assert_equal(nfa, &read(&grammar), &grammar);
    }
}

pub(crate) fn accepts(nfa: &Nfa, word: &str) -> bool {
    let close = |mut pending: Vec<StateId>| {
        let mut states = BTreeSet::new();
        while let Some(state) = pending.pop() {
            if states.insert(state) {
                pending.extend(nfa.lambda_moves(state));
            }
        }
        states
    };
    let last = word.chars().fold(close(vec![nfa.start()]), |states, c| {
        let class = nfa.alphabet().class_of(c.into());
        let moves = states.iter().flat_map(|&state| nfa.moves(state));
        let open = moves.filter(|(classes, _)| class.is_some_and(|class| classes.contains(&class)));
        close(open.map(|(_, to)| to).collect())
    });
    last.iter().any(|&state| nfa.accept(state).is_some())
}

/// Every word over `a` and `b` of up to `length` symbols, in order.
pub(crate) fn words_up_to(length: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    for index in 0..(1 << length) - 1 {
        words.extend(["a", "b"].map(|symbol| format!("{}{symbol}", words[index])));
    }
    words
}

pub(crate) fn text(word: &toolkit::Word) -> String {
    word.symbols().iter().map(|&symbol| char::from_u32(symbol).unwrap()).collect()
}

/// Up to five named states over `a` and `b`, half of the time with λ moves.
pub(crate) fn random_nfa(rng: &mut Rng) -> Nfa {
    let mut builder = NfaBuilder::new(Encoding::Chars);
    let count = rng.usize(1..=5);
    let states: Vec<_> = (0..count).map(|i| builder.add_named_state(format!("s{i}"))).collect();
    let has_lambda = rng.bool();
    for &from in &states {
        for symbol in ['a', 'b'].map(SymbolSet::single) {
            builder.declare_symbols(&symbol);
            for _ in 0..[0, 1, 1, 1, 2][rng.usize(..5)] {
                builder.add_move(from, &symbol, states[rng.usize(..count)]);
            }
        }
        if has_lambda && rng.u8(..3) == 0 {
            builder.add_lambda(from, states[rng.usize(..count)]);
        }
        if rng.u8(..5) < 2 {
            builder.set_accept(from, RuleId::new(0));
        }
    }
    builder.build(states[rng.usize(..count)])
}

/// A pattern made of `atoms`, with `operators` for its repetitions.
pub(crate) fn random_pattern(
    rng: &mut Rng,
    depth: u32,
    atoms: &[&str],
    operators: &[&str],
) -> String {
    let kind = if depth == 0 { 0 } else { rng.u8(..8) };
    let mut part = || random_pattern(rng, depth - 1, atoms, operators);
    match kind {
        0 => atoms[rng.usize(..atoms.len())].to_owned(),
        1..=3 => part() + &part(),
        4 | 5 => format!("(?:{}|{})", part(), part()),
        _ => format!("(?:{}){}", part(), operators[rng.usize(..operators.len())]),
    }
}

pub(crate) fn seeds(count: u64) -> impl Iterator<Item = Rng> {
    (0..count).map(Rng::with_seed)
}

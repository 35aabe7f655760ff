//! From patterns to the minimal DFA.

use std::collections::{BTreeMap, BTreeSet};

use automata_engine::*;

use crate::support::*;

fn parse_with(definitions: &[(&str, &str)], pattern: &str) -> Result<Nfa, RegexError> {
    let mut parser = Parser::new(Encoding::Chars);
    for (name, definition) in definitions {
        parser.define(name, definition, ParseOptions::default());
    }
    let regex = parser.parse(pattern, ParseOptions::default())?;
    Ok(thompson(&[regex], Encoding::Chars).unwrap())
}

#[test]
fn thompson_counts_as_the_textbook_does() {
    for (pattern, states, lambdas) in
        [("a", 2, 0), ("ab", 4, 1), ("a|b", 6, 4), ("a*", 4, 4), ("a*b", 6, 5), ("a(a|b)*", 10, 9)]
    {
        let nfa = re(pattern);
        let lambda_moves = nfa.states().flat_map(|state| nfa.lambda_moves(state)).count();
        assert_eq!((nfa.state_count(), lambda_moves), (states, lambdas), "{pattern}");
    }
}

#[test]
fn the_identifier_has_three_minimal_states() {
    assert_eq!(minimal(&re("L(L|D|_)*(L|D)")).state_count(), 3);
    let letters = [("L", "[A-Za-z]"), ("D", "[0-9]")];
    let nfa = parse_with(&letters, "(?&L)((?&L)|(?&D)|_)*((?&L)|(?&D))").unwrap();
    assert_eq!(
        Table::from(&minimal(&nfa)).with_rule_names(["Ident"]).to_string(),
        "| Q   | [0-9] | [A-Za-z] | _  | accepts |\n\
         | --- | ----- | -------- | -- | ------- |\n\
         | >q0 | -     | q1       | -  |         |\n\
         | q1  | q2    | q2       | q1 |         |\n\
         | *q2 | q2    | q2       | q1 | Ident   |\n"
    );
}

#[test]
fn subpatterns_join_as_trees() {
    let definitions = [("pair", "(?&either){2}"), ("either", "a|b"), ("digit", "[0-9]")];
    for (pattern, meaning) in [
        ("x(?&either)y", "x[ab]y"),
        ("(?&pair)*", "([ab][ab])*"),
        ("[^(?&digit)(?&either)]", "[^0-9ab]"),
        ("(?i)(?&either)", "[abAB]"),
        (r"\(?&digit\)", r"[(]?&digit[)]"),
    ] {
        assert_equal(&parse_with(&definitions, pattern).unwrap(), &re(meaning), pattern);
    }
}

#[test]
fn mistakes_in_subpatterns_are_placed() {
    let definitions = [("word", "ab"), ("ping", "a(?&pong)"), ("pong", "(?&ping)"), ("bad", "a(")];
    for (pattern, message, subpattern, start) in [
        ("x(?&nope)", "unknown subpattern `nope`", None, 1),
        ("[(?&word)]", "is not a class", None, 1),
        ("(?&ping)", "refers to itself", Some("pong"), 0),
        ("(?&bad)", "unclosed group", Some("bad"), 1),
    ] {
        let error = parse_with(&definitions, pattern).unwrap_err();
        assert!(error.message.contains(message), "{error}");
        assert_eq!((error.subpattern.as_deref(), error.span.start), (subpattern, start), "{error}");
    }
}

#[test]
fn ascii_case_leaves_other_letters_alone() {
    let mut options = ParseOptions::default();
    options.case = Case::IgnoreAscii;
    let regex = Parser::new(Encoding::Chars).parse("ké[^a]", options).unwrap();
    assert_equal(&thompson(&[regex], Encoding::Chars).unwrap(), &re("[kK]é[^aA]"), "ascii case");
}

#[test]
fn combined_patterns_nest_in_others() {
    let [word, keyword, bang] =
        ["[a-c]+", "ab|c", "!"].map(|pattern| Regex::parse(pattern).unwrap());
    let rest = word.combine(SetOperation::Difference, &keyword, Encoding::Chars, 100).unwrap();
    let nfa = thompson(&[Regex::concat(vec![rest, bang])], Encoding::Chars).unwrap();
    assert_equal(&nfa, &re("([ab]|a[ac]|[bc][a-c]|[a-c]{3,})!"), "difference");
}

#[test]
fn a_pattern_resolved_over_characters_reads_their_utf8_over_bytes() {
    let parse = |pattern| Regex::parse(pattern).unwrap();
    let over_bytes = |regex| thompson(&[regex], Encoding::Bytes).unwrap();
    let rest = parse("[aé語]").combine(SetOperation::Difference, &parse("a"), Encoding::Chars, 100);
    assert_equal(&over_bytes(rest.unwrap()), &over_bytes(parse("[é語]")), "difference");
    let lazy = parse("«.*?»").resolve_laziness(Encoding::Chars, 100).unwrap();
    assert_equal(&over_bytes(lazy), &over_bytes(parse("«[^»\n]*»")), "lazy");
}

/// Splits classes until none splits, and gives each state's class. `None` is the dead state.
fn split_plainly(dfa: &Dfa) -> BTreeMap<Option<StateId>, usize> {
    let states: Vec<_> = dfa.states().map(Some).chain([None]).collect();
    let mut class_of: BTreeMap<_, _> = states.iter().map(|&state| (state, 0)).collect();
    loop {
        let mut classes = BTreeMap::new();
        let mut split = BTreeMap::new();
        for &state in &states {
            let columns = (0..dfa.alphabet().classes().len()).map(ClassId::new);
            let targets = columns.map(|on| class_of[&state.and_then(|state| dfa.next(state, on))]);
            let accepts = state.map_or(&[][..], |state| dfa.accepts(state));
            let next = classes.len();
            split.insert(state, *classes.entry((accepts, Vec::from_iter(targets))).or_insert(next));
        }
        if split == class_of {
            return class_of;
        }
        class_of = split;
    }
}

fn assert_minimizes_plainly(dfa: &Dfa) {
    let (minimal, class_of) = (minimize(dfa), split_plainly(dfa));
    let dead = class_of[&None];
    // Walking both in step must pair each class with exactly one minimal state.
    let mut pending =
        Neighbor::ALL.map(|kind| (dfa.start_after(kind), minimal.start_after(kind))).to_vec();
    let mut pairs = BTreeSet::new();
    while let Some((state, image)) = pending.pop() {
        assert_eq!(dfa.accepts(state), minimal.accepts(image), "{dfa}");
        if pairs.insert((class_of[&Some(state)], image)) {
            let live = dfa.moves(state).iter().filter(|step| class_of[&Some(step.target)] != dead);
            assert!(
                live.clone()
                    .map(|step| step.class)
                    .eq(minimal.moves(image).iter().map(|step| step.class))
            );
            pending.extend(live.zip(minimal.moves(image)).map(|(a, b)| (a.target, b.target)));
        }
    }
    let classes = BTreeSet::from_iter(pairs.iter().map(|pair| pair.0));
    assert_eq!(
        (pairs.len(), classes.len()),
        (minimal.state_count(), minimal.state_count()),
        "{dfa}"
    );
}

#[test]
fn the_minimizer_agrees_with_plain_class_splitting() {
    let atoms = ["a", "b", "c", "[ab]", "", "[a&&b]", "$", r"(?-u:\b)"];
    for mut rng in seeds(400) {
        let mut rule =
            || Regex::parse(&random_pattern(&mut rng, 4, &atoms, &["*", "+", "?", "{2}"])).unwrap();
        let dfa =
            determinize(&thompson(&[rule(), rule()], Encoding::Chars).unwrap(), 10_000).unwrap();
        assert_minimizes_plainly(&dfa);
    }
}

/// Each of 4,000 states comes in three equivalent copies. Few accept, and some are dead.
#[test]
fn the_minimizer_agrees_on_a_large_dfa() {
    let (mut rng, mut builder) = (fastrand::Rng::with_seed(1), NfaBuilder::new(Encoding::Chars));
    let states: Vec<_> = (0..4000).map(|_| [(); 3].map(|()| builder.add_state())).collect();
    let trap = builder.add_state();
    for copies in &states {
        for symbol in ['a', 'b'].map(SymbolSet::single) {
            let targets = (rng.u8(..5) > 0).then(|| states[rng.usize(..states.len())]);
            for &from in copies {
                let to =
                    targets.map(|targets| targets[rng.usize(..3)]).or(rng.bool().then_some(trap));
                to.inspect(|&to| builder.add_move(from, &symbol, to));
            }
        }
        if rng.u8(..50) == 0 {
            let rule = RuleId::new(rng.usize(..2));
            copies.iter().for_each(|&state| builder.set_accept(state, rule));
        }
    }
    let dfa = builder.build(states[0][0]).to_dfa().unwrap();
    assert!(minimize(&dfa).state_count() > 1000);
    assert_minimizes_plainly(&dfa);
}

#[test]
fn a_class_does_not_take_bytes_for_characters() {
    let mut parser = Parser::new(Encoding::Bytes);
    for (name, pattern) in [("byte", r"(?-u:\xE9)"), ("letter", "é"), ("ascii", "[a-z]")] {
        parser.define(name, pattern, ParseOptions::default());
    }
    let mut parse = |pattern| parser.parse(pattern, ParseOptions::default());
    assert!(parse("[(?&byte)x]").unwrap_err().message.contains("has bytes past ASCII"));
    assert!(parse("(?-u)[(?&letter)x]").unwrap_err().message.contains("has characters past ASCII"));
    assert_eq!(parse("(?-u)[(?&byte)(?&ascii)]").unwrap().as_class().unwrap().len(), 27);
}

//! Textbook examples and exercises, with answers computed by automata-lib and greenery.

use std::collections::BTreeSet;

use automata_engine::toolkit::{Toolkit, Word};
use automata_engine::{Nfa, SymbolSet};
use serde_json::Value;

use crate::support::*;

fn strings(list: &Value) -> impl Iterator<Item = &str> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap())
}

fn operand(source: &Value, alphabet: &Value) -> Nfa {
    let text = source["table"].as_str().or(source["grammar"].as_str());
    let nfa = text.map_or_else(|| re(source["regex"].as_str().unwrap()), read);
    let Some(alphabet) = alphabet.as_str() else { return nfa };
    Toolkit::new()
        .with_alphabet(&nfa, &Vec::from_iter(alphabet.chars().map(SymbolSet::single)))
        .unwrap()
}

fn operands(case: &Value) -> Vec<Nfa> {
    case["operands"]
        .as_array()
        .unwrap()
        .iter()
        .map(|source| operand(source, &case["alphabet"]))
        .collect()
}

fn cases(kinds: &[&str]) -> Vec<Value> {
    let all =
        include_str!("automata.jsonl").lines().map(|line| serde_json::from_str(line).unwrap());
    all.filter(|case: &Value| kinds.iter().any(|kind| case["kind"] == *kind)).collect()
}

fn check_language(case: &Value, nfa: &Nfa) {
    let (mut kit, id) = (Toolkit::new(), &case["id"]);
    let states = kit.minimize(nfa).unwrap().state_count();
    let live_states = states - usize::from(kit.info(nfa).unwrap().empty);
    assert_eq!(case["min_states"], live_states, "{id}");
    for (key, accepted) in [("accepts", true), ("rejects", false)] {
        for word in strings(&case[key]) {
            assert_eq!(
                kit.run(nfa, &Word::from(word)).unwrap().is_accepted(),
                accepted,
                "{id} on {word}"
            );
        }
    }
    assert_conversions_keep_language(nfa);
}

#[test]
fn regexes_automata_and_grammars() {
    let cases = cases(&["regex", "automaton", "grammar"]);
    assert_eq!(cases.len(), 58);
    for case in cases {
        let (mut kit, nfa, id) = (Toolkit::new(), operand(&case, &case["alphabet"]), &case["id"]);
        check_language(&case, &nfa);
        if let Some(pattern) = case["regex"].as_str() {
            assert_equal(&nfa, &re(pattern), pattern);
        }
        if let Some(count) = case.get("subset_states") {
            assert_eq!(*count, kit.determinize(&nfa).unwrap().state_count(), "{id}");
        }
        if let Some(expected) = case.get("closures") {
            let closures = kit.closures(&nfa).unwrap();
            for state in nfa.states() {
                let names: BTreeSet<_> =
                    closures.of(state).iter().map(|&s| nfa.state_name(s)).collect();
                assert!(names.iter().eq(strings(&expected[nfa.state_name(state)])), "{id}");
            }
        }
    }
}

#[test]
fn operations() {
    let (kit, cases) = (Toolkit::new(), cases(&["operation"]));
    assert_eq!(cases.len(), 16);
    for case in cases {
        let result = match (case["op"].as_str().unwrap(), &operands(&case)[..]) {
            ("union", [a, b]) => Nfa::from(&kit.union(a, b).unwrap()),
            ("intersection", [a, b]) => Nfa::from(&kit.intersection(a, b).unwrap()),
            ("difference", [a, b]) => Nfa::from(&kit.difference(a, b).unwrap()),
            ("concat", [a, b]) => kit.concat(a, b).unwrap(),
            ("complement", [a]) => Nfa::from(&kit.complement(a).unwrap()),
            ("star", [a]) => kit.star(a).unwrap(),
            ("reverse", [a]) => kit.reverse(a).unwrap(),
            (other, _) => panic!("unknown operation {other}"),
        };
        check_language(&case, &result);
    }
}

#[test]
fn equivalences() {
    let cases = cases(&["equivalence"]);
    assert_eq!(cases.len(), 29);
    for case in cases {
        let (sides, id) = (operands(&case), &case["id"]);
        let witness = Toolkit::new().equality_witness(&sides[0], &sides[1]).unwrap();
        assert_eq!(case["equal"], witness.is_none(), "{id}");
        if let Some(witness) = witness {
            let word = text(&witness.word);
            assert_eq!(case["shortest_witness_len"], word.len(), "{id}");
            assert_eq!(
                [accepts(&sides[0], &word), !accepts(&sides[1], &word)],
                [witness.in_first; 2],
                "{id}"
            );
        }
        sides.iter().for_each(assert_conversions_keep_language);
    }
}

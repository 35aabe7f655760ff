//! What is too large is refused, and what is merely large works.

use automata_engine::toolkit::{self, Error, Method, Notation, Toolkit};
use automata_engine::*;

use crate::support::*;

fn rules(patterns: &[&str]) -> Result<Nfa, LimitError> {
    let regexes: Vec<_> = patterns.iter().map(|pattern| Regex::parse(pattern).unwrap()).collect();
    thompson(&regexes, Encoding::Chars)
}

#[test]
fn too_many_dfa_states_blame_their_rule() {
    let nfa = rules(&["[0-9]+", "[01]*1[01]{24}", "if"]).unwrap();
    let error = determinize(&nfa, DEFAULT_STATE_LIMIT).unwrap_err();
    assert_eq!((error.limit, error.rule.index()), (Limit::DfaStates(50_000), 1));
}

#[test]
fn too_many_nfa_states_blame_their_rule() {
    let error = rules(&["a", "((a{1000}){1000}){1000}"]).unwrap_err();
    assert_eq!((error.limit, error.rule.index()), (Limit::NfaStates(1_000_000), 1));
}

#[test]
fn deep_nesting_never_overflows_the_stack() {
    let nested = format!("{}a{}", "(".repeat(10_000), ")*".repeat(10_000));
    assert!(Regex::parse(&nested).unwrap_err().message.contains("limit of 250"));
    assert_equal(&tb(&nested), &re("a*"), "textbook notation has no limit on depth");
    assert_refused(&format!("<structure>{}", "<a>".repeat(100_000)), 1, "nests more than 100");
    assert_refused(
        &format!("{{\"version\": {}{}}}", "[".repeat(100_000), "]".repeat(100_000)),
        1,
        "recursion",
    );
}

#[test]
fn long_lines_of_junk_are_refused() {
    assert_refused(&format!("Q,a\n>p,{}", "{x,".repeat(50_000)), 2, "unclosed brace");
    assert_refused(&format!("Q a\n>p {}", "* ".repeat(50_000)), 2, "cells");
}

#[test]
fn long_patterns_work() {
    let counted = minimal(&re("[a-z]{1,2000}"));
    assert_eq!(counted.state_count(), 2001);
    let literal = "abcdefghij".repeat(1000);
    let chain = minimal(&re(&literal));
    assert_eq!(chain.state_count(), 10_001);
    let regex =
        |dfa| Toolkit::new().regex(&Nfa::from(dfa), Method::Elimination, Notation::Rust).unwrap();
    assert_eq!(regex(&chain), literal);
    assert_eq!(regex(&counted), "[a-z]{1,2000}");
}

#[test]
fn a_regex_that_would_explode_is_refused() {
    let dfa = Nfa::from(&minimal(&re("[01]*1[01]{6}")));
    for method in METHODS {
        assert_eq!(
            Toolkit::new().regex(&dfa, method, Notation::Rust),
            Err(Error::RegexLength(100_000))
        );
    }
}

#[test]
fn a_regex_too_deep_to_read_back_is_refused() {
    let prefixes = |count| {
        let rows = (0..count).map(|state| {
            format!("S{state} -> {} S{} | λ\n", ["a", "b", "c"][state % 3], state + 1)
        });
        read(&format!("{}S{count} -> λ", String::from_iter(rows)))
    };
    let regex = |count| Toolkit::new().regex(&prefixes(count), Method::Arden, Notation::Rust);
    assert_equal(&re(&regex(60).unwrap()), &prefixes(60), "sixty prefixes");
    assert_eq!(regex(1000), Err(Error::RegexDepth(120)));
}

#[test]
fn endless_steps_are_refused() {
    let chain = Nfa::from(&minimal(&re("a{1000}")));
    assert_eq!(Toolkit::new().with_steps().minimize(&chain), Err(Error::StepsLength(4_000_000)));
}

#[test]
fn the_state_limit_counts_only_states_that_are_built() {
    let (mut kit, nfa) = (Toolkit::new().with_state_limit(10), re("[ab]*a[ab]{4}"));
    assert!(
        matches!(kit.minimize(&nfa), Err(Error::Limit(error)) if error.limit == Limit::DfaStates(10))
    );
    let dfa = toolkit::read(&minimal(&nfa).to_string()).unwrap();
    assert_eq!(kit.determinize(&dfa).unwrap().state_count(), 32);
    assert_eq!(kit.equality_witness(&dfa, &dfa), Ok(None));
}

#[test]
fn classes_that_overlap_without_end_are_refused() {
    let classes: String = ('一'..).take(4_000).map(|c| format!("[^{c}]")).collect();
    let error = thompson(&[Regex::parse(&classes).unwrap()], Encoding::Chars).unwrap_err();
    assert_eq!(error.limit, Limit::Overlap(10_000_000));
    assert_refused(&format!("S -> {classes}"), 1, "more than 10000000 ranges");
}

#[test]
fn a_table_of_too_many_rows_is_refused_before_it_is_read() {
    assert_refused(&"p\n".repeat(1_500_001), 1_500_001, "at most 1500000 lines");
}

#[test]
fn no_state_limit_lifts_the_bound_on_memory() {
    let kit = Toolkit::new().with_state_limit(usize::MAX);
    let (long, wide) = (format!("x{{{}}}", 20_000), String::from_iter('一'..='\u{7000}'));
    let symbols = Vec::from_iter(wide.chars().chain(['x']).map(SymbolSet::single));
    let nfa = kit.with_alphabet(&Nfa::from(&minimal(&re(&long))), &symbols).unwrap();
    let error = kit.complement(&nfa).unwrap_err();
    assert_eq!((error.yields_to_state_limit(), error), (false, Error::Memory(1024)));
}

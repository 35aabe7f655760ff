//! The DFA of random rule sets against regex-automata.

use automata_engine::*;
use fastrand::Rng;
use regex_automata::nfa::thompson::{self as peer, pikevm::PikeVM};
use regex_automata::util::syntax;
use regex_automata::{Anchored, Input, MatchKind};

use crate::support::{random_pattern, seeds};

const SHARED: &[&str] = &[
    "a",
    "a",
    "b",
    "K",
    "é",
    " ",
    r"\n",
    r"\r",
    "",
    ".",
    "(?s:.)",
    "[^a]",
    "[a-k]",
    "[é-😀]",
    "(?i:k)",
    "(?i:É)",
    "(?-i:a)",
    r"(?-u:\w)",
    "^",
    "$",
    "(?m:^)",
    "(?m:$)",
    "(?mR:^)",
    "(?mR:$)",
    r"(?-u:\b)",
    r"(?-u:\b{start})",
    r"(?-u:\b{end-half})",
];
const CHARS_ONLY: &[&str] = &[r"\b", r"\B", r"\<", r"\>", r"\b{start-half}", r"\s"];
const BYTES_ONLY: &[&str] = &[r"(?-u:\xFF)", r"(?-u:[^a])", r"(?-u:.)", r"(?-u:\xC3)", r"(?-u:\B)"];
const GREEDY: &[&str] = &["*", "+", "?", "{2}", "{0,2}", "{2,}", "{0}"];
const LAZY: &[&str] = &["*?", "+?", "??", "{1,2}?", "{2,}?", "*", "+", "?"];
const TEXTS: &[&str] = &["a", "a", "b", "A", "k", "\u{212A}", "é", "É", "😀", " ", "\n", "\r", "_"];

struct Rule {
    pattern: String,
    regex: Regex,
    peer: PikeVM,
}

fn random_rule(rng: &mut Rng, encoding: Encoding, operators: &[&str]) -> Rule {
    let chars = encoding == Encoding::Chars;
    let atoms = [SHARED, if chars { CHARS_ONLY } else { BYTES_ONLY }].concat();
    let atoms = if operators == LAZY && rng.bool() { &["a", "b", ".", ""] } else { &atoms[..] };
    let pattern = random_pattern(rng, 3, atoms, operators);
    let mut options = ParseOptions::default();
    options.case = if rng.u8(..4) == 0 { Case::Ignore } else { Case::Match };
    let regex = Parser::new(encoding).parse(&pattern, options).unwrap();
    let kind = if regex.is_lazy() { MatchKind::LeftmostFirst } else { MatchKind::All };
    let peer = PikeVM::builder()
        .configure(PikeVM::config().match_kind(kind))
        .syntax(syntax::Config::new().utf8(chars).case_insensitive(options.case == Case::Ignore))
        .thompson(peer::Config::new().utf8(chars))
        .build(&pattern)
        .unwrap();
    Rule { pattern, regex, peer }
}

/// A text, and the offset and value of each symbol in it.
fn random_input(rng: &mut Rng, encoding: Encoding) -> (Vec<u8>, Vec<(usize, Symbol)>) {
    let choices = if rng.bool() { 3 } else { TEXTS.len() };
    let text: String = (0..rng.usize(..6)).map(|_| TEXTS[rng.usize(..choices)]).collect();
    if encoding == Encoding::Chars {
        let symbols = text.char_indices().map(|(at, c)| (at, c.into())).collect();
        return (text.into_bytes(), symbols);
    }
    let mut bytes = text.into_bytes();
    if rng.bool() {
        bytes.insert(rng.usize(..=bytes.len()), 0xFF);
    }
    let symbols = bytes.iter().map(|&byte| byte.into()).enumerate().collect();
    (bytes, symbols)
}

/// How many of `symbols` from `start` on make a match of `rule`, ascending.
fn match_ends(dfa: &Dfa, rule: usize, symbols: &[(usize, Symbol)], start: usize) -> Vec<usize> {
    let symbol = |index: usize| symbols.get(index).map(|&(_, symbol)| symbol);
    let kind = |index| Neighbor::of(symbol(index), dfa.alphabet().encoding());
    let (mut ends, mut at) = (Vec::new(), start);
    let mut next = Some(dfa.start_after(kind(start.wrapping_sub(1))));
    while let Some(state) = next {
        let holds = |a: &Accept| a.rule.index() == rule && a.before.contains(kind(at));
        ends.extend(dfa.accepts(state).iter().any(holds).then_some(at));
        next = symbol(at).and_then(|symbol| dfa.step(state, symbol));
        at += 1;
    }
    ends
}

fn check(encoding: Encoding, operators: &[&str], rule_sets: u64) {
    let mut matches = 0;
    for mut rng in seeds(rule_sets) {
        let rules: Vec<_> =
            (0..rng.usize(1..4)).map(|_| random_rule(&mut rng, encoding, operators)).collect();
        let resolve =
            |rule: &Rule| rule.regex.resolve_laziness(encoding, DEFAULT_STATE_LIMIT).unwrap();
        let nfa = thompson(&Vec::from_iter(rules.iter().map(resolve)), encoding).unwrap();
        let subset = determinize(&nfa, DEFAULT_STATE_LIMIT).unwrap();
        let minimal = minimize(&subset).with_merged_classes();
        for (index, rule) in rules.iter().enumerate() {
            let mut cache = rule.peer.create_cache();
            for _ in 0..8 {
                let (text, symbols) = random_input(&mut rng, encoding);
                let offset = |index: usize| symbols.get(index).map_or(text.len(), |&(at, _)| at);
                let start = rng.usize(..=symbols.len().min(2));
                let mut peer_end = |end| {
                    let input = Input::new(&text).range(offset(start)..offset(end));
                    rule.peer.find(&mut cache, input.anchored(Anchored::Yes)).map(|m| m.end())
                };
                let ends = match_ends(&minimal, index, &symbols, start);
                let context =
                    format!("{} on \"{}\" from {start}", rule.pattern, text.escape_ascii());
                assert_eq!(ends, match_ends(&subset, index, &symbols, start), "{context}");
                if rule.regex.is_lazy() {
                    assert_eq!(
                        ends.last().map(|&end| offset(end)),
                        peer_end(symbols.len()),
                        "{context}"
                    );
                } else {
                    let expected =
                        (start..=symbols.len()).filter(|&end| peer_end(end) == Some(offset(end)));
                    assert_eq!(ends, Vec::from_iter(expected), "{context}");
                }
                matches += ends.len() as u64;
            }
        }
    }
    assert!(matches > rule_sets, "too few inputs match to tell anything");
}

#[test]
fn rules_over_characters() {
    check(Encoding::Chars, GREEDY, 150);
}

#[test]
fn rules_over_bytes() {
    check(Encoding::Bytes, GREEDY, 150);
}

#[test]
fn lazy_rules_over_characters() {
    check(Encoding::Chars, LAZY, 150);
}

#[test]
fn lazy_rules_over_bytes() {
    check(Encoding::Bytes, LAZY, 150);
}

//! Automata as people type and paste them, and as the first release printed them.

use automata_engine::toolkit::{self, Linearity, Toolkit};
use automata_engine::{Format, Table};

use crate::support::*;

#[test]
fn each_text_has_its_language_and_its_notes() {
    let mut failures = Vec::new();
    for case in include_str!("typed.txt").split("\n== ").skip(1) {
        let (pattern, rest) = case.split_once('\n').unwrap();
        let (text, notes) = rest.split_once("\n! ").unwrap_or((rest, ""));
        let expected =
            Vec::from_iter(notes.split(" ! ").map(str::trim).filter(|words| !words.is_empty()));
        let reading = match toolkit::read_with_notes(text) {
            Ok(reading) => reading,
            Err(error) => {
                failures.push(format!("{error}, in\n{text}"));
                continue;
            }
        };
        let witness = Toolkit::new().equality_witness(&reading.value, &re(pattern)).unwrap();
        let has = |words: &&str| reading.notes.iter().any(|note| note.message.contains(words));
        if witness.is_some() || reading.notes.len() != expected.len() || !expected.iter().all(has) {
            let word = witness.map(|witness| witness.word.to_string());
            failures.push(format!("differs on {word:?} with {:?}, in\n{text}", reading.notes));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n\n"));
}

#[test]
#[ignore = "slow"]
fn many_moves_may_share_a_line() {
    // Only the start of a long line tells the syntax. Each first move makes that end elsewhere.
    for more in 0..9 {
        let first = format!("δ(p, a) = {{q{}}}", ", q".repeat(more));
        let text = format!("accept: q\n{first}{}", ", δ(q, b) = q".repeat(12_000));
        assert_equal(&read(&text), &re("ab*"), &first);
    }
}

const DOUBTFUL: &str = "∈&./(){}*_$^−∣¦⟨⟩φ𝑎⇒=:-+!e";

#[test]
fn a_grammar_of_the_first_release_keeps_its_bare_terminals() {
    for mark in DOUBTFUL.chars() {
        let class = format!("[\\x{{{:X}}}]", u32::from(mark));
        for (text, pattern) in [
            (format!("q0 -> {mark} q1\nq1 -> {mark} q1 | λ\n"), format!("{class}+")),
            (format!("q1 -> q0 {mark}\nq0 -> λ\n"), class.clone()),
            (format!("q0 -> λ | q0 {mark}\n"), format!("{class}*")),
            (
                format!("<[p,q]> -> q0 a\nq0 -> q0 {mark} | q1 {mark}\nq1 -> λ\n"),
                format!("{class}+a"),
            ),
        ] {
            assert_equal(&read(&text), &re(&pattern), &text);
        }
    }
}

#[test]
fn a_table_of_the_first_release_keeps_its_symbols_and_names() {
    let text = "\
| Q   | F  | ∈  | 𝑎   |
| --- | -- | -- | --- |
| >0  | 1  | ←p | (q) |
| 1   | 0  | _  | q+  |
| ←p  | 0  | -  | -   |
| (q) | 1  | -  | -   |
| _   | 1  | -  | -   |
| q+  | 1  | -  | -   |
";
    assert_eq!(
        read(text).to_string().replace("[∈]", "∈").replace([' ', '-'], ""),
        text.replace([' ', '-'], "")
    );
}

#[test]
fn what_is_printed_now_reads_back_with_no_note() {
    for mark in DOUBTFUL.chars().chain("[], F".chars()) {
        let nfa = minimal(&re(&format!("[\\x{{{:X}}}]+", u32::from(mark))));
        let grammar = |side| Toolkit::new().grammar(&(&nfa).into(), side).unwrap();
        let formats =
            [Format::Markdown, Format::Jflap].map(|format| Table::from(&nfa).render(format));
        for text in [Linearity::Right, Linearity::Left].map(grammar).into_iter().chain(formats) {
            let reading = toolkit::read_with_notes(&text).unwrap();
            assert_equal(&reading.value, &(&nfa).into(), &text);
            assert!(reading.notes.is_empty() || text.contains("<read>∈"), "{text}");
        }
    }
}

#[test]
fn jflap_is_given_no_bracket_but_that_of_a_range() {
    let text = Table::from(&re(r"\[")).render(Format::Jflap);
    assert!(text.contains("<read>[[-[]</read>"), "{text}");
    assert_equal(&read(&text.replace("[[-[]", "[")), &re(r"\["), "as the first release wrote it");
}

#[test]
fn textbook_patterns_may_be_pasted() {
    for (pattern, meaning, has_note) in [
        ("(ab+)*c+", "(ab+)*c+", true),
        ("a+b|c", "a|b|c", true),
        ("a(b+∈)", "ab?", true),
        (r"a^{*} \cdot (b \cup \varepsilon)", "a*b?", false),
        ("(a U b)*c", "[ab]*c", true),
        ("L U D", "LUD", true),
        ("aUb", "aUb", true),
        ("U*", "U*", false),
        ("(𝑎∣𝑏)⋆", "[ab]*", false),
        (r"\φ\∈", "φ∈", false),
    ] {
        assert_equal(&tb(pattern), &re(meaning), pattern);
        assert_eq!(
            toolkit::read_textbook(pattern).unwrap().notes.len(),
            usize::from(has_note),
            "{pattern}"
        );
    }
}

//! What single operations give: names, notation and wording.

use automata_engine::toolkit::{self, Error, Method, Notation, Toolkit, Word};
use automata_engine::*;

use crate::support::*;

fn names(dfa: &Dfa) -> Vec<String> {
    dfa.states().map(|state| dfa.state_name(state)).collect()
}

#[test]
fn state_names_survive() {
    let mut kit = Toolkit::new();
    let nfa = read("Q,a,b\n>p,{p,q},p\n*q,-,-");
    assert_eq!(names(&kit.determinize(&nfa).unwrap()), ["p", "[p,q]"]);
    let dfa = read("Q,a,b\n>A,B,C\n*B,-,trap\n*C,-,-\ntrap,trap,trap\nlost,A,A");
    assert_eq!(names(&kit.minimize(&dfa).unwrap()), ["A", "[B,C]"]);
    assert_eq!(names(&kit.trim(&dfa).unwrap().to_dfa().unwrap()), ["A", "B", "C"]);
    assert_eq!(names(&kit.complete(&dfa).unwrap()), ["A", "B", "C", "trap", "lost", "trap'"]);
    let (one, other) = (read("Q,a\n>*x,x"), read("Q,a\n>*x,-"));
    assert_eq!(names(&kit.union(&one, &other).unwrap()), ["(x,x)", "(x,∅)"]);
    assert_eq!(kit.concat(&one, &other).unwrap().state_name(StateId::new(1)), "x'");
}

#[test]
fn regexes_come_out_readable() {
    for method in METHODS {
        let regex = |nfa: &Nfa, notation| Toolkit::new().regex(nfa, method, notation).unwrap();
        for pattern in
            ["a*b", "a+", "(ab)*", "ab?", "[ab]*", r"\*\.[ ]", "()", r"[^\s\S]", "[0-9]+x"]
        {
            assert_eq!(
                regex(&Nfa::from(&minimal(&re(pattern))), Notation::Rust),
                pattern,
                "{method:?}"
            );
        }
        for pattern in ["a*b", "(a+b)*", "λ+a", "a^+", "∅", "λ", r"\+\λ"] {
            assert_eq!(
                regex(&Nfa::from(&minimal(&tb(pattern))), Notation::Textbook),
                pattern,
                "{method:?}"
            );
        }
    }
}

#[test]
fn every_mark_survives_as_a_symbol() {
    for c in (' '..='~').chain("\n\t\0λε∅ØΣ→·⁺é“‘😀\u{301}".chars()) {
        let symbol = format!("\\u{{{:X}}}", u32::from(c));
        let nfa = Nfa::from(&minimal(&re(&format!("{symbol}+(x|{symbol}y)"))));
        assert_conversions_keep_language(&nfa);
        for format in READABLE {
            assert_eq!(read(&Table::from(&nfa).render(format)).to_string(), nfa.to_string());
        }
    }
}

#[test]
fn textbook_notation() {
    for (textbook, rust) in [
        ("a + b|c ∪ d", "[a-d]"),
        ("a.b·c d", "abcd"),
        ("(λ + a)(ε + b)", "a?b?"),
        ("a^+ + b⁺ + c^*", "a+|b+|c*"),
        ("∅* a + ∅b", "a"),
        (r"[0-9]\+\(", r"[0-9]\+\("),
    ] {
        assert_equal(&tb(textbook), &re(rust), textbook);
    }
    for (pattern, message, at) in [
        ("a|", "nothing on its right", 1),
        ("(a∪)b", "nothing on its right", 2),
        ("a|+b", "nothing on its left", 2),
        ("*a", "nothing on its left", 0),
        ("a(b", "unclosed", 1),
        ("ab)", "closes nothing", 2),
        ("a?", "not part of", 1),
        ("a^3", "not part of", 1),
        ("Σ*", "not part of", 0),
        ("a[b", "unclosed", 1),
        ("", "expected an expression", 0),
    ] {
        let error = toolkit::parse_textbook(pattern).unwrap_err();
        assert!(error.message.contains(message) && error.span.start == at, "{pattern}: {error}");
    }
}

#[test]
fn anchors_and_laziness_speak_of_whole_words() {
    for (pattern, meaning) in [
        ("^ab$", "ab"),
        (r"a\bb", "[a&&b]"),
        (r"[a ]\b[a ]", "a | a"),
        ("(?m)a$\n^b", "a\nb"),
        ("a+?", "a"),
        (r"(?s)/\*.*?\*/", r"/\*([^*]|\*+[^*/])*\*+/"),
    ] {
        assert_equal(&re(pattern), &re(meaning), pattern);
        assert_conversions_keep_language(&re(pattern));
    }
    for (pattern, complement) in [(r"\ba\b", "|aa+"), ("a*?", "a+")] {
        assert_equal(
            &Nfa::from(&Toolkit::new().complement(&re(pattern)).unwrap()),
            &re(complement),
            pattern,
        );
    }
}

#[test]
fn bytes_compare_with_characters_as_utf8() {
    let bytes = |pattern: &str| {
        let regex = Parser::new(Encoding::Bytes).parse(pattern, ParseOptions::default()).unwrap();
        thompson(&[regex], Encoding::Bytes).unwrap()
    };
    let mut kit = Toolkit::new();
    assert_equal(&bytes(r"(?-u:\xC3\xA9)+"), &re("é+"), "é");
    let any = bytes(r"(?-u:[^a])");
    assert_eq!(
        kit.subset_witness(&bytes(r"(?-u:\xFF)"), &re(".")).unwrap().unwrap().to_string(),
        r#""\xff""#
    );
    assert!(kit.run(&bytes("é"), &Word::from("é")).unwrap().is_accepted());
    assert!(!kit.run(&re("."), &Word::from(&b"\xFF"[..])).unwrap().is_accepted());
    assert_equal(&bytes(&kit.regex(&any, Method::Arden, Notation::Rust).unwrap()), &any, "regex");
    assert_eq!(kit.regex(&any, Method::Arden, Notation::Textbook), Err(Error::TextbookBytes));
    assert_equal(&read(&kit.grammar(&any, Default::default()).unwrap()), &any, "grammar");
}

#[test]
fn a_stated_alphabet_narrows_classes_but_loses_no_symbol() {
    let over_ab =
        |pattern| Toolkit::new().with_alphabet(&re(pattern), &['a', 'b'].map(SymbolSet::single));
    assert_equal(&over_ab(".[^a]|[^ab]").unwrap(), &re("[ab]b"), "classes");
    assert_eq!(over_ab("abc").unwrap_err(), Error::OutsideAlphabet("c".into()));
}

#[test]
fn a_run_lists_its_configurations() {
    let run = |table, word| Toolkit::new().run(&read(table), &Word::from(word)).unwrap();
    let dfa = "Q,a,b\n>p,p,q\n*q,-,-";
    assert_eq!(run(dfa, "ab").to_string(), "  (p, ab)\n⊢ (p, b)\n⊢ (q, λ)\naccepted\n");
    assert_eq!(
        run(dfa, "b ").to_string(),
        "  (p, \"b \")\n⊢ (q, \" \")\nrejected: no move on \" \"\n"
    );
    let run = run("Q,a,λ,accepts\n>p,p,q,\n*q,-,-,Word", "a");
    assert!(run.configurations().eq([(vec!["p", "q"], &[97][..]), (vec!["p", "q"], &[])]));
    assert!(run.to_string().ends_with("({p,q}, λ)\naccepted: Word\n"));
}

#[test]
fn words_interleave_their_classes() {
    let words = Toolkit::new().words(&re("[ac]x|by|[^a-z]{3}"), 4).unwrap();
    assert_eq!(Vec::from_iter(words.iter().map(text)), ["ax", "by", "cx", "\0\0\0"]);
}

//! The toolkit of `automata-engine`.

use std::borrow::Cow;

use automata_engine::toolkit::{
    Closures, Error, Info, Linearity, Method, Notation, Pumping, Run, Split, Toolkit, Witness,
    Word, parse_textbook, read,
};
use automata_engine::{Dfa, Encoding, Nfa, Regex, SymbolSet};

fn nfa(pattern: &str) -> Nfa {
    Toolkit::new().thompson(&Regex::parse(pattern).unwrap(), Encoding::Chars).unwrap()
}

#[track_caller]
fn assert_language(automaton: &Nfa, pattern: &str) {
    assert_eq!(Toolkit::new().equality_witness(automaton, &nfa(pattern)), Ok(None));
}

#[test]
fn constructions() -> Result<(), Error> {
    let (mut kit, one, two) = (Toolkit::new(), nfa("a|ab"), nfa("a*"));
    let dfas: [(Dfa, &str); 7] = [
        (kit.determinize(&one)?, "ab?"),
        (kit.minimize(&one)?, "ab?"),
        (kit.complete(&one)?, "ab?"),
        (kit.union(&one, &two)?, "a*|ab"),
        (kit.intersection(&one, &two)?, "a"),
        (kit.difference(&one, &two)?, "ab"),
        (
            kit.complement(&kit.with_alphabet(&two, &[SymbolSet::from_ranges([97..=98])])?)?,
            "a*b[ab]*",
        ),
    ];
    dfas.iter().for_each(|(dfa, pattern)| assert_language(&dfa.into(), pattern));
    assert_language(&kit.remove_lambda(&one)?, "ab?");
    assert_language(&kit.trim(&one)?, "ab?");
    assert_language(&kit.concat(&one, &two)?, "ab?a*");
    assert_language(&kit.star(&one)?, "(ab?)*");
    assert_language(&kit.reverse(&one)?, "b?a");
    let anchored = nfa(r"^a\bb?");
    let plain: Cow<'_, Nfa> = kit.without_anchors(&anchored)?;
    assert_language(&plain, "a");
    Ok(())
}

#[test]
fn regexes_and_grammars() -> Result<(), Box<dyn std::error::Error>> {
    let (mut kit, language) = (Toolkit::default().with_steps(), read("S -> aS | bS | ab")?);
    for method in [Method::Arden, Method::Elimination, Method::Kleene] {
        assert_language(&language, &kit.regex(&language, method, Notation::Rust)?);
        assert!(!kit.take_steps().is_empty());
    }
    let textbook = parse_textbook(&kit.regex(&language, Method::default(), Notation::Textbook)?)?;
    assert_language(&kit.thompson(&textbook, Encoding::Chars)?, "[ab]*ab");
    for linearity @ (Linearity::Left | Linearity::Right) in [Linearity::Left, Linearity::Right] {
        assert_language(&read(&kit.grammar(&language, linearity)?)?, "[ab]*ab");
    }
    Ok(())
}

#[test]
fn stored_files() {
    assert_language(&read(include_str!("written/thompson.md")).unwrap(), "[ab]*ab");
    assert_language(&read(include_str!("written/thompson.json")).unwrap(), "[ab]*ab");
    assert_language(&read(include_str!("written/thompson.jff")).unwrap(), "[ab]*ab");
    assert_language(&read("Q, a, b\n->p, {p,q}, p\nq, -, r\nr*, ,\n").unwrap(), "[ab]*ab");
    assert_language(
        &read("<list> ::= item <rest>\n<rest> ::= ',' <list> | λ").unwrap(),
        "item(,item)*",
    );
}

#[test]
fn questions() -> Result<(), Error> {
    let (kit, few, many) = (Toolkit::new(), nfa("a|ab"), nfa("ab*"));
    let Witness { word, in_first, .. } = kit.equality_witness(&few, &many)?.unwrap();
    assert_eq!((word.symbols(), in_first), (&[97, 98, 98][..], false));
    assert_eq!(kit.subset_witness(&many, &few)?, Some(Word::from("abb")));
    assert_eq!(kit.words(&many, 2)?, [Word::new(vec![97], Encoding::Chars), "ab".into()]);
    assert_eq!(Word::from(&b"a"[..]).to_string(), "a");

    let Info {
        empty,
        finite,
        deterministic,
        complete,
        minimal,
        minimal_states,
        shortest_word,
        word_count,
        ..
    } = kit.info(&few)?;
    assert_eq!(
        [empty, finite, deterministic, complete, minimal],
        [false, true, false, false, false]
    );
    assert_eq!((minimal_states, shortest_word, word_count), (3, Some("a".into()), Some(2_u128)));

    let Pumping { accepted, pumping_length, split, .. } = kit.pump(&many, &"abb".into())?;
    let Split { x, y, z, .. } = split.unwrap();
    assert_eq!((accepted, pumping_length, [x, y, z]), (true, 2, ["a", "b", "b"].map(Word::from)));

    let table = read("Q a λ\n>p - q\nq r -\n*r - -").unwrap();
    let closures: Closures = kit.closures(&table)?;
    assert_eq!(closures.of(table.start()).len(), 2);
    let run: Run = kit.run(&table, &"a".into())?;
    assert!(run.is_accepted());
    assert!(run.configurations().eq([(vec!["p", "q"], &[97][..]), (vec!["r"], &[][..])]));
    Ok(())
}

#[test]
fn errors() {
    let error = Toolkit::new().with_state_limit(2).determinize(&nfa("a{9}")).unwrap_err();
    let Error::Limit(limit) = error.clone() else { panic!("{error}") };
    let others = [
        Error::OutsideAlphabet(String::new()),
        Error::RegexDepth(0),
        Error::RegexLength(0),
        Error::StepsLength(0),
        Error::StepsWithAnchors,
        Error::TextbookBytes,
        Error::Work(0),
    ];
    assert!(Error::from(limit) == error && !others.contains(&error));
}

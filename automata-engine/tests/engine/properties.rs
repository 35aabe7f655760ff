//! Laws that hold for every automaton, on seeded random ones.

use automata_engine::toolkit::{Toolkit, Word};
use automata_engine::{Nfa, Table};

use crate::support::*;

#[test]
fn conversions_keep_the_language() {
    let (mut kit, words) = (Toolkit::new(), words_up_to(4));
    for mut rng in seeds(150) {
        let nfa = random_nfa(&mut rng);
        let without_lambda = kit.remove_lambda(&nfa).unwrap();
        assert!(
            without_lambda.states().all(|state| without_lambda.lambda_moves(state).count() == 0)
        );
        let [subsets, minimal, complete] =
            [Toolkit::determinize, Toolkit::minimize, Toolkit::complete]
                .map(|f| Nfa::from(&f(&mut kit, &nfa).unwrap()));
        assert!(kit.info(&minimal).unwrap().minimal && kit.info(&complete).unwrap().complete);
        let completed_minimal = Nfa::from(&kit.complete(&minimal).unwrap());
        let info = kit.info(&completed_minimal).unwrap();
        assert!(info.minimal || info.empty, "{completed_minimal}");
        for converted in [without_lambda, kit.trim(&nfa).unwrap(), subsets, minimal, complete] {
            assert!(
                words.iter().all(|word| accepts(&converted, word) == accepts(&nfa, word)),
                "{nfa}"
            );
            for format in READABLE {
                assert_eq!(
                    read(&Table::from(&converted).render(format)).to_string(),
                    converted.to_string()
                );
            }
        }
    }
}

#[test]
fn regexes_and_grammars_round_trip() {
    for mut rng in seeds(200) {
        assert_conversions_keep_language(&random_nfa(&mut rng));
        let atoms = ["a", "a", "b", "ab", "[ab]", ""];
        let operators = ["*", "+", "?", "{2}", "{2,}", "{1,3}"];
        assert_conversions_keep_language(&re(&random_pattern(&mut rng, 3, &atoms, &operators)));
    }
}

#[test]
fn operations_follow_their_definitions() {
    let kit = Toolkit::new();
    for mut rng in seeds(100) {
        let (a, b) = (random_nfa(&mut rng), random_nfa(&mut rng));
        let products = [Toolkit::union, Toolkit::intersection, Toolkit::difference];
        let [union, intersection, difference] =
            products.map(|f| Nfa::from(&f(&kit, &a, &b).unwrap()));
        let (concat, star) = (kit.concat(&a, &b).unwrap(), kit.star(&a).unwrap());
        let (complement, reverse) =
            (Nfa::from(&kit.complement(&a).unwrap()), kit.reverse(&a).unwrap());
        for word in words_up_to(4) {
            let (in_a, in_b) = (accepts(&a, &word), accepts(&b, &word));
            let splits = |from, second| {
                (from..=word.len())
                    .any(|at| accepts(&a, &word[..at]) && accepts(second, &word[at..]))
            };
            let backwards = String::from_iter(word.chars().rev());
            assert_eq!(
                [&union, &intersection, &difference, &complement, &concat, &star, &reverse]
                    .map(|nfa| accepts(nfa, &word)),
                [
                    in_a || in_b,
                    in_a && in_b,
                    in_a && !in_b,
                    !in_a,
                    splits(0, &b),
                    word.is_empty() || splits(1, &star),
                    accepts(&a, &backwards)
                ],
                "{word} with\n{a}\n{b}"
            );
        }
    }
}

#[test]
fn de_morgan() {
    let kit = Toolkit::new();
    let not = |nfa: &Nfa| Nfa::from(&kit.complement(nfa).unwrap());
    let or = |a: &Nfa, b: &Nfa| Nfa::from(&kit.union(a, b).unwrap());
    let and = |a: &Nfa, b: &Nfa| Nfa::from(&kit.intersection(a, b).unwrap());
    for mut rng in seeds(150) {
        let (a, b) = (random_nfa(&mut rng), random_nfa(&mut rng));
        assert_equal(&not(&or(&a, &b)), &and(&not(&a), &not(&b)), "not or");
        assert_equal(&not(&and(&a, &b)), &or(&not(&a), &not(&b)), "not and");
    }
}

#[test]
fn double_reversal_gives_the_minimal_dfa() {
    let turn = |nfa: &Nfa| {
        let mut kit = Toolkit::new();
        let reversed = read(&kit.reverse(nfa).unwrap().to_string());
        Nfa::from(&kit.determinize(&reversed).unwrap())
    };
    for mut rng in seeds(300) {
        let nfa = random_nfa(&mut rng);
        let twice = turn(&turn(&nfa));
        assert_eq!(twice.state_count(), minimal(&nfa).state_count(), "{nfa}");
        assert_equal(&twice, &nfa, "reversed twice");
    }
}

#[test]
fn every_witness_is_a_shortest_word_that_tells_the_two_apart() {
    let (kit, words) = (Toolkit::new(), words_up_to(5));
    for mut rng in seeds(300) {
        let (a, b) = (random_nfa(&mut rng), random_nfa(&mut rng));
        let check = |witness: Option<Word>, tells: &dyn Fn(&str) -> bool| {
            let witness = witness.as_ref().map(text);
            assert!(witness.as_deref().is_none_or(tells), "{witness:?} for\n{a}\n{b}");
            let first = words.iter().find(|word| tells(word));
            assert_eq!(witness.as_ref().filter(|word| word.len() <= 5), first, "{a}\n{b}");
        };
        let witness = kit.equality_witness(&a, &b).unwrap();
        assert!(witness.as_ref().is_none_or(|w| w.in_first == accepts(&a, &text(&w.word))));
        check(witness.map(|w| w.word), &|word| accepts(&a, word) != accepts(&b, word));
        check(kit.subset_witness(&a, &b).unwrap(), &|word| accepts(&a, word) && !accepts(&b, word));
    }
}

#[test]
fn words_finiteness_and_pumping_agree_with_brute_force() {
    let (kit, all) = (Toolkit::new(), words_up_to(6));
    for mut rng in seeds(150) {
        let nfa = random_nfa(&mut rng);
        let expected: Vec<_> =
            all.iter().filter(|word| accepts(&nfa, word)).take(12).cloned().collect();
        let words: Vec<_> = kit.words(&nfa, 32).unwrap().iter().map(text).collect();
        assert!(
            words.starts_with(&expected) && words.iter().all(|word| accepts(&nfa, word)),
            "{nfa}"
        );
        // Five states without a cycle accept fewer than 32 words.
        let info = kit.info(&nfa).unwrap();
        assert_eq!((info.empty, info.finite), (words.is_empty(), words.len() < 32), "{nfa}");
        assert_eq!(info.word_count, info.finite.then_some(words.len() as u128));
        for word in expected.iter().take(5) {
            let pumps = |x: &str, y: &str, z: &str| {
                (0..8).all(|i| accepts(&nfa, &format!("{x}{}{z}", y.repeat(i))))
            };
            let pumping = kit.pump(&nfa, &Word::from(&**word)).unwrap();
            let Some(split) = pumping.split else {
                let mut cuts =
                    (1..=word.len()).flat_map(|end| (0..end).map(move |start| (start, end)));
                assert!(
                    !cuts.any(|(i, j)| pumps(&word[..i], &word[i..j], &word[j..])),
                    "{word} in\n{nfa}"
                );
                continue;
            };
            let [x, y, z] = [split.x, split.y, split.z].map(|part| text(&part));
            assert!(!y.is_empty() && x.len() + y.len() <= pumping.pumping_length);
            assert!(format!("{x}{y}{z}") == *word && pumps(&x, &y, &z), "{word} in\n{nfa}");
        }
    }
}

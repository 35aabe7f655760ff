//! Random grammars and automata keep their short words through every operation.

use automata_engine::toolkit::context_free::{Grammar, Language, Tree};
use automata_engine::toolkit::{Toolkit, Word};

use super::brute_force::{LONGEST, Machine, Rules, Words};
use super::{derives, grammar, language};
use crate::support::*;

fn samples(count: u64) -> impl Iterator<Item = (Rules, Grammar)> {
    seeds(count).map(|mut rng| Rules::random(&mut rng)).map(|rules| {
        let read = grammar(&rules.text());
        (rules, read)
    })
}

/// By brute force on the text that it prints as.
fn words_of(grammar: &Grammar) -> Words {
    Rules::of_printed(&grammar.to_string()).words()
}

/// By the parser, which the first test holds to brute force.
fn parsed_words(grammar: &Grammar) -> Words {
    words_up_to(LONGEST).into_iter().filter(|word| derives(grammar, word)).collect()
}

#[track_caller]
fn assert_is_tree_of(tree: &Tree, rules: &Rules, word: &str) {
    let nodes = Vec::from_iter(tree.nodes());
    assert_eq!(nodes[0], (0, Some("S"), 0..word.len()));
    for (index, (depth, variable, _)) in nodes.iter().enumerate() {
        let Some(head) = variable else { continue };
        let children = nodes[index + 1..]
            .iter()
            .take_while(|node| node.0 > *depth)
            .filter(|node| node.0 == depth + 1);
        let body =
            children.map(|(_, variable, span)| variable.unwrap_or(&word[span.clone()])).collect();
        assert!(rules.0.contains(&(head.parse().unwrap(), body)), "{tree}in\n{}", rules.text());
    }
}

#[test]
fn parsing_agrees_with_brute_force() {
    let kit = &mut Toolkit::new();
    for (rules, grammar) in samples(250) {
        let (words, text) = (rules.words(), rules.text());
        for word in words_up_to(LONGEST) {
            match grammar.parse(&(*word).into(), kit).unwrap() {
                Ok(parse) => {
                    assert!(words.contains(&word), "{word} in\n{text}");
                    let tree = parse.tree().unwrap();
                    assert_is_tree_of(&tree, &rules, &word);
                    let derivation = tree.derivation().to_string().replace([' ', '⇒', 'λ'], "");
                    assert_eq!(derivation.lines().last(), Some(&*word), "{text}");
                }
                Err(rejection) => {
                    let (read, rest) = word.split_at(rejection.read());
                    assert!(!words.contains(&word), "{word} in\n{text}");
                    assert_eq!(rejection.could_end(), words.contains(read), "{word} in\n{text}");
                    let next =
                        words.iter().filter_map(|other| other.strip_prefix(read)?.chars().next());
                    assert!(
                        next.into_iter().all(|c| rejection.expected().contains(c.into())),
                        "{word} in\n{text}"
                    );
                    assert!(
                        rest.chars()
                            .next()
                            .is_none_or(|c| !rejection.expected().contains(c.into()))
                    );
                }
            }
        }
    }
}

#[test]
fn what_a_rejection_expects_can_be_continued_to_a_word() {
    let kit = &Toolkit::new();
    for (rules, grammar) in samples(100) {
        let Err(rejection) = grammar.parse(&"abba".into(), kit).unwrap() else { continue };
        for next in rejection.expected().symbols().filter_map(char::from_u32) {
            let longer = re(&format!("{}{next}[ab]*", &"abba"[..rejection.read()]));
            assert!(!grammar.intersection(&longer, kit).unwrap().info().empty, "{}", rules.text());
        }
    }
}

#[test]
fn transformations_keep_the_language_and_reach_their_form() {
    let kit = &mut Toolkit::new();
    for (rules, grammar) in samples(120) {
        let (words, text) = (rules.words(), rules.text());
        let operations =
            [Grammar::clean, Grammar::remove_lambda, Grammar::remove_units, Grammar::chomsky];
        let results = operations.map(|operation| operation(&grammar, kit).unwrap());
        for (result, operation) in results.iter().zip(operations) {
            assert_eq!(words_of(result), words, "{result}from\n{text}");
            let shown = operation(&grammar, &mut Toolkit::new().with_steps()).unwrap();
            assert_eq!(shown.to_string(), result.to_string(), "{text}");
        }
        let [_, no_lambda, no_units, normal] =
            results.each_ref().map(|one| Rules::of_printed(&one.to_string()).0);
        let is_variable = |c: char| !c.is_ascii();
        let start_recurs =
            |rules: &[(char, String)]| rules.iter().any(|(_, body)| body.contains(rules[0].0));
        for info in [&results[0], &results[3]].map(Grammar::info).iter().filter(|info| !info.empty)
        {
            assert!(info.non_generating.is_empty() && info.unreachable.is_empty(), "{text}");
        }
        for rules in [&no_lambda, &normal] {
            let mut lambdas = rules.iter().filter(|(_, body)| body.is_empty());
            assert!(lambdas.all(|(head, _)| *head == rules[0].0 && !start_recurs(rules)), "{text}");
        }
        assert!(no_units.iter().all(|(_, body)| !body.parse().is_ok_and(is_variable)), "{text}");
        if !results[3].info().empty {
            let mut shapes =
                normal.iter().map(|(_, body)| Vec::from_iter(body.chars().map(is_variable)));
            assert!(shapes.all(|shape| matches!(shape[..], [] | [false] | [true, true])), "{text}");
            assert!(!start_recurs(&normal), "{text}");
        }
        let word = words_up_to(4)[text.len() % 31].clone();
        assert_eq!(
            grammar.cyk(&(*word).into(), kit),
            Ok(words.contains(&word)),
            "{word} in\n{text}"
        );
    }
}

#[test]
fn grammars_survive_every_format_and_the_trip_through_an_automaton() {
    let kit = &mut Toolkit::new();
    for (rules, own) in samples(50) {
        let (words, pda) = (rules.words(), own.to_pda(kit).unwrap());
        assert_eq!(words_of(&pda.to_grammar(kit).unwrap()), words, "{pda}");
        for format in READABLE {
            let normal = own.chomsky(kit).unwrap();
            for text in
                [own.render(format), normal.render(format), pda.render(format)].map(Result::unwrap)
            {
                assert_eq!(parsed_words(&grammar(&text)), words, "{text}");
            }
        }
    }
}

#[test]
fn runs_agree_with_a_plain_search() {
    let kit = &mut Toolkit::new();
    for machine in seeds(150).map(|mut rng| Machine::random(&mut rng)) {
        let (words, text) = (machine.words(), machine.text());
        let Language::Pushdown(pda) = language(&text) else { panic!("{text}") };
        for format in READABLE {
            assert_eq!(
                parsed_words(&grammar(&pda.render(format).unwrap())),
                words,
                "{format} of\n{text}"
            );
        }
        for word in words.iter().take(6) {
            let run = pda.run(&(**word).into(), kit).unwrap().unwrap();
            let all = Vec::from_iter(
                run.configurations().map(|(state, read, stack)| (state, read, stack.concat())),
            );
            assert_eq!(all[0], ("q0", 0, machine.stack.to_owned()));
            for [before, after] in all.windows(2).map(|pair| [&pair[0], &pair[1]]) {
                let fits = machine.moves.iter().any(|(from, read, pop, to, push)| {
                    [format!("q{from}"), format!("q{to}")] == [before.0, after.0]
                        && word[before.1..after.1] == **read
                        && before
                            .2
                            .strip_prefix(pop)
                            .is_some_and(|rest| after.2 == format!("{push}{rest}"))
                });
                assert!(fits, "{run}in\n{text}");
            }
            let (state, read, stack) = all.last().unwrap();
            let accepts =
                machine.accepting.map_or(stack.is_empty(), |last| *state == format!("q{last}"));
            assert!(accepts && *read == word.len(), "{run}in\n{text}");
        }
    }
}

#[test]
fn closure_operations_agree_with_sets_of_words() {
    let (kit, all) = (&mut Toolkit::new(), Vec::from_iter(samples(101)));
    let joined = |left: &Words, right: &Words| -> Words {
        let pairs = left.iter().flat_map(|a| right.iter().map(move |b| format!("{a}{b}")));
        pairs.filter(|word| word.len() <= LONGEST).collect()
    };
    for (pair, mut rng) in all.windows(2).zip(seeds(100)) {
        let [(left, first), (right, second)] =
            [&pair[0], &pair[1]].map(|(rules, one)| (rules.words(), one));
        assert_eq!(words_of(&first.union(second).unwrap()), &left | &right);
        assert_eq!(words_of(&first.concat(second).unwrap()), joined(&left, &right));
        assert_eq!(
            words_of(&first.reverse()),
            left.iter().map(|word| word.chars().rev().collect()).collect()
        );
        let star = (0..LONGEST)
            .fold(Words::from([String::new()]), |star, _| &star | &joined(&star, &left));
        assert_eq!(words_of(&first.star()), star);
        let nfa = random_nfa(&mut rng);
        let common = left.iter().filter(|word| accepts(&nfa, word)).cloned().collect();
        assert_eq!(
            parsed_words(&grammar(&first.intersection(&nfa, kit).unwrap().to_string())),
            common
        );
        let regular = Language::Finite(nfa.clone()).into_grammar(kit).unwrap();
        assert_eq!(
            words_of(&regular),
            words_up_to(LONGEST).into_iter().filter(|word| accepts(&nfa, word)).collect()
        );

        let unshared = left.symmetric_difference(&right).min_by_key(|word| word.len());
        let witness = first.compare(second, LONGEST, kit).unwrap().found;
        assert_eq!(
            witness.map(|w| (text(&w.word), w.in_first)),
            unshared.map(|w| (w.clone(), left.contains(w)))
        );
    }
}

#[test]
fn searches_and_facts_agree_with_counted_trees() {
    let kit = &Toolkit::new();
    for (rules, grammar) in samples(200) {
        let (counts, shown) = (rules.counts(), rules.text());
        let ordered = Vec::from_iter(
            words_up_to(LONGEST).into_iter().filter(|word| counts.contains_key(word)),
        );
        for count in [ordered.len().min(3), ordered.len()] {
            assert_eq!(
                Vec::from_iter(grammar.words(count, kit).unwrap().iter().map(text)),
                ordered[..count],
                "{shown}"
            );
        }
        let found = grammar.ambiguity(LONGEST, kit).unwrap().found;
        assert_eq!(
            found.as_ref().map(|one| text(&one.word)).as_ref(),
            ordered.iter().find(|word| counts[*word] > 1),
            "{shown}"
        );
        if let Some(found) = found {
            assert_ne!(found.trees[0], found.trees[1], "{shown}");
            found.trees.iter().for_each(|tree| assert_is_tree_of(tree, &rules, &text(&found.word)));
        }

        let (info, first) = (grammar.info(), grammar.words(12, kit).unwrap());
        assert_eq!(
            info.shortest_word.map(|word| word.symbols().len()),
            first.first().map(|word| word.symbols().len())
        );
        assert!(info.empty == first.is_empty() && (info.finite || first.len() == 12), "{shown}");
        for word in &first {
            let Some(split) = grammar.parse(word, kit).unwrap().unwrap().tree().unwrap().pump()
            else {
                continue;
            };
            let [u, v, x, y, z] = split.parts.each_ref().map(text);
            let pumped = |times| format!("{u}{}{x}{}{z}", v.repeat(times), y.repeat(times));
            assert!(
                !info.finite && v.len() + y.len() > 0 && Word::from(&*pumped(1)) == *word,
                "{shown}"
            );
            assert!(
                [0, 2, 3].iter().all(|&times| derives(&grammar, &pumped(times))),
                "{split:?} in\n{shown}"
            );
        }
    }
}

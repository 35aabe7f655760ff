//! What is long or deep works in linear time and little stack, and what explodes is refused.

use automata_engine::Format;
use automata_engine::toolkit::context_free::Language;
use automata_engine::toolkit::{Error, Toolkit};

use super::{derives, grammar, language};

/// `S0 -> body` and so on, where `#` in `body` is the next variable.
fn chain(count: usize, body: &str, last: &str) -> String {
    let rules = (0..count)
        .map(|index| format!("S{index} -> {}\n", body.replace('#', &format!("S{}", index + 1))));
    format!("{}S{count} -> {last}", String::from_iter(rules))
}

/// Quadratic time would pass the limit on steps.
#[test]
fn lists_of_every_shape_parse_within_a_linear_budget_and_a_small_stack() {
    let work = || {
        let (count, kit) = (30_000, Toolkit::new());
        let (list, nest) =
            ("a".repeat(count), format!("{}{}", "a".repeat(count / 2), "b".repeat(count / 2)));
        for (text, word) in [
            ("S -> aS | a", &list),
            ("S -> Sa | λ", &list),
            ("S -> AR\nR -> S | λ\nA -> a", &list),
            ("S -> aSE | λ\nE -> λ", &list),
            ("S -> aSb | λ", &nest),
        ] {
            let grammar = grammar(text);
            let tree = grammar.parse(&(**word).into(), &kit).unwrap().unwrap().tree().unwrap();
            assert!(tree.nodes().any(|(depth, ..)| depth >= count / 2), "{text}");
            assert!(
                tree.to_string().len() < 1000 * count
                    && tree.derivation().to_string().ends_with(" steps\n")
            );
            assert!(tree.pump().is_some() && tree.render(Format::Dot).is_ok());
            assert!(matches!(tree.render(Format::Svg), Err(Error::Unwritable(_))));
        }
        let text =
            "start: p\naccept: empty stack\np, a, λ -> p, X\np, b, X -> q, λ\nq, b, X -> q, λ";
        let Language::Pushdown(pda) = language(text) else { panic!() };
        assert!(
            pda.run(&(*nest).into(), &kit)
                .unwrap()
                .unwrap()
                .to_string()
                .ends_with("of 30000 steps\n")
        );
    };
    std::thread::Builder::new().stack_size(256 << 10).spawn(work).unwrap().join().unwrap();
}

#[test]
fn a_long_chain_of_rules_is_no_trouble() {
    let (grammar, kit) = (grammar(&chain(5_000, "#", "a S0 b | c")), &mut Toolkit::new());
    assert!(derives(&grammar, "aacbb") && !grammar.info().finite);
    assert_eq!(grammar.chomsky(kit).unwrap().production_count(), 7);
    assert_eq!(grammar.words(2, kit).unwrap(), ["c".into(), "acb".into()]);
}

#[test]
fn many_nullable_variables_leave_the_normal_form_quadratic() {
    let body = String::from_iter((0..60).map(|index| format!(" A{index}")));
    let rules = String::from_iter((0..60).map(|index| format!("A{index} -> a | λ\n")));
    let (grammar, kit) = (grammar(&format!("S ->{body}\n{rules}")), &mut Toolkit::new());
    assert!(grammar.remove_lambda(kit).unwrap().production_count() < 5 * 60);
    let normal = grammar.chomsky(kit).unwrap();
    assert!(normal.production_count() < 60 * 60);
    assert_eq!([0, 60, 61].map(|count| derives(&normal, &"a".repeat(count))), [true, true, false]);
}

#[test]
fn a_tree_of_exponential_size_is_refused_after_the_verdict() {
    let grammar = grammar(&chain(80, "# #", "λ"));
    let parse = grammar.parse(&"".into(), &Toolkit::new()).unwrap().unwrap();
    assert_eq!(parse.tree().err(), Some(Error::TreeSize(1_000_000)));
}

#[test]
fn a_shortest_word_of_exponential_length_is_not_written() {
    let info = grammar(&chain(80, "# #", "a")).info();
    assert!(info.finite && !info.empty && info.shortest_word.is_none());
}

#[test]
#[ignore = "slow"]
fn a_search_that_meets_the_limit_says_how_far_it_got() {
    let grammar = grammar("S -> aPS | bPS | λ\nP -> QQQQQQQQQ\nQ -> ccccccccccc");
    let search = grammar.ambiguity(5_000, &Toolkit::new()).unwrap();
    assert!(search.found.is_none() && (1_000..2_000).contains(&search.length));
    assert_eq!(search.stopped_by, Some(Error::Work(25_000_000)));
}

#[test]
fn a_search_through_a_finite_language_ends_at_once() {
    let search = grammar("S -> ab | c")
        .compare(&grammar("S -> c | aB\nB -> b"), usize::MAX, &Toolkit::new())
        .unwrap();
    assert!(search.found.is_none() && search.stopped_by.is_none());
}

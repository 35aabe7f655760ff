//! The working and the pictures say what a textbook's would.

use automata_engine::Format;
use automata_engine::toolkit::Toolkit;

use super::grammar;
use crate::pictures::Picture;

/// The working of `operation`, with single spaces.
fn working<T>(operation: impl FnOnce(&mut Toolkit) -> T) -> String {
    let mut kit = Toolkit::new().with_steps();
    operation(&mut kit);
    Vec::from_iter(kit.take_steps().split(' ').filter(|word| !word.is_empty())).join(" ")
}

#[track_caller]
fn assert_has_in_order(page: &str, parts: &[&str]) {
    parts.iter().fold(page, |rest, part| {
        rest.split_once(part).unwrap_or_else(|| panic!("no {part} in\n{page}")).1
    });
}

#[test]
fn cleaning_gives_a_reason_for_each_variable() {
    let page = working(|kit| grammar("S -> AB | aC\nA -> b\nC -> c").clean(kit));
    let parts = [
        "| C | C -> c |",
        "| S | S -> a C |",
        "leaves out {B}",
        "| C | S -> a C |",
        "leaves out {A}",
        "S -> a C\nC -> c\n",
    ];
    assert_has_in_order(&page, &parts);
}

#[test]
fn the_normal_form_goes_through_the_four_steps() {
    let page = working(|kit| grammar("S -> AbA | A\nA -> aS | λ").chomsky(kit));
    let parts = [
        "## A new start",
        "S0 -> S\n",
        "| A | A -> λ |\n| S | S -> A |\n| S0 | S0 -> S |",
        "| S -> A b A | A b A, b A, A b, b |",
        "| S0 | {S, A} |",
        "T_b -> b",
        "## Bodies of two",
    ];
    assert_has_in_order(&page, &parts);
}

#[test]
fn the_cyk_table_has_each_variable_that_derives_each_part() {
    let normal = grammar("S -> AB | SS\nA -> a\nB -> b | SB");
    let page = working(|kit| normal.cyk(&"abab".into(), kit));
    let parts = [
        "| 1 | {A} | {B} | {A} | {B} |",
        "| 2 | {S} | ∅ | {S} | |",
        "| 3 | ∅ | ∅ | | |",
        "| 4 | {S} |",
        "the word is in",
    ];
    assert_has_in_order(&page, &parts);
}

#[test]
fn an_automaton_is_drawn_with_each_move_on_its_edge() {
    let pda = grammar("S -> aSb | λ").to_pda(&mut Toolkit::new()).unwrap();
    let picture = Picture::parse(&pda.render(Format::Svg).unwrap());
    let [first, second, state] =
        ["λ, S → a S b", "a, a → λ", "loop"].map(|text| picture.place_of(text));
    assert!(first[0] == state[0] && first[1] < second[1] && second[1] < state[1]);
    assert!(pda.render(Format::Dot).unwrap().contains(r#"s0 -> s1 [label="λ, λ → S $"]"#));
}

#[test]
fn the_leaves_of_a_drawn_tree_spell_the_word() {
    let grammar = grammar("E -> E + T | T\nT -> ( E ) | id | n");
    let tree =
        grammar.parse(&"id+(n+id)".into(), &Toolkit::new()).unwrap().unwrap().tree().unwrap();
    let mut leaves = Picture::parse(&tree.render(Format::Svg).unwrap()).texts;
    leaves.retain(|(text, _)| !["E", "T"].contains(&&**text));
    leaves.sort_by(|a, b| a.1[0].total_cmp(&b.1[0]));
    assert_eq!(
        Vec::from_iter(leaves.into_iter().map(|leaf| leaf.0)),
        ["id", "+", "(", "n", "+", "id", ")"]
    );
}

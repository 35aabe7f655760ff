//! The operations that answer a question, in words.

use automata_engine::toolkit::{Info, Pumping, Witness, Word};
use automata_engine::{ClassLabels, Nfa};

use crate::status::Outcome;
use crate::toolkit::{self, print_facts, unequal, yes_no};

fn answer(yes: bool, line: &str) -> Outcome {
    toolkit::answer(yes, format_args!("{line}\n"))
}

pub(super) fn equality(witness: Option<Witness>) -> Outcome {
    witness.map_or_else(|| answer(true, "equal"), |witness| unequal(&witness))
}

pub(super) fn inclusion(witness: Option<Word>) -> Outcome {
    let Some(word) = witness else { return answer(true, "subset") };
    answer(false, &format!("not a subset: {word} is in the first language and not in the second"))
}

pub(super) fn pumping(pumping: &Pumping) -> Outcome {
    let length = pumping.pumping_length;
    match &pumping.split {
        Some(split) => {
            let (x, y, z) = (&split.x, &split.y, &split.z);
            answer(true, &format!("x = {x}\ny = {y}\nz = {z}\npumping length: {length}"))
        }
        None if pumping.accepted => answer(
            false,
            &format!("no split pumps: the word is shorter than the pumping length, {length}"),
        ),
        None => answer(false, "no split pumps: the word is not in the language"),
    }
}

pub(super) fn info(nfa: &Nfa, info: &Info) -> Outcome {
    let labels = ClassLabels::new(nfa.alphabet(), &[]).labels;
    let words = match info.word_count {
        Some(count) => count.to_string(),
        None if info.finite => "more than 10^38".to_owned(),
        None => "infinitely many".to_owned(),
    };
    let facts = [
        ("states", nfa.state_count().to_string()),
        ("alphabet", if labels.is_empty() { "∅".to_owned() } else { labels.join(" ") }),
        ("empty", yes_no(info.empty)),
        ("finite", yes_no(info.finite)),
        ("deterministic", yes_no(info.deterministic)),
        ("complete", yes_no(info.complete)),
        ("minimal", yes_no(info.minimal)),
        ("states of the minimal DFA", info.minimal_states.to_string()),
        ("words", words),
    ];
    let shortest = info.shortest_word.as_ref().map(|word| ("shortest word", word.to_string()));
    print_facts(facts.into_iter().chain(shortest))
}

//! The operations that answer a question, in words.

use automata_engine::toolkit::context_free::{Ambiguity, Grammar, Search};
use automata_engine::toolkit::{Toolkit, Word};
use automata_engine::{Alphabet, ClassLabels};

use super::args::Reach;
use crate::status::{Failure, Outcome};
use crate::toolkit::{answer, print_facts, unequal, yes_no};

const USUAL_REACH: usize = 20;

/// The length up to which nothing was found. A length that was asked for must have been reached.
fn searched<T>(search: Search<T>, reach: &Reach) -> Result<String, Failure> {
    let length = search.length;
    match (search.stopped_by, reach.max_length) {
        (Some(limit), Some(_)) => Err(Failure::from(limit)
            .after(format!("nothing was found up to length {length}, and beyond that"))),
        (Some(_), None) => Ok(format!("up to length {length}, where the search met its limit")),
        (None, _) => Ok(format!("up to length {length}")),
    }
}

pub(super) fn ambiguity(grammar: &Grammar, reach: &Reach, kit: &Toolkit) -> Outcome {
    let search = grammar.ambiguity(reach.max_length.unwrap_or(USUAL_REACH), kit)?;
    if let Some(Ambiguity { word, trees: [first, second], .. }) = &search.found {
        return answer(
            true,
            format_args!("ambiguous: {word} has two parse trees\n\n{first}\n{second}"),
        );
    }
    let reach = searched(search, reach)?;
    answer(
        false,
        format_args!(
            "no word has two parse trees {reach}; that proves nothing about longer words\n"
        ),
    )
}

pub(super) fn difference(
    first: &Grammar,
    second: &Grammar,
    reach: &Reach,
    kit: &Toolkit,
) -> Outcome {
    let search = first.compare(second, reach.max_length.unwrap_or(USUAL_REACH), kit)?;
    if let Some(witness) = &search.found {
        return unequal(witness);
    }
    let reach = searched(search, reach)?;
    answer(true, format_args!("no difference {reach}; that proves nothing about longer words\n"))
}

pub(super) fn pumping(grammar: &Grammar, word: &Word, kit: &Toolkit) -> Outcome {
    let Ok(parse) = grammar.parse(word, kit)? else {
        return answer(false, "no split pumps: the word is not in the language\n");
    };
    let Some(split) = parse.tree()?.pump() else {
        let cause = if grammar.info().finite {
            "the language is finite"
        } else {
            "no variable repeats in the word's tree, so try a longer word"
        };
        return answer(false, format_args!("no split was found: {cause}\n"));
    };
    let [u, v, x, y, z] = &split.parts;
    let variable = &split.variable;
    answer(
        true,
        format_args!(
            "u = {u}\nv = {v}\nx = {x}\ny = {y}\nz = {z}\nrepeated variable: {}\n",
            name(variable)
        ),
    )
}

/// A name that would not stand apart in a list goes in angle brackets.
fn name(variable: &str) -> String {
    let is_word = variable.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
    if is_word { variable.to_owned() } else { format!("<{}>", variable.escape_debug()) }
}

pub(super) fn info(grammar: &Grammar) -> Outcome {
    let info = grammar.info();
    let list =
        |items: Vec<String>| if items.is_empty() { "∅".to_owned() } else { items.join(" ") };
    let names =
        |variables: &[String]| list(variables.iter().map(|variable| name(variable)).collect());
    let alphabet = Alphabet::partition(&Vec::from_iter(grammar.terminals()), grammar.encoding()).0;
    let facts = [
        ("start", name(grammar.start())),
        ("variables", grammar.variables().len().to_string()),
        ("productions", grammar.production_count().to_string()),
        ("alphabet", list(ClassLabels::new(&alphabet, &[]).labels)),
        ("empty", yes_no(info.empty)),
        ("finite", yes_no(info.finite)),
        ("nullable", names(&info.nullable)),
        ("useless", names(&[&info.non_generating[..], &info.unreachable].concat())),
        ("non-generating", names(&info.non_generating)),
        ("unreachable", names(&info.unreachable)),
    ];
    let shortest =
        info.shortest_word.map_or("too long to show".to_owned(), |word| word.to_string());
    print_facts(facts.into_iter().chain((!info.empty).then_some(("shortest word", shortest))))
}

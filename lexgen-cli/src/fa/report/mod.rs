//! `lexgen fa report`: a page that steps a word through an automaton.

use std::path::Path;

use automata_engine::toolkit::Toolkit;
use automata_engine::{Encoding, Nfa, Table};
use lexgen_codegen::files::{CELL_LIMIT, is_same_file, write_whole};
use serde_json::{Value, json};

use super::args::Report;
use crate::page::{self, Automaton, Shapes};
use crate::status::{Answer, Failure, Outcome};
use crate::{input, output};

/// The page starts with the last of this many words, which has more to show than the shortest.
const SAMPLED_WORDS: usize = 6;

pub(super) fn write(args: &Report, nfa: &Nfa, kit: &Toolkit) -> Outcome {
    let nfa = kit.without_anchors(nfa)?;
    if nfa.state_count().saturating_mul(nfa.alphabet().classes().len()) > CELL_LIMIT {
        return Err(Failure::new(format!("the table would have more than {CELL_LIMIT} cells")));
    }
    let (table, mut shapes) = (Table::from(&*nfa), Shapes::default());
    let mut automaton = Automaton::of_nfa(&nfa, &table, &[]).drawn(&[], &[], &mut shapes);
    for text in automaton["acceptTexts"].as_array_mut().into_iter().flatten() {
        if *text == "rule 0" {
            *text = Value::from("the word");
        }
    }
    let operand = Path::new(&args.input.operand);
    let data = json!({
        "name": input::name(operand),
        "bytes": nfa.alphabet().encoding() == Encoding::Bytes,
        "isDeterministic": nfa.to_dfa().is_some(),
        "word": args.word.clone().unwrap_or_else(|| sample(&nfa, kit)),
        "automaton": automaton,
    });
    let page = page::assemble(include_str!("panels.html"), &[include_str!("app.js")], data, shapes);
    if input::is_stdin(&args.output) {
        output::print(page)?;
    } else if is_same_file(operand, &args.output) {
        let name = args.output.display();
        return Err(Failure::new(format!("the output {name} would overwrite an input")));
    } else {
        write_whole(&args.output, &page).map_err(Failure::new)?;
    }
    Ok(Answer::Yes)
}

/// A word of the language that can be typed, or else λ.
fn sample(nfa: &Nfa, kit: &Toolkit) -> String {
    let highest = if nfa.alphabet().encoding() == Encoding::Bytes { '~' } else { char::MAX };
    let typed = |&symbol: &u32| char::from_u32(symbol).filter(|c| !c.is_control() && *c <= highest);
    let words = kit.words(nfa, SAMPLED_WORDS).unwrap_or_default();
    words
        .iter()
        .rev()
        .find_map(|word| word.symbols().iter().map(typed).collect())
        .unwrap_or_default()
}

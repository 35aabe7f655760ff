//! A pushdown automaton as JSON and as a JFLAP file.

use std::fmt::{self, Write};

use super::automaton::{Move, Pda};
use crate::drawing::svg::escape;
use crate::export::jflap::{PROLOGUE, places};
use crate::export::json::{array, string, tall_array};
use crate::grammar::files::{jflap_characters, jflap_letters, json_opening, json_terminal};
use crate::support::graph::Graph;
use crate::support::names::{distinct, is_legible};
use crate::support::notation::is_plain_letter;

pub(crate) const EMPTY_STACK: &str = "empty stack";

/// What JFLAP has on the stack at the start.
pub(crate) const JFLAP_BOTTOM: &str = "Z";

/// The text of a note in the files that are written here.
pub(crate) const FINAL_STATE_NOTE: &str = "It accepts by final state.";

pub(crate) fn write_json(out: &mut String, pda: &Pda) -> fmt::Result {
    let names = |all: &[String], indices: &[usize]| array(indices.iter().map(|&i| string(&all[i])));
    let moves = pda.moves.iter().map(|Move { from, reads, pops, to, pushes }| {
        let [from, to] = [from, to].map(|&state| string(&pda.states[state]));
        let [pop, push] = [pops, pushes].map(|symbols| names(&pda.stack_symbols, symbols));
        let read = array(reads.iter().map(|&terminal| json_terminal(&pda.terminals, terminal)));
        format!(r#"{{"from": {from}, "read": {read}, "pop": {pop}, "to": {to}, "push": {push}}}"#)
    });
    let accept =
        pda.finals.as_ref().map_or(string(EMPTY_STACK), |finals| names(&pda.states, finals));
    writeln!(
        out,
        "{}  \"start\": {},",
        json_opening(pda.encoding()),
        string(&pda.states[pda.start])
    )?;
    writeln!(out, "  \"stack\": {},", names(&pda.stack_symbols, &pda.initial_stack))?;
    writeln!(out, "  \"accept\": {accept},\n  \"moves\": {}\n}}", tall_array(moves))
}

pub(crate) fn jflap(pda: &Pda) -> Result<String, String> {
    let pda = as_jflap_runs_it(pda);
    let names = Vec::from_iter(pda.stack_symbols.iter().map(String::as_str));
    let letters = jflap_letters(&names, |c| {
        c.is_ascii_graphic() || (is_plain_letter(c) && c.len_utf16() == 1)
    })
    .ok_or("JFLAP names a stack symbol by one character, and there are too few of those")?;
    let graph = Graph::new(pda.states.len(), pda.moves.iter().map(|step| (step.from, step.to)));
    let places = places(&graph, pda.states.len(), [pda.start]);
    let mut text = format!("{PROLOGUE}\n<structure>\n  <type>pda</type>\n  <automaton>\n");
    for (id, (name, (x, y))) in pda.states.iter().zip(&places).enumerate() {
        let name = escape(&name.replace(|c| !is_legible(c), "_"));
        let initial = if id == pda.start { "<initial/>" } else { "" };
        let accepts = if pda.is_final(id) { "<final/>" } else { "" };
        text += &format!(
            "    <state id=\"{id}\" name=\"{name}\"><x>{x}.0</x><y>{y}.0</y>{initial}{accepts}</state>\n"
        );
    }
    for Move { from, reads, pops, to, pushes } in &pda.moves {
        let [pop, push] =
            [pops, pushes].map(|all| escape(&String::from_iter(all.iter().map(|&s| letters[s]))));
        let mut texts = vec![String::new()];
        for &terminal in reads {
            let characters = jflap_characters(&pda.terminals.sets[terminal], pda.encoding())?;
            texts = characters.iter().map(|c| format!("{}{c}", texts[0])).collect();
        }
        for read in texts.iter().map(|read| escape(read)) {
            text += &format!(
                "    <transition><from>{from}</from><to>{to}</to><read>{read}</read><pop>{pop}</pop>\
                 <push>{push}</push></transition>\n"
            );
        }
    }
    let y = places.iter().map(|place| place.1).max().unwrap_or(0) + 100;
    text += &format!("    <note><text>{FINAL_STATE_NOTE}</text><x>20.0</x><y>{y}.0</y></note>\n");
    Ok(text + "  </automaton>\n</structure>\n")
}

/// The same language from a stack that starts as `Z`, and by final state.
fn as_jflap_runs_it(original: &Pda) -> Pda {
    let mut pda = original.clone();
    let starts_so =
        matches!(pda.initial_stack[..], [only] if pda.stack_symbols[only] == JFLAP_BOTTOM);
    if starts_so && pda.finals.is_some() {
        return pda;
    }
    // No move pops the new bottom, so to the old moves a stack of just that is empty.
    let bottom = pda.stack_symbols.len();
    pda.stack_symbols
        .iter_mut()
        .filter(|name| name.starts_with(JFLAP_BOTTOM))
        .for_each(|name| name.insert(0, 'Y'));
    pda.stack_symbols.push(JFLAP_BOTTOM.to_owned());
    let old_states = 0..pda.states.len();
    if !pda.initial_stack.is_empty() {
        let (from, pushes) = (pda.states.len(), std::mem::take(&mut pda.initial_stack));
        pda.states.push("begin".to_owned());
        pda.moves.insert(0, Move { from, to: pda.start, pushes, ..Move::default() });
        pda.start = from;
    }
    if pda.finals.is_none() {
        let to = pda.states.len();
        pda.states.push("empty".to_owned());
        pda.moves.extend(old_states.map(|from| Move {
            from,
            pops: vec![bottom],
            to,
            ..Move::default()
        }));
        pda.finals = Some(vec![to]);
    }
    pda.states = distinct(pda.states);
    pda
}

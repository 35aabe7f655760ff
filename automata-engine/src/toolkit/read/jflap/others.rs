//! JFLAP's grammars, regexes and pushdown automata.

use std::collections::HashMap;

use roxmltree::Node;

use super::{Ids, Locator, child_text, children, has_child, note_label};
use crate::grammar::productions::{Grammar, Item};
use crate::grammar::terminals::Terminals;
use crate::pushdown::automaton::{Move, Pda};
use crate::pushdown::files::{FINAL_STATE_NOTE, JFLAP_BOTTOM};
use crate::support::names::distinct;
use crate::support::notation::{LAMBDAS, is_one_of};
use crate::toolkit::read::grammar::Written;
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::{Options, parse_textbook};
use crate::{Encoding, Nfa, ReadError, SymbolSet, thompson};

/// The index of `name` among `names`, to which it is added if it is new.
fn intern(name: char, names: &mut Vec<String>, indices: &mut HashMap<char, usize>) -> usize {
    *indices.entry(name).or_insert_with(|| {
        names.push(name.to_string());
        names.len() - 1
    })
}

pub(super) fn grammar(root: Node, at: &Locator, notes: &mut Notes) -> Result<Written, ReadError> {
    let (mut grammar, mut origins) = (Grammar::over(Terminals::default()), Vec::new());
    let (mut indices, mut first_lines) = (HashMap::new(), Vec::new());
    for node in children(root, "production") {
        let [left, right] = ["left", "right"].map(|tag| child_text(node, tag).unwrap_or_default());
        let (line, text) = (at.line(node), format!("{left} -> {right}"));
        let Some(head) = left.trim().parse().ok().filter(|c: &char| c.is_uppercase()) else {
            return Err(ReadError::new(
                line,
                format!(
                    "{} is not regular or context-free: its head is not one capital",
                    shown(&text)
                ),
            ));
        };
        let head = intern(head, &mut grammar.variables, &mut indices);
        if is_one_of(&right, &LAMBDAS) {
            notes.add(
                line,
                format!("`{right}` is read as the empty word, which JFLAP writes as an empty body"),
            );
        } else if right.contains(['|', ' ']) {
            notes.add(line, "`|` and a space are read as terminals, as JFLAP does: write each alternative as a production of its own");
        }
        let body = right.chars().filter(|_| !is_one_of(&right, &LAMBDAS)).map(|c| {
            match c.is_uppercase() {
                true => Item::Variable(intern(c, &mut grammar.variables, &mut indices)),
                false => Item::Terminal(grammar.terminals.index(&SymbolSet::single(c))),
            }
        });
        let body = body.collect();
        grammar.add(head, body);
        first_lines.resize(grammar.variables.len(), line);
        origins.push((line, Some(text)));
    }
    if origins.is_empty() {
        return Err(at.error(root, "the grammar has no production"));
    }
    let by_head = grammar.by_head();
    let undefined = first_lines
        .into_iter()
        .enumerate()
        .filter(|&(variable, _)| by_head.targets(variable).is_empty());
    let undefined = undefined.map(|(variable, line)| (grammar.variables[variable].clone(), line));
    Ok(Written { undefined: undefined.collect(), grammar, origins })
}

/// JFLAP has `+`, `*`, parentheses, and `!` or `λ`. Any other character is a symbol.
pub(super) fn regex(root: Node, at: &Locator, notes: &mut Notes) -> Result<Nfa, ReadError> {
    let node = children(root, "expression").next().unwrap_or(root);
    let text = child_text(root, "expression").unwrap_or_default();
    let mut pattern = String::new();
    for c in text.trim().chars() {
        match c {
            '!' | 'λ' | 'ε' => pattern.push('λ'),
            'ø' | 'Ø' | '∅' => pattern.push('∅'),
            '+' => pattern.push('|'),
            _ if c.is_ascii_alphanumeric() || "*()".contains(c) => pattern.push(c),
            _ => pattern.extend(['\\', c]),
        }
        if "|?[ ".contains(c) {
            notes.add(
                at.line(node),
                format!(
                    "`{c}` is read as a symbol, as JFLAP does: its only operators are `+` and `*`"
                ),
            );
        }
    }
    let regex = parse_textbook(&pattern).map_err(|error| {
        at.error(
            node,
            format!("in the expression {}: {}", shown(&text), error.message.replace('|', "+")),
        )
    })?;
    thompson(&[regex], Encoding::Chars).map_err(|error| at.error(node, error.to_string()))
}

pub(super) fn pushdown(
    parent: Node,
    at: &Locator,
    options: &Options,
    notes: &mut Notes,
) -> Result<Pda, ReadError> {
    let (mut pda, mut ids) = (Pda::over(Terminals::default()), Ids::default());
    let (mut starts, mut finals) = (Vec::new(), Vec::new());
    for node in children(parent, "state") {
        pda.states.push(ids.add(node).map_err(|cause| at.error(node, cause))?);
        starts.extend(has_child(node, "initial").then_some((pda.states.len() - 1, node)));
        finals.extend(has_child(node, "final").then_some(pda.states.len() - 1));
    }
    pda.start = match starts[..] {
        [(start, _)] => start,
        [] => return Err(at.error(parent, "no start state: one state needs `<initial/>`")),
        [(first, _), (second, node), ..] => {
            let [first, second] = [first, second].map(|state| shown(&pda.states[state]));
            return Err(at.error(node, format!("two start states: {first} and {second}")));
        }
    };
    let mut indices = HashMap::new();
    let mut symbols = |text: &str, names: &mut _| {
        Vec::from_iter(text.chars().map(|c| intern(c, names, &mut indices)))
    };
    pda.initial_stack = symbols(JFLAP_BOTTOM, &mut pda.stack_symbols);
    for node in children(parent, "transition") {
        let (from, to) = ids.ends(node).map_err(|cause| at.error(node, cause))?;
        let [read, pop, push] =
            ["read", "pop", "push"].map(|tag| child_text(node, tag).unwrap_or_default());
        [&read, &pop, &push]
            .into_iter()
            .for_each(|label| note_label(label, || at.line(node), notes));
        let [pops, pushes] = [pop, push].map(|text| symbols(&text, &mut pda.stack_symbols));
        pda.moves.push(Move { from, reads: pda.terminals.of_text(&read), pops, to, pushes });
    }
    let says_so = children(parent, "note")
        .any(|note| child_text(note, "text").as_deref() == Some(FINAL_STATE_NOTE));
    if !says_so && !options.by_empty_stack {
        let result =
            if finals.is_empty() { ", and as there is none the language is empty" } else { "" };
        notes.add(at.line(parent), format!(
            "a JFLAP file does not say how it accepts, so it is read as accepting by final state{result}: for the other way, pass --empty-stack"
        ));
    }
    (pda.states, pda.finals) = (distinct(pda.states), Some(finals));
    Ok(pda)
}

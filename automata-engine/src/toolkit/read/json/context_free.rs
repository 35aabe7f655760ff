//! Grammars and pushdown automata as JSON.

use std::collections::HashMap;

use serde_json::Value;

use super::{Document, read_ranges, typed};
use crate::ReadError;
use crate::grammar::productions::{Grammar, Item};
use crate::grammar::terminals::Terminals;
use crate::pushdown::automaton::{Move, Pda};
use crate::pushdown::files::EMPTY_STACK;
use crate::toolkit::read::Options;
use crate::toolkit::read::grammar::{TokenNames, Written};

/// Names, numbered in the order in which they come.
#[derive(Default)]
struct Numbering {
    names: Vec<String>,
    indices: HashMap<String, usize>,
}

impl Numbering {
    fn index(&mut self, name: &str) -> usize {
        *self.indices.entry(name.to_owned()).or_insert_with(|| {
            self.names.push(name.to_owned());
            self.names.len() - 1
        })
    }

    fn list(&mut self, names: &Value, key: &str) -> Result<Vec<usize>, String> {
        let all = names
            .as_array()
            .and_then(|all| all.iter().map(|name| Some(self.index(name.as_str()?))).collect());
        all.ok_or_else(|| format!("expected \"{key}\" with an array of strings"))
    }

    fn start(&mut self, document: &Document) -> Result<usize, ReadError> {
        document.parse(document.member("start")?, |name| {
            Ok(self.index(name.as_str().ok_or("\"start\" must be a string")?))
        })
    }
}

/// `{"terminal": "ab"}` is two terminals, and `{"ranges": [[48, 57]]}` one of a class.
fn read_terminals(
    item: &Value,
    terminals: &mut Terminals,
    tokens: Option<&TokenNames>,
) -> Result<Vec<usize>, String> {
    if item.get("ranges").is_some() {
        let class = Some(read_ranges(item, terminals.encoding)?).filter(|class| !class.is_empty());
        return Ok(vec![terminals.index(&class.ok_or("\"ranges\" has no symbol")?)]);
    }
    let text = typed(item, "terminal", "a string", Value::as_str)?;
    match tokens {
        Some(tokens) => Ok(vec![terminals.index(&tokens.find(text)?)]),
        None => Ok(terminals.of_text(text)),
    }
}

pub(super) fn grammar(document: &Document, options: &Options) -> Result<Written, ReadError> {
    let mut grammar = Grammar::over(Terminals::new(document.encoding_or_chars()?));
    grammar.terminals.tokens = options.tokens.clone();
    let tokens = (!options.tokens.is_empty()).then(|| TokenNames::new(&options.tokens));
    let (mut variables, mut origins) = (Numbering::default(), Vec::new());
    grammar.start = variables.start(document)?;
    for raw in document.array("productions")? {
        document.parse(raw, |production| {
            let (head, mut body) = (
                variables.index(typed(production, "head", "a string", Value::as_str)?),
                Vec::new(),
            );
            for item in typed(production, "body", "an array", Value::as_array)? {
                match item.get("variable") {
                    Some(_) => body.push(Item::Variable(variables.index(typed(
                        item,
                        "variable",
                        "a string",
                        Value::as_str,
                    )?))),
                    None => body.extend(
                        read_terminals(item, &mut grammar.terminals, tokens.as_ref())?
                            .into_iter()
                            .map(Item::Terminal),
                    ),
                }
            }
            grammar.add(head, body);
            Ok(())
        })?;
        origins.push((document.line(raw), None));
    }
    grammar.variables = variables.names;
    Ok(Written { grammar, origins, undefined: Vec::new() })
}

pub(super) fn pushdown(document: &Document) -> Result<Pda, ReadError> {
    let mut pda = Pda::over(Terminals::new(document.encoding_or_chars()?));
    let (mut states, mut symbols) = (Numbering::default(), Numbering::default());
    pda.start = states.start(document)?;
    if let Ok(stack) = document.member("stack") {
        pda.initial_stack = document.parse(stack, |names| symbols.list(names, "stack"))?;
    }
    for raw in document.array("moves")? {
        document.parse(raw, |step| {
            let mut state =
                |key| typed(step, key, "a string", Value::as_str).map(|name| states.index(name));
            let (from, to, mut reads) = (state("from")?, state("to")?, Vec::new());
            for item in typed(step, "read", "an array", Value::as_array)? {
                reads.extend(read_terminals(item, &mut pda.terminals, None)?);
            }
            let is_plain = |&terminal: &usize| {
                pda.terminals
                    .single(terminal)
                    .is_some_and(|symbol| symbol < 0x80 || pda.encoding() == crate::Encoding::Chars)
            };
            if reads.len() > 1 && !reads.iter().all(is_plain) {
                return Err("a move that reads a class must read nothing else".to_owned());
            }
            let (pops, pushes) =
                (symbols.list(&step["pop"], "pop")?, symbols.list(&step["push"], "push")?);
            pda.moves.push(Move { from, reads, pops, to, pushes });
            Ok(())
        })?;
    }
    pda.finals = document.parse(document.member("accept")?, |accept| match accept.as_str() {
        Some(EMPTY_STACK) => Ok(None),
        _ => states
            .list(accept, "accept")
            .map(Some)
            .map_err(|cause| format!("{cause}, or \"{EMPTY_STACK}\"")),
    })?;
    if let Some(finals) = &mut pda.finals {
        finals.sort_unstable();
        finals.dedup();
    }
    (pda.states, pda.stack_symbols) = (states.names, symbols.names);
    Ok(pda)
}

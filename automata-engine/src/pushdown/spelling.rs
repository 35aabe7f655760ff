//! A pushdown automaton as text that reads back as the same automaton, and as a diagram.

use std::collections::{BTreeMap, HashMap, HashSet};
use std::fmt;

use super::automaton::{Move, Pda};
use crate::Encoding;
use crate::drawing::{Arrow, Diagram, State};
use crate::support::names::{is_visible, quoted};
use crate::support::notation::{is_lambda_word, is_plain_letter};
use crate::table::grid::BYTES_NOTE;

/// The marks that can stand bare as a symbol.
const PLAIN_MARKS: &str = "$#+-*()!?%@^~⊥×÷";

/// How the parts of one automaton are written.
pub(crate) struct Spelling<'p> {
    pda: &'p Pda,
    pub(crate) states: Vec<String>,
    stack_symbols: Vec<String>,
}

fn is_plain_symbol(text: &str) -> bool {
    text.parse().is_ok_and(|c| (is_plain_letter(c) && is_visible(c)) || PLAIN_MARKS.contains(c))
}

impl<'p> Spelling<'p> {
    pub(crate) fn of(pda: &'p Pda) -> Self {
        let is_word = |name: &str, marks: &str| {
            name.starts_with(|c: char| c.is_ascii_alphanumeric())
                && name.chars().all(|c| c.is_ascii_alphanumeric() || marks.contains(c))
                && !is_lambda_word(name)
        };
        let state = |name: &String| {
            let is_keyword = ["none", "and", "is", "are", "empty"]
                .iter()
                .any(|word| name.eq_ignore_ascii_case(word));
            if is_word(name, "'") && !is_keyword { name.clone() } else { quoted(name) }
        };
        // A reader knows a longer name from its being popped, unless it spells other symbols.
        let popped = pda.moves.iter().filter(|step| step.pops.len() == 1).map(|step| step.pops[0]);
        let popped = HashSet::<usize>::from_iter(popped);
        let singles = HashSet::<char>::from_iter(
            pda.stack_symbols.iter().filter_map(|s| s.parse::<char>().ok()),
        );
        // It also takes `S_1` for `S1`.
        let mut alike = HashMap::<_, usize>::new();
        pda.stack_symbols
            .iter()
            .for_each(|name| *alike.entry(name.replace('_', "")).or_default() += 1);
        let symbol = |(index, name): (usize, &String)| {
            let is_known = popped.contains(&index) && !name.chars().all(|c| singles.contains(&c));
            let is_bare = is_plain_symbol(name)
                || (is_known && is_word(name, "_'") && alike[&name.replace('_', "")] == 1);
            if is_bare { name.clone() } else { quoted(name) }
        };
        Self {
            pda,
            states: pda.states.iter().map(state).collect(),
            stack_symbols: pda.stack_symbols.iter().enumerate().map(symbol).collect(),
        }
    }

    /// From the top down.
    pub(crate) fn stack<'a>(&self, symbols: impl IntoIterator<Item = &'a usize>) -> String {
        let names = Vec::from_iter(symbols.into_iter().map(|&symbol| &*self.stack_symbols[symbol]));
        if names.is_empty() { "λ".to_owned() } else { names.join(" ") }
    }

    /// The same for a file, where a bare `#` amid a line could start a comment.
    fn stored_stack(&self, symbols: &[usize], ends_line: bool) -> String {
        let name = |(at, &symbol): (usize, &usize)| {
            let is_amid = at > 0 && !(ends_line && at + 1 == symbols.len());
            match &*self.stack_symbols[symbol] {
                "#" if is_amid => "\"#\"",
                name => name,
            }
        };
        let names = Vec::from_iter(symbols.iter().enumerate().map(name));
        if names.is_empty() { "λ".to_owned() } else { names.join(" ") }
    }

    fn reads(&self, step: &Move) -> String {
        let terminals = &self.pda.terminals;
        let is_text = |c: &char| c.is_ascii() || terminals.encoding == Encoding::Chars;
        let text = step
            .reads
            .iter()
            .map(|&t| terminals.single(t).and_then(char::from_u32).filter(is_text));
        match text.collect::<Option<String>>() {
            Some(text) if text.is_empty() => "λ".to_owned(),
            Some(text) if is_plain_symbol(&text) => text,
            Some(text) => quoted(&text),
            None => terminals.sets[step.reads[0]].to_class_syntax(terminals.encoding),
        }
    }

    pub(crate) fn line(&self, step: &Move) -> String {
        let (from, to, reads) = (&self.states[step.from], &self.states[step.to], self.reads(step));
        let pops = self.stored_stack(&step.pops, false);
        format!("{from}, {reads}, {pops} -> {to}, {}", self.stored_stack(&step.pushes, true))
    }

    pub(crate) fn diagram(&self) -> Diagram {
        let mut labels: BTreeMap<_, Vec<_>> = BTreeMap::new();
        for step in &self.pda.moves {
            let (pops, pushes) = (self.stack(&step.pops), self.stack(&step.pushes));
            let label = format!("{}, {pops} → {pushes}", self.reads(step));
            labels.entry((step.from, step.to)).or_default().push(label);
        }
        let states = self.pda.states.iter().enumerate().map(|(index, name)| State {
            lines: vec![name.clone()],
            is_start: index == self.pda.start,
            is_accepting: self.pda.is_final(index),
        });
        let stack = &self.pda.initial_stack;
        let stack =
            (!stack.is_empty()).then(|| format!("the stack starts as {}", self.stack(stack)));
        let way = self.pda.finals.is_none().then(|| "it accepts by empty stack".to_owned());
        Diagram {
            states: states.collect(),
            arrows: labels
                .into_iter()
                .map(|((from, to), lines)| Arrow { from, to, lines })
                .collect(),
            legend: stack.into_iter().chain(way).collect(),
        }
    }
}

impl fmt::Display for Pda {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let spelling = Spelling::of(self);
        if self.encoding() == Encoding::Bytes {
            writeln!(f, "# {BYTES_NOTE}")?;
        }
        writeln!(f, "start: {}", spelling.states[self.start])?;
        // With no move to show it, this line tells the automaton from a finite one.
        if !self.initial_stack.is_empty() || self.moves.is_empty() {
            writeln!(f, "stack: {}", spelling.stored_stack(&self.initial_stack, true))?;
        }
        let accept = match self.finals.as_deref() {
            None => "empty stack".to_owned(),
            Some([]) => "∅".to_owned(),
            Some(finals) => Vec::from_iter(finals.iter().map(|&s| &*spelling.states[s])).join(", "),
        };
        writeln!(f, "accept: {accept}")?;
        self.moves.iter().try_for_each(|step| writeln!(f, "{}", spelling.line(step)))
    }
}

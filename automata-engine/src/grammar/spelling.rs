//! A grammar as text that reads back as the same grammar.

use std::collections::HashSet;
use std::fmt;

use super::productions::{Grammar, Item, Production};
use super::terminals::Terminals;
use crate::alphabet::label::visible;
use crate::support::names::{distinct, is_visible};
use crate::support::notation::{is_lambda_word, is_plain_letter, joins_variables};
use crate::table::grid::BYTES_NOTE;
use crate::{Encoding, SymbolSet};

/// How each symbol of one grammar is written.
pub(crate) struct Spelling<'g> {
    grammar: &'g Grammar,
    pub(crate) variables: Vec<String>,
    pub(crate) terminals: Vec<String>,
}

impl<'g> Spelling<'g> {
    pub(crate) fn of(grammar: &'g Grammar) -> Self {
        let variables = variables(&grammar.variables);
        let taken = HashSet::from_iter(variables.iter().map(String::as_str));
        let terminals =
            grammar.terminals.sets.iter().map(|set| terminal(set, &grammar.terminals, &taken));
        Self { grammar, terminals: terminals.collect(), variables }
    }

    /// One item, or a word of terminals.
    pub(crate) fn piece(&self, piece: &[Item]) -> String {
        match *piece {
            [Item::Variable(variable)] => self.variables[variable].clone(),
            [Item::Terminal(terminal)] => self.terminals[terminal].clone(),
            _ => {
                let symbols = piece.iter().filter_map(|item| match *item {
                    Item::Terminal(terminal) => self.grammar.terminals.single(terminal),
                    Item::Variable(_) => None,
                });
                format!("\"{}\"", String::from_iter(symbols.filter_map(char::from_u32)))
            }
        }
    }

    pub(crate) fn body(&self, body: &[Item]) -> String {
        let pieces = self.grammar.terminals.pieces(body).map(|piece| self.piece(piece));
        if body.is_empty() { "λ".to_owned() } else { Vec::from_iter(pieces).join(" ") }
    }

    pub(crate) fn production(&self, Production { head, body }: &Production) -> String {
        format!("{} -> {}", self.variables[*head], self.body(body))
    }

    /// `{A, B}`, or `∅`.
    pub(crate) fn set(&self, variables: impl IntoIterator<Item = usize>) -> String {
        let names =
            Vec::from_iter(variables.into_iter().map(|variable| &*self.variables[variable]));
        if names.is_empty() { "∅".to_owned() } else { format!("{{{}}}", names.join(", ")) }
    }

    /// One for each variable, with the start first.
    pub(crate) fn lines(&self) -> impl Iterator<Item = String> {
        let by_head = self.grammar.by_head();
        self.grammar.in_order().map(move |head| {
            let bodies =
                by_head.targets(head).iter().map(|&p| self.body(&self.grammar.productions[p].body));
            let bodies = Vec::from_iter(bodies).join(" | ");
            format!("{} -> {}", self.variables[head], if bodies.is_empty() { "∅" } else { &bodies })
        })
    }
}

impl fmt::Display for Grammar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.encoding() == Encoding::Bytes {
            writeln!(f, "# {BYTES_NOTE}")?;
        }
        Spelling::of(self).lines().try_for_each(|line| writeln!(f, "{line}"))
    }
}

/// Each name: bare if it is a word, and otherwise in angle brackets.
fn variables(names: &[String]) -> Vec<String> {
    let is_tame = |c: char| match c {
        ' ' | '∅' => true,
        _ if c.is_ascii() => is_visible(c) && !"<>|=\\&$*\"`".contains(c),
        _ => c == 'λ' || (is_visible(c) && is_plain_letter(c)),
    };
    let tamed = names.iter().map(|name| match name.trim() {
        "" => "_".to_owned(),
        name => name.chars().map(|c| if is_tame(c) { c } else { '_' }).collect(),
    });
    let names = distinct(tamed.collect());
    let all: HashSet<_> = names.iter().map(String::as_str).collect();
    let written = |name: &String| {
        let is_word = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| is_plain_letter(c) || "_'".contains(c));
        let misleads = is_lambda_word(name) || joins_variables(name, |part| all.contains(part));
        if is_word && !misleads { name.clone() } else { format!("<{name}>") }
    };
    names.iter().map(written).collect()
}

fn terminal(set: &SymbolSet, terminals: &Terminals, variables: &HashSet<&str>) -> String {
    let single = set.first().filter(|_| set.len() == 1);
    if let Some(token) = single.and_then(|symbol| terminals.tokens.shown(symbol)) {
        return token;
    }
    match single
        .and_then(|symbol| visible(symbol, terminals.encoding).or((symbol == 32).then_some(' ')))
    {
        None | Some('\'' | '\\') => class(set, terminals.encoding),
        Some(c) => {
            let is_plain =
                (is_plain_letter(c) && !c.is_uppercase()) || "+-*()=:!?%~{}_×÷".contains(c);
            let text = c.to_string();
            if is_plain && !variables.contains(&*text) { text } else { format!("'{c}'") }
        }
    }
}

/// `[AB]` could be two variables in brackets, but a class with a range in it could not.
fn class(set: &SymbolSet, encoding: Encoding) -> String {
    let mut text = set.to_class_syntax(encoding);
    let letter = text.char_indices().find(|(_, c)| c.is_alphabetic() || !c.is_ascii());
    if let Some((at, c)) = letter.filter(|_| !text.contains(['-', '\\', '^'])) {
        text.insert_str(at, &format!("{c}-"));
    }
    text
}

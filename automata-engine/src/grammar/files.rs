//! A grammar as JSON and as a JFLAP file.

use std::collections::HashSet;
use std::fmt::{self, Write};

use super::productions::{Grammar, Item};
use super::terminals::Terminals;
use crate::drawing::svg::escape;
use crate::export::jflap::{LARGEST_SPELLED_CLASS, PROLOGUE};
use crate::export::json::{VERSION, array, encoding_name, ranges, string, tall_array};
use crate::support::names::is_visible;
use crate::support::notation::{LAMBDAS, is_plain_letter};
use crate::{Encoding, SymbolSet};

/// The members that a JSON file starts with.
pub(crate) fn json_opening(encoding: Encoding) -> String {
    let stated = format!("  \"encoding\": \"{}\",\n", encoding_name(encoding));
    format!(
        "{{\n  \"version\": {VERSION},\n{}",
        if encoding == Encoding::Chars { "" } else { &stated }
    )
}

pub(crate) fn json_terminal(terminals: &Terminals, terminal: usize) -> String {
    let is_text = |c: &char| c.is_ascii() || terminals.encoding == Encoding::Chars;
    match terminals.single(terminal).and_then(char::from_u32).filter(is_text) {
        Some(c) => format!("{{\"terminal\": {}}}", string(&c.to_string())),
        None => format!("{{\"ranges\": {}}}", ranges(&terminals.sets[terminal])),
    }
}

pub(crate) fn write_json(out: &mut String, grammar: &Grammar) -> fmt::Result {
    let productions = grammar.productions.iter().map(|production| {
        let body = array(production.body.iter().map(|item| match *item {
            Item::Variable(name) => {
                format!("{{\"variable\": {}}}", string(&grammar.variables[name]))
            }
            Item::Terminal(terminal) => json_terminal(&grammar.terminals, terminal),
        }));
        format!("{{\"head\": {}, \"body\": {body}}}", string(&grammar.variables[production.head]))
    });
    writeln!(out, "{}  \"start\": {},", json_opening(grammar.encoding()), string(grammar.start()))?;
    writeln!(out, "  \"productions\": {}\n}}", tall_array(productions))
}

/// The characters of a terminal, if JFLAP can be given each of them.
pub(crate) fn jflap_characters(set: &SymbolSet, encoding: Encoding) -> Result<Vec<char>, String> {
    let is_typable = |c: &char| {
        let is_text = c.is_ascii() || encoding == Encoding::Chars;
        is_text && c.len_utf16() == 1 && (*c == ' ' || is_visible(*c))
    };
    let characters = set.symbols().map(|symbol| char::from_u32(symbol).filter(is_typable));
    let characters = (set.len() <= LARGEST_SPELLED_CLASS).then(|| characters.collect()).flatten();
    characters.ok_or_else(|| {
        format!(
            "JFLAP has no way to write `{}`: a class is spelled out, and may have up to \
             {LARGEST_SPELLED_CLASS} visible characters",
            String::from_iter(set.to_class_syntax(encoding).chars().take(40))
        )
    })
}

/// One character for each name: its own or its first if that `fits` and is free, or else another
/// that fits. JFLAP has no longer names.
pub(crate) fn jflap_letters(names: &[&str], fits: impl Fn(char) -> bool) -> Option<Vec<char>> {
    let (mut taken, mut letters) = (HashSet::new(), vec![None; names.len()]);
    for wants_whole_name in [true, false] {
        for (letter, name) in letters.iter_mut().zip(names).filter(|(letter, _)| letter.is_none()) {
            let first =
                name.chars().next().filter(|c| !wants_whole_name || c.len_utf8() == name.len());
            let first = first.map(|c| if fits(c) { c } else { c.to_ascii_uppercase() });
            *letter = first.filter(|&c| fits(c) && taken.insert(c));
        }
    }
    let mut spare =
        ('A'..'\u{D7FF}').filter(|&c| is_plain_letter(c) && fits(c) && !taken.contains(&c));
    letters.into_iter().map(|letter| letter.or_else(|| spare.next())).collect()
}

/// Each class becomes a variable with a production for each of its characters.
pub(crate) fn jflap(grammar: &Grammar) -> Result<String, String> {
    let mut names = Vec::from_iter(grammar.variables());
    let mut spelled = vec![Vec::new(); grammar.terminals.sets.len()];
    let mut class_variables = vec![None; spelled.len()];
    for terminal in grammar.used_terminals() {
        spelled[terminal] =
            jflap_characters(&grammar.terminals.sets[terminal], grammar.encoding())?;
        if let Some(c) = spelled[terminal].iter().find(|c| c.is_uppercase() || LAMBDAS.contains(c))
        {
            return Err(format!("JFLAP would not take `{c}` for a terminal"));
        }
        if spelled[terminal].len() > 1 {
            class_variables[terminal] = Some(names.len());
            names.push("");
        }
    }
    let letters =
        jflap_letters(&names, |c| c.is_uppercase() && is_plain_letter(c) && c.len_utf16() == 1)
            .ok_or("JFLAP names a variable by one capital, and there are too few of those")?;
    let letter = |item: &Item| match *item {
        Item::Variable(variable) => letters[variable],
        Item::Terminal(t) => class_variables[t].map_or(spelled[t][0], |variable| letters[variable]),
    };
    let (by_head, mut text) =
        (grammar.by_head(), format!("{PROLOGUE}\n<structure>\n  <type>grammar</type>\n"));
    let mut add = |head: usize, body: String| {
        let (left, right) = (letters[head], escape(&body));
        text += &format!("  <production><left>{left}</left><right>{right}</right></production>\n");
    };
    for head in grammar.in_order() {
        // JFLAP starts at the head of the first production, and this one derives nothing.
        if by_head.targets(head).is_empty() && head == grammar.start {
            add(head, letters[head].to_string());
        }
        for &production in by_head.targets(head) {
            add(head, grammar.productions[production].body.iter().map(letter).collect());
        }
    }
    for (variable, characters) in class_variables.iter().zip(&spelled) {
        variable.iter().for_each(|&head| characters.iter().for_each(|c| add(head, c.to_string())));
    }
    Ok(text + "</structure>\n")
}

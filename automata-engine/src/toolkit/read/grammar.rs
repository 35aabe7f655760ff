//! Right- and left-linear grammars.

use std::collections::HashMap;

use super::body::{ARROWS, Body, Item, Vocabulary, joins_nonterminals};
use super::lines::Line;
use super::message::shown;
use crate::alphabet::classes::check_overlap;
use crate::table::grid::BYTES_NOTE;
use crate::toolkit::Linearity;
use crate::toolkit::draft::{Draft, Reads, accepts_if};
use crate::{Encoding, Nfa, ReadError};

/// The head of a production, and what follows its arrow.
fn split(line: &str) -> Option<(&str, &str)> {
    let arrows = ARROWS.iter().filter_map(|arrow| Some((line.find(arrow)?, arrow.len())));
    let (at, length) = arrows.min()?;
    Some((line[..at].trim(), line[at + length..].trim()))
}

fn in_angles(head: &str) -> Option<&str> {
    head.strip_prefix('<')?.strip_suffix('>').filter(|name| !name.contains(['<', '>']))
}

/// The lines that are neither comments nor a title. A title starts with a word, and has none of the
/// marks that a mistyped production would have.
fn content<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = Line<'a>> {
    let is_title = |line: &Line| {
        let text = line.text.trim().trim_end_matches(':');
        text.chars().take_while(|c| c.is_alphabetic()).count() > 1
            && !text.contains(['|', '=', '>', '→', '⟶', '⇒', ':', '-', '\t', ',', ';'])
    };
    lines.iter().copied().filter(|line| !line.is_comment()).skip_while(is_title)
}

/// Whether most lines are productions. In a table, an arrow marks just one row.
pub(super) fn is_grammar(lines: &[Line]) -> bool {
    let texts: Vec<_> = content(lines).map(|line| line.text.trim()).collect();
    let is_production = |text: &str| {
        split(text).is_some_and(|(head, _)| {
            in_angles(head).is_some()
                || !(head.is_empty() || head.contains(['|', ',', ';', '\t', '*']))
        })
    };
    let is_row = |text: &str| text.len() > 1 && text.starts_with('|') && text.ends_with('|');
    let productions = texts.iter().filter(|text| is_production(text)).count();
    let others =
        texts.iter().filter(|text| !text.starts_with('|')).count().saturating_sub(productions);
    let has_rows = texts.iter().filter(|text| is_row(text)).count() > 1;
    let led_by_one = texts.first().is_some_and(|first| is_production(first));
    !has_rows && productions + usize::from(led_by_one) > others && productions > 0
}

/// A production with its terminals apart from its nonterminal.
struct Production {
    head: usize,
    terminals: Vec<Reads>,
    nonterminal: Option<usize>,
}

pub(super) fn read(lines: &[Line]) -> Result<Nfa, ReadError> {
    let is_bytes_note = |line: &Line| line.text.trim().strip_prefix("# ") == Some(BYTES_NOTE);
    let mut draft =
        Draft::new(if lines.iter().any(is_bytes_note) { Encoding::Bytes } else { Encoding::Chars });
    let rules = join_lines(lines)?;
    let mut heads = HashMap::new();
    for &(_, head, _) in &rules {
        heads.entry(head).or_insert_with(|| draft.add_state(in_angles(head).unwrap_or(head)));
    }
    let vocabulary = Vocabulary::new(heads, draft.encoding);

    let mut productions = Vec::new();
    // The first production that shows which way the grammar leans.
    let mut leaning: Option<(Linearity, String)> = None;
    for (line, head, text) in rules {
        let is_name = head.chars().all(|c| c.is_alphanumeric() || "_'′".contains(c))
            && !joins_nonterminals(head, |part| vocabulary.heads.contains_key(part));
        if !is_name && in_angles(head).is_none() {
            let production = shown(&format!("{head} -> {text}"));
            return Err(line.error(format!(
                "{production} is not regular: its head is not one nonterminal. If that is a name, put it in `<` and `>`"
            )));
        }
        for Body { text, items } in vocabulary.bodies(text).map_err(|cause| line.error(cause))? {
            let production = || shown(&format!("{head} -> {text}"));
            let refuse =
                |cause: &str| line.error(format!("{} is not regular: {cause}", production()));
            match (linearity(&items).map_err(refuse)?, &leaning) {
                (Some(own), None) => {
                    leaning = Some((own, format!("{} on line {}", production(), line.number)))
                }
                (Some(own), Some((side, other))) if own != *side => {
                    let (this, that) =
                        if own == Linearity::Left { ("left", "right") } else { ("right", "left") };
                    return Err(refuse(&format!(
                        "it is {this}-linear, but {other} is {that}-linear"
                    )));
                }
                _ => {}
            }
            productions.extend(lower(vocabulary.heads[head], &items, &mut draft));
        }
    }
    check_overlap(&Vec::from_iter(&draft.sets))
        .map_err(|limit| lines[0].error(limit.to_string()))?;
    Ok(automaton(draft, &productions, leaning.map_or(Linearity::Right, |(side, _)| side)))
}

/// Each line's head and alternatives. A line that starts with `|`, or follows one that ends with
/// it, has the head of the line before.
fn join_lines<'a>(lines: &[Line<'a>]) -> Result<Vec<(Line<'a>, &'a str, &'a str)>, ReadError> {
    let content: Vec<_> = content(lines).collect();
    let (mut rules, mut continues): (Vec<(Line, &str, &str)>, _) = (Vec::new(), false);
    for (index, &line) in content.iter().enumerate() {
        let text = line.text.trim();
        let (head, text) = match (text.strip_prefix('|').or(continues.then_some(text)), rules.last()) {
            (Some(text), Some(&(_, head, _))) => (head, text),
            _ => split(text).filter(|(head, _)| !head.is_empty()).ok_or_else(|| {
                line.error("expected a production such as `S -> aS | b`; start a title or a comment with `#`")
            })?,
        };
        let next_continues = content.get(index + 1).is_some_and(|next| split(next.text).is_none());
        let open = text.strip_suffix('|').filter(|open| next_continues && !open.ends_with('\\'));
        continues = open.is_some();
        rules.push((line, head, open.unwrap_or(text)));
    }
    Ok(rules)
}

/// Which way a body leans, if it has both terminals and a nonterminal.
fn linearity(items: &[Item]) -> Result<Option<Linearity>, &'static str> {
    let places = (0..items.len()).filter(|&place| matches!(items[place], Item::Nonterminal(_)));
    match Vec::from_iter(places)[..] {
        [] => Ok(None),
        [_] if items.len() == 1 => Ok(None),
        [0] => Ok(Some(Linearity::Left)),
        [place] if place == items.len() - 1 => Ok(Some(Linearity::Right)),
        [_] => Err("its nonterminal has terminals on both sides"),
        _ => Err("it has more than one nonterminal"),
    }
}

fn lower(head: usize, items: &[Item], draft: &mut Draft) -> Option<Production> {
    let mut production = Production { head, terminals: Vec::new(), nonterminal: None };
    for item in items {
        match item {
            Item::Terminal(symbols) => production.terminals.push(draft.set(symbols)),
            Item::Nonterminal(index) => production.nonterminal = Some(*index),
            Item::Nothing => return None,
        }
    }
    Some(production)
}

/// State 0 is the start symbol. Right-linear derivations start there, and left-linear ones end there.
fn automaton(mut draft: Draft, productions: &[Production], linearity: Linearity) -> Nfa {
    let mut end = None;
    if linearity == Linearity::Left {
        draft.starts = [draft.add_state("start"); 6];
        draft.states[0].accepts = accepts_if(true);
    }
    for &Production { head, ref terminals, nonterminal } in productions {
        match (linearity, nonterminal) {
            (Linearity::Left, from) => {
                draft.add_path(from.unwrap_or(draft.starts[0]), terminals, head)
            }
            (Linearity::Right, Some(to)) => draft.add_path(head, terminals, to),
            (Linearity::Right, None) if terminals.is_empty() => {
                draft.states[head].accepts = accepts_if(true)
            }
            (Linearity::Right, None) => {
                let end = *end.get_or_insert_with(|| draft.add_state("end"));
                draft.states[end].accepts = accepts_if(true);
                draft.add_path(head, terminals, end);
            }
        }
    }
    draft.build()
}

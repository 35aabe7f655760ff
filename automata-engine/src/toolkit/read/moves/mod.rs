//! An automaton as a list of moves, such as `δ(p, a) = q` or `p, a, X -> q, Y`.

mod finite;
mod pushdown;
mod stack;
mod states;
mod syntax;

use std::collections::HashSet;

use super::Source;
use super::notes::Notes;
use super::table::is_corner;
use super::text::facts::{Facts, Topic};
use super::text::glyphs::{arrows, before_comment};
use super::text::headings::is_filler;
use super::text::legend::stated_encoding;
use super::text::lines::{Line, SAMPLE, sample};
use crate::ReadError;
use syntax::{Written, moves, three_cells, triple};

const LONGEST_STATEMENT: usize = 10_000;

/// Whether the line is a heading such as `From, Input, To`.
fn is_heading(line: &Line) -> bool {
    let names_column = |word: &str| {
        is_filler(word)
            || ["to", "target", "source", "destination"].contains(&&*word.to_lowercase())
    };
    let is_title = |cell: &str| is_corner(cell) || cell.split(' ').all(names_column);
    three_cells(line.text)
        .is_some_and(|cells| cells.into_iter().all(is_title) && !is_corner(cells[1]))
}

fn is_frame(line: &Line) -> bool {
    line.text.chars().all(|c| " \t|-=+:{}".contains(c)) || is_heading(line)
}

fn content<'a>(lines: &[Line<'a>]) -> impl Iterator<Item = Line<'a>> {
    lines.iter().copied().filter(|line| !line.is_comment() && !is_frame(line))
}

/// Whether the text lists moves, and if so whether it may have the forms that only a line of accepting
/// states tells from a table or a grammar.
pub(super) fn kind(lines: &[Line]) -> Option<bool> {
    // The statements may come last, and each is short.
    let first = sample(lines);
    let last = lines[first.len()..]
        .iter()
        .rev()
        .take(SAMPLE)
        .filter(|line| line.text.len() < LONGEST_STATEMENT);
    let ends = Vec::from_iter(first.iter().chain(last).copied());
    let (facts, others) = Facts::extract(&ends, |_| true, true);
    let others = Vec::from_iter(content(&others));
    let count =
        |is_loose| others.iter().filter(|line| moves(line.text, is_loose).is_some()).count();
    let has_rows = others.iter().filter(|line| line.text.trim_start().starts_with('|')).count() > 1;
    if count(false) > 0 && 3 * count(false) >= others.len() && !has_rows {
        return Some(facts.has(Topic::Accept));
    }
    if !(facts.has(Topic::Accept) || first.iter().any(is_heading)) || count(true) < others.len() {
        return None;
    }
    // A table of two columns has three cells too, but its middle ones are states.
    let rows = Vec::from_iter(others.iter().filter_map(|line| triple(line.text)));
    let states = HashSet::<&str>::from_iter(rows.iter().flat_map(|step| [step.from, step.targets]));
    let has_heading = rows.first().is_some_and(|first| {
        is_corner(first.from)
            && !rows[1..].iter().any(|step| step.targets == first.from)
            && !facts.all(Topic::Start).any(|fact| fact.text == first.from)
    });
    let is_table = has_heading
        || (rows.len() > 1
            && rows[1..].iter().all(|step| {
                states.contains(step.read) || !step.read.starts_with(char::is_alphanumeric)
            })
            && HashSet::<&str>::from_iter(rows.iter().map(|step| step.from)).len() == rows.len());
    (!is_table && (facts.has(Topic::Start) || !others.is_empty())).then_some(true)
}

pub(super) fn read(lines: &[Line], is_loose: bool, notes: &mut Notes) -> Result<Source, ReadError> {
    let (facts, others) = Facts::extract(lines, |line| moves(line.text, false).is_none(), true);
    let (mut all, mut prose) = (Vec::new(), Vec::new());
    for line in content(&others) {
        match moves(line.text, false).or_else(|| moves(line.text, true).filter(|_| is_loose)) {
            Some(found) => all.extend(found.into_iter().map(|step| (line.number, step))),
            None if is_prose(line.text) => prose.push(line),
            None => {
                return Err(line.error(
                    "expected a move such as `δ(p, a) = q` or `p, a, X -> q, Y`, or a line such as \
                     `start: p`; start a title or a comment with `#`",
                ));
            }
        }
    }
    let is_pushdown = all.first().map_or(facts.has(Topic::Stack), |(_, step)| step.pop.is_some());
    if let Some((line, _)) = all.iter().find(|(_, step)| step.pop.is_some() != is_pushdown) {
        let (first, has) = (all[0].0, if is_pushdown { "has" } else { "lacks" });
        return Err(ReadError::new(
            *line,
            format!(
                "the move on line {first} {has} a stack symbol, and this one differs: write `λ` to pop nothing"
            ),
        ));
    }
    if all.iter().any(|(_, step)| step.pop.is_some_and(|pop| pop.contains('#'))) {
        note_comments(&others, notes);
    }
    let text = Text { moves: all, facts, prose, first_line: lines[0].number };
    let encoding = stated_encoding(lines);
    Ok(match is_pushdown {
        true => Source::Pushdown(pushdown::read(&text, encoding, notes)?, text.first_line),
        false => Source::Finite(finite::read(&text, encoding, notes)?),
    })
}

/// Where `#` is a stack symbol, the words after one may have been meant as symbols too.
fn note_comments(lines: &[Line], notes: &mut Notes) {
    let has_comment = |line: &Line| {
        before_comment(line.text, |_| false)
            .is_some_and(|kept| line.text[kept.len()..].trim_start().starts_with('#'))
    };
    for line in content(lines).filter(has_comment) {
        notes.add(
            line.number,
            "the words after `#` are read as a comment: for a stack symbol, write `\"#\"`",
        );
    }
}

/// Whether `text` has words, and none of the marks that a mistyped move would have.
fn is_prose(text: &str) -> bool {
    let is_word = |word: &str| word.chars().filter(|c| c.is_alphabetic()).count() > 2;
    let has_arrow = arrows(text).next().is_some();
    text.split(|c: char| !c.is_alphabetic()).any(is_word)
        && !has_arrow
        && !text.contains("δ(")
        && !text.contains(") =")
        && !text.contains(")=")
}

/// The lines of one automaton, sorted by what they are.
struct Text<'a> {
    moves: Vec<(usize, Written<'a>)>,
    facts: Facts,
    prose: Vec<Line<'a>>,
    first_line: usize,
}

//! Reading automata and grammars from text.

mod grammar;
mod jflap;
mod json;
mod moves;
mod notes;
mod table;
mod text;
mod textbook;

pub use notes::{Note, Reading};
pub(crate) use notes::{Notes, shown};
pub use textbook::{parse_textbook, read_textbook};

use crate::grammar::terminals::TokenKinds;
use crate::pushdown::automaton::Pda;
use crate::{Nfa, ReadError};
use grammar::linear::USE_CF;
use grammar::{Manner, Written};
use text::facts::Facts;
use text::lines::{Line, content, sample};
use text::{pasted, printed};

const SIZE_LIMIT_MIB: usize = 128;

/// For a table, a grammar or a list of moves, where a line costs far more than its bytes.
const LINE_LIMIT: usize = 1_500_000;

/// For a grammar or a list of moves, which is gone over many times to settle what its marks mean.
const RULES_LIMIT_MIB: usize = 64;

/// Reads a transition table, a list of moves, a regular grammar, lexgen's JSON or a JFLAP file, told apart by
/// content. Of a page of [steps](super::Toolkit::with_steps) it reads the result.
/// [`decode`](crate::decode) makes text of a file's bytes.
///
/// Where a mark could be a symbol or notation, the likelier reading is taken. A program that shows
/// people's files should call [`read_with_notes`], which says so.
///
/// ```
/// use automata_engine::toolkit::read;
///
/// assert_eq!(read("S -> aS | b")?.state_count(), 2);
/// let error = read("| Q | a |\n| >p | q |").unwrap_err();
/// assert_eq!(error.to_string(), "line 2: state `q` has no row");
/// # Ok::<(), automata_engine::ReadError>(())
/// ```
///
/// # Errors
/// If the text is malformed, contradicts itself, or is longer than 128 MiB. A table, a grammar or a
/// list of moves may have 1,500,000 lines; a table 25,000,000 cells; and the others 64 MiB.
pub fn read(text: &str) -> Result<Nfa, ReadError> {
    read_with_notes(text).map(|reading| reading.value)
}

/// Like [`read`], with a [`Note`] for each guess and for each line that was passed over though it
/// seems to be part of the automaton.
///
/// # Errors
/// As for `read`.
pub fn read_with_notes(text: &str) -> Result<Reading<Nfa>, ReadError> {
    let mut notes = Notes::default();
    let nfa = match source(text, &Options::default(), &mut notes)? {
        Source::Finite(nfa) => nfa,
        Source::Grammar(written) => written.into_automaton()?,
        Source::Pushdown(_, line) => {
            return Err(ReadError::new(
                line,
                format!("this is a pushdown automaton, not a finite one: {USE_CF}"),
            ));
        }
    };
    Ok(notes.with(nfa))
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    /// Whether a grammar need not be regular, so that `[S]` is more likely brackets than a class.
    pub(crate) is_context_free: bool,
    pub(crate) by_empty_stack: bool,
    /// The terminals of a grammar, unless there are none and they are characters.
    pub(crate) tokens: TokenKinds,
}

/// What a text holds.
pub(crate) enum Source {
    Finite(Nfa),
    Grammar(Written),
    /// With the line on which it starts.
    Pushdown(Pda, usize),
}

pub(crate) fn source(
    text: &str,
    options: &Options,
    notes: &mut Notes,
) -> Result<Source, ReadError> {
    if text.len() > SIZE_LIMIT_MIB << 20 {
        return Err(ReadError::new(
            1,
            format!("the text is over the limit of {SIZE_LIMIT_MIB} MiB"),
        ));
    }
    let text = content(text);
    let all = text.lines().zip(1..).map(|(text, number)| Line { number, text });
    let lines: Vec<_> =
        all.filter(|line| !line.text.trim().is_empty()).take(LINE_LIMIT + 1).collect();
    let Some(&first) = lines.first() else {
        return Err(ReadError::new(
            1,
            "there is nothing to read: expected a table, a grammar, JSON or JFLAP",
        ));
    };
    if let Some(line) = lines.iter().find(|line| line.text.contains('\0')) {
        return Err(line.error("this is not a text file: it holds a zero byte"));
    }
    let start = text.trim_start();
    if start.starts_with("<?xml") || (start.starts_with('<') && start.contains("<structure")) {
        jflap::read(start, first.number, options, notes)
    } else if is_json(&lines) {
        json::read(&text, options)
    } else if ["digraph", "flowchart", "<svg"].iter().any(|word| start.starts_with(word)) {
        Err(first.error("diagrams are not read back: use the format markdown, json or jflap"))
    } else if let Some(line) = lines.get(LINE_LIMIT) {
        Err(line.error(format!(
            "a table, a grammar or a list of moves may have at most {LINE_LIMIT} lines"
        )))
    } else if !printed::is_printed(&lines) {
        let texts = pasted::plain_texts(&lines, notes);
        let plain = lines.iter().zip(&texts).map(|(line, text)| Line { text, ..*line });
        let plain = Vec::from_iter(plain.filter(|line| !line.text.trim().is_empty()));
        typed(if plain.is_empty() { &lines } else { &plain }, options, notes)
    } else if lines.iter().any(|line| line.text.starts_with('|')) {
        table::read(&lines, true, notes).map(Source::Finite)
    } else {
        check_size_of_rules(&lines)?;
        grammar::read(&lines, &Facts::default(), Manner::Printed, options, notes)
            .map(Source::Grammar)
    }
}

fn typed(lines: &[Line], options: &Options, notes: &mut Notes) -> Result<Source, ReadError> {
    if let Some(is_loose) = moves::kind(lines) {
        check_size_of_rules(lines)?;
        return moves::read(lines, is_loose, notes);
    }
    let (_, first_rules) = Facts::extract(sample(lines), |_| true, false);
    let written = if grammar::is_grammar(&first_rules) {
        check_size_of_rules(lines)?;
        let (facts, rules) = Facts::extract(lines, |_| true, false);
        grammar::read(&rules, &facts, Manner::Typed, options, notes)
    } else if grammar::is_weak_grammar(sample(lines)) && !first_rules.is_empty() {
        check_size_of_rules(lines)?;
        grammar::read(lines, &Facts::default(), Manner::WeakArrows, options, notes)
    } else if let Some(line) = lines.iter().find(|line| line.text.trim() == "%%") {
        return Err(line.error(
            "a yacc file is not read whole: keep its rules, without `%%`, declarations and actions",
        ));
    } else {
        return table::read(lines, false, notes).map(Source::Finite);
    };
    written.map(Source::Grammar)
}

fn check_size_of_rules(lines: &[Line]) -> Result<(), ReadError> {
    let mut size = 0;
    let beyond = lines.iter().find(|line| {
        size += line.text.len();
        size > RULES_LIMIT_MIB << 20
    });
    beyond.map_or(Ok(()), |line| {
        Err(line
            .error(format!("a grammar or a list of moves may have at most {RULES_LIMIT_MIB} MiB")))
    })
}

/// Whether the text opens an object, rather than a title or a state in braces.
fn is_json(lines: &[Line]) -> bool {
    let content = lines.iter().filter(|line| !line.is_comment()).flat_map(|line| line.text.chars());
    let mut marks = content.filter(|c| !c.is_whitespace());
    marks.next() == Some('{') && marks.next().is_none_or(|c| "\"'/}".contains(c))
}

//! Tells the syntax of a text from its content.

use std::collections::HashSet;

use super::grammar::shapes::Arrows;
use super::moves;
use super::notes::{Result, refuse};
use super::text::{Line, arrow_at, class_length};
use crate::toolkit::Syntax;

/// JSON or JFLAP, if `text` is one of them.
pub(super) fn stored(text: &str, lines: &[Line]) -> Result<Option<Syntax>> {
    let start = text.trim_start();
    let content = lines.iter().filter(|line| !line.is_comment()).flat_map(|line| line.text.chars());
    let mut marks = content.filter(|c| !c.is_whitespace());
    // A grammar may start with a variable called `digraph`.
    let is_rule = start.split_whitespace().nth(1).and_then(arrow_at).is_some();
    let is_diagram = ["digraph", "flowchart", "<svg"].iter().any(|word| start.starts_with(word));
    let is_xml =
        start.starts_with("<?xml") || (start.starts_with('<') && start.contains("<structure"));
    // A grammar may also have a variable called `<structure>`.
    let after_tag = start.split_once('>').filter(|_| !start.starts_with("<!--"));
    if is_xml && after_tag.is_none_or(|(_, rest)| arrow_at(rest.trim_start()).is_none()) {
        Ok(Some(Syntax::Jflap))
    } else if is_diagram && !is_rule {
        let cause = "diagrams are not read back: use the format markdown, json or jflap";
        refuse(lines[0].number, cause)
    } else if marks.next() == Some('{') {
        // A title or a state may be in braces too.
        Ok(marks.next().is_none_or(|c| "\"'/}".contains(c)).then_some(Syntax::Json))
    } else {
        Ok(None)
    }
}

/// The syntax of typed text, from the lines at its `ends`. Whatever is nothing else is a table.
pub(super) fn typed(ends: &[Line]) -> Result<Syntax> {
    if moves::looseness(ends).is_some() {
        Ok(Syntax::Moves)
    } else if Arrows::of(ends).is_some() {
        Ok(Syntax::Grammar)
    } else if let Some(line) = ends.iter().find(|line| line.text.trim() == "%%") {
        let advice = "keep its rules, without `%%`, declarations and actions";
        refuse(line.number, format!("a yacc file is not read whole: {advice}"))
    } else {
        Ok(Syntax::Table)
    }
}

/// The syntax of a text that is laid out exactly as lexgen prints a table or a regular grammar. In such
/// a text any character may be a symbol or part of a name, so it is not tidied.
pub(super) fn printed(lines: &[Line]) -> Option<Syntax> {
    let grammar = || is_printed_grammar(lines).then_some(Syntax::Grammar);
    if is_printed_table(lines) { Some(Syntax::Table) } else { grammar() }
}

/// The row of dashes fits the heading exactly.
fn is_printed_table(lines: &[Line]) -> bool {
    let top = lines.iter().take(100).position(|line| line.text.starts_with("| Q "));
    let Some([heading, rule, rows @ ..]) = top.map(|top| &lines[top..]) else { return false };
    let is_dashes = |cell: &str| cell.len() > 1 && cell.bytes().all(|byte| byte == b'-');
    rule.text.starts_with("| --")
        && rule.text.split(' ').skip(1).step_by(2).all(is_dashes)
        && heading.text.chars().zip(rule.text.chars()).all(|(a, b)| b != '|' || a == '|')
        && rows.iter().any(|row| row.text.starts_with("| >"))
}

/// Each alternative is λ, ∅, a head, or a head with one terminal, and all are one space apart.
fn is_printed_grammar(lines: &[Line]) -> bool {
    let content = lines.iter().filter(|line| !line.is_comment());
    let rules: Option<Vec<_>> = content.map(|line| line.text.split_once(" -> ")).collect();
    let Some(rules) = rules.filter(|rules| !rules.is_empty()) else { return false };
    let heads = HashSet::<&str>::from_iter(rules.iter().map(|(head, _)| *head));
    let is_terminal = |text: &str| match text.chars().count() {
        3 if text.starts_with('\'') && text.ends_with('\'') => true,
        count => count == 1 || (text.starts_with('[') && class_length(text) == Some(text.len())),
    };
    let is_body = |body: &str| {
        // A name in angle brackets may hold spaces.
        let before_last = if body.ends_with('>') { body.rfind(" <") } else { body.rfind(' ') };
        let after_first = body.find("> ").filter(|_| body.starts_with('<')).map(|at| at + 1);
        let after_first = after_first.or(body.find(' '));
        let is_pair = |head: &str, terminal: &str| heads.contains(head) && is_terminal(terminal);
        matches!(body, "λ" | "∅")
            || heads.contains(body)
            || before_last.is_some_and(|at| is_pair(&body[at + 1..], &body[..at]))
            || after_first.is_some_and(|at| is_pair(&body[..at], &body[at + 1..]))
    };
    let is_word = |head: &str| head.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
    let is_head = |head: &str| (head.starts_with('<') && head.ends_with('>')) || is_word(head);
    rules.iter().all(|(head, bodies)| is_head(head) && bodies.split(" | ").all(is_body))
}

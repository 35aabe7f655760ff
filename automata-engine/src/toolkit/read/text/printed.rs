//! Knows the tables and grammars that lexgen prints. In them any character may be a symbol or part
//! of a name, so nothing is taken for notation.

use std::collections::HashSet;

use super::columns::class_length;
use super::lines::Line;

pub(crate) fn is_printed(lines: &[Line]) -> bool {
    is_table(lines) || is_grammar(lines)
}

/// The row of dashes fits the heading exactly.
fn is_table(lines: &[Line]) -> bool {
    let Some(top) = lines.iter().take(100).position(|line| line.text.starts_with("| Q ")) else {
        return false;
    };
    let [heading, rule, rows @ ..] = &lines[top..] else { return false };
    let mut cells = rule.text.split(' ').skip(1).step_by(2);
    let bars_line_up =
        heading.text.chars().zip(rule.text.chars()).all(|(a, b)| b != '|' || a == '|');
    cells.all(|cell| cell.len() > 1 && cell.bytes().all(|byte| byte == b'-'))
        && rule.text.starts_with("| --")
        && bars_line_up
        && rows.iter().any(|row| row.text.starts_with("| >"))
}

/// Each alternative is λ, ∅, a head, or a head with one terminal, all one space apart.
fn is_grammar(lines: &[Line]) -> bool {
    let rules =
        || lines.iter().filter(|line| !line.is_comment()).map(|line| line.text.split_once(" -> "));
    let Some(heads) = rules().map(|rule| Some(rule?.0)).collect::<Option<HashSet<_>>>() else {
        return false;
    };
    let is_terminal = |text: &str| match text.chars().count() {
        0 => false,
        1 => true,
        3 if text.starts_with('\'') && text.ends_with('\'') => true,
        _ => text.starts_with('[') && class_length(text) == Some(text.len()),
    };
    let is_body = |body: &str| {
        // A name in angle brackets may hold spaces.
        let before_last = if body.ends_with('>') { body.rfind(" <") } else { body.rfind(' ') };
        let after_first = body.find("> ").filter(|_| body.starts_with('<')).map(|at| at + 1);
        let after_first = after_first.or_else(|| body.find(' '));
        let is_pair = |head: &str, terminal: &str| heads.contains(head) && is_terminal(terminal);
        matches!(body, "λ" | "∅")
            || heads.contains(body)
            || before_last.is_some_and(|at| is_pair(&body[at + 1..], &body[..at]))
            || after_first.is_some_and(|at| is_pair(&body[..at], &body[at + 1..]))
    };
    let is_head = |head: &&str| {
        (head.starts_with('<') && head.ends_with('>'))
            || head.chars().all(|c| c.is_alphanumeric() || "_'".contains(c))
    };
    heads.iter().all(is_head)
        && rules().flatten().all(|(_, bodies)| bodies.split(" | ").all(is_body))
}

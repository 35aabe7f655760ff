//! What can be told only from all the bodies together: which runs of letters are words, and which
//! terminals may have been meant as something else.

use std::collections::HashSet;

use super::body::{Body, Piece};
use super::names::Names;
use super::shapes::Rule;
use crate::grammar::productions::Item;
use crate::grammar::terminals::{LONGEST_WORD, Terminals};
use crate::support::notation::{LIKE_EPSILON, is_one_of};
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::columns::class_length;
use crate::toolkit::read::text::glyphs::outside_quotes;

/// What some people write for λ, and others mean as it stands.
const MAY_BE_LAMBDA: [&str; 12] =
    ["&", "^", "∧", "$", "@", "!", "_", "e", "null", "nil", "empty", "none"];

fn is_variable(piece: &Piece) -> bool {
    piece.items[0].variable().is_some()
}

/// The runs of pieces with no space between them.
fn words<'b, 't>(body: &'b Body<'t>) -> impl Iterator<Item = &'b [Piece<'t>]> {
    body.pieces.chunk_by(|_, next| next.is_glued)
}

/// The first rule with a `[` that cannot open a class, or that is `around_variables`.
pub(super) fn find_bracket<'r>(
    rules: &'r [Rule<'r>],
    names: &Names,
    around_variables: bool,
) -> Option<&'r Rule<'r>> {
    let holds_variables = |inside: &str| {
        let (mut rest, mut found) = (inside, false);
        while let Some(c) = rest.chars().next() {
            let variable = names.at_start_of(rest).next();
            if variable.is_none() && (c.is_uppercase() || "-\\^".contains(c)) {
                return false;
            }
            found |= variable.is_some();
            rest = &rest[variable.map_or(c.len_utf8(), |(_, length)| length)..];
        }
        found
    };
    rules.iter().filter(|rule| rule.text.contains('[')).find(|rule| {
        let mut end = 0;
        outside_quotes(rule.text).any(|(at, c)| {
            let text = &rule.text[at..];
            if at < end {
                return false;
            }
            if let Some((_, length)) = names.at_start_of(text).next().filter(|_| c == '<') {
                end = at + length;
            } else if c == '[' || c == '\\' {
                let Some(length) = class_length(text) else { return true };
                end = at + length;
                return c == '['
                    && (length == 2
                        || (around_variables && holds_variables(&text[1..length - 1])));
            }
            false
        })
    })
}

/// Remembers quoted texts, and bare ones such as `id` in a grammar that spaces its symbols.
pub(super) fn find_words(bodies: &[(&Rule, Body)], terminals: &mut Terminals) {
    let all = || bodies.iter().flat_map(|(_, body)| words(body));
    let is_letter =
        |piece: &Piece| !is_variable(piece) && piece.text.chars().all(char::is_alphabetic);
    let runs = || {
        all()
            .flat_map(|word| word.chunk_by(|a, b| is_letter(a) && is_letter(b)))
            .filter(|run| is_letter(&run[0]))
    };
    let is_spaced = all().all(|word| {
        word.windows(2).all(|pair| {
            !(pair.iter().any(is_variable) && pair.iter().all(|p| is_variable(p) || is_letter(p)))
        })
    }) && bodies.iter().any(|(_, body)| words(body).count() > 1);
    let lone =
        HashSet::<Item>::from_iter(runs().filter(|run| run.len() == 1).map(|run| run[0].items[0]));
    let bare =
        runs().filter(|run| is_spaced && run.iter().any(|piece| !lone.contains(&piece.items[0])));
    let is_plain = |piece: &&Piece| {
        piece
            .text
            .chars()
            .skip(1)
            .take(piece.items.len())
            .all(|c| c.is_ascii_graphic() && !"\"\\".contains(c))
    };
    let quoted = all().flatten().filter(is_plain).map(std::slice::from_ref);
    for run in bare.filter(|run| run.iter().all(|piece| piece.text.is_ascii())).chain(quoted) {
        let items = Vec::from_iter(run.iter().flat_map(|piece| piece.items.iter().copied()));
        if (2..=LONGEST_WORD).contains(&items.len()) {
            terminals.words.insert(items);
        }
    }
}

pub(super) fn note_doubts(
    bodies: &[(&Rule, Body)],
    names: &Names,
    terminals: &Terminals,
    notes: &mut Notes,
) {
    let has_lambda = bodies.iter().any(|(_, body)| body.pieces.is_empty());
    let is_only_whole =
        |text: &str| bodies.iter().all(|(_, body)| body.text == text || !body.text.contains(text));
    for mark in MAY_BE_LAMBDA.into_iter().filter(|mark| !has_lambda && names.get(mark).is_none()) {
        let found = bodies.iter().find(|(_, body)| body.text == mark);
        if let Some((rule, _)) =
            found.filter(|_| is_only_whole(mark) && (mark != "e" || !terminals.has('d')))
        {
            let kind = if mark.chars().count() == 1 { "a terminal" } else { "terminals" };
            notes.add(
                rule.line,
                format!("`{mark}` is read as {kind}: for the empty word, write `λ`"),
            );
        }
    }
    note_operators(bodies, terminals, notes);
    for (rule, body) in bodies {
        if let Some((_, aside)) =
            body.text.split_once("   ").filter(|(_, aside)| aside.trim_start().starts_with('('))
        {
            notes.add(
                rule.line,
                format!(
                    "{} is read as part of the body: start a remark with `#`",
                    shown(aside.trim())
                ),
            );
        }
        let mut pieces = body.pieces.windows(2);
        let opens =
            pieces.any(|pair| pair[0].text == "<" && pair[1].is_glued && !is_variable(&pair[1]));
        if opens && body.text.contains('>') {
            notes.add(rule.line, "`<` and `>` are read as terminals: for a variable, give the name a rule of its own");
        }
        for word in words(body) {
            word.iter()
                .for_each(|piece| note_piece(piece, word, names, terminals, rule.line, notes));
        }
    }
}

/// Notes the marks that would be operators in a regex, in EBNF or in yacc.
fn note_operators(bodies: &[(&Rule, Body)], terminals: &Terminals, notes: &mut Notes) {
    // Someone who puts `+` or `(` in quotes means something else by a bare one.
    let quotes_marks = bodies.iter().flat_map(|(_, body)| &body.pieces).any(|piece| {
        piece.text.len() == 3
            && piece.text.trim_matches(['"', '\'']).starts_with(['+', '-', '*', '(', ')', '='])
    });
    let is_arithmetic = ['+', '-', '/'].into_iter().any(|sign| terminals.has(sign));
    let count = |body: &Body, mark| body.pieces.iter().filter(|piece| piece.text == mark).count();
    let mut line_of_open_group = None;
    for (rule, body) in bodies {
        if body.text.contains('{') && body.text.contains("$$") {
            notes.add(rule.line, "the action in braces is read as terminals: leave it out");
            continue;
        }
        let (opened, closed) = (count(body, "("), count(body, ")"));
        let closes_group = closed > opened && line_of_open_group == Some(rule.line);
        line_of_open_group = (opened > closed).then_some(rule.line).or(line_of_open_group);
        for word in words(body) {
            let last = &word[word.len() - 1];
            let repeats = word.len() > 1
                && ["*", "+", "?"].contains(&last.text)
                && word[word.len() - 2].text != last.text;
            let repeats_inside = !is_arithmetic
                && word.windows(2).any(|pair| {
                    pair[1].text == "*" && !is_variable(&pair[0]) && pair[0].text != "*"
                });
            let bare = word
                .iter()
                .find(|piece| quotes_marks && ["*", "+", "?", "(", "{"].contains(&piece.text));
            let groups = closes_group && word[1..].iter().any(|piece| piece.text == ")");
            let mark = bare.or(repeats.then_some(last)).map(|piece| piece.text);
            if let Some(mark) = mark.or(repeats_inside.then_some("*")).or(groups.then_some(")")) {
                notes.add(rule.line, format!(
                    "`{mark}` is read as a terminal, since a grammar has no operator but `|`: write a group, a repetition or an option as a rule of its own, as in `A -> a A | λ`"
                ));
            }
        }
    }
}

fn note_piece(
    piece: &Piece,
    word: &[Piece],
    names: &Names,
    terminals: &Terminals,
    line: usize,
    notes: &mut Notes,
) {
    let text = piece.text;
    if is_one_of(text, &LIKE_EPSILON) && !is_variable(piece) {
        notes.add(line, format!("`{text}` is read as a terminal: for the empty word, write `λ`"));
    }
    if word.len() == 1 || word.len() > 100 || !is_variable(piece) {
        return;
    }
    let is_terminals = |rest: &str| rest.chars().all(|c| terminals.has(c));
    if let Some((_, length)) = names
        .at_start_of(text)
        .find(|&(_, length)| length < text.len() && is_terminals(&text[length..]))
    {
        let (first, rest) = text.split_at(length);
        notes.add(
            line,
            format!(
                "{} is read as one variable: for two symbols, write {}",
                shown(text),
                shown(&format!("{first} {rest}"))
            ),
        );
    }
    let is_lowercase = |piece: &Piece| piece.text.chars().all(char::is_lowercase);
    if text.len() > 1 && word.iter().all(is_lowercase) {
        let whole = String::from_iter(word.iter().map(|piece| piece.text));
        notes.add(
            line,
            format!(
                "{} is read as having the variable {} in it: for terminals, put it in quotes",
                shown(&whole),
                shown(text)
            ),
        );
    }
}

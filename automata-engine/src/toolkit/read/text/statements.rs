//! Finds the statements in a line such as `start: p, F = {q}` or `q2 is the final state`.

use super::glyphs::{arrows, outside_quotes};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Topic {
    Start,
    Accept,
    States,
    Alphabet,
    Variables,
    Stack,
    StackSymbols,
    /// A heading over the productions or the moves.
    Section,
}

/// What a key such as `Final state(s)` or `Σ` is about.
pub(crate) fn topic(key: &str) -> Option<Topic> {
    const FILLERS: [&str; 12] =
        ["the", "set", "of", "its", "only", "an", "let", "where", "with", "and", "all", "by"];
    let key = key.trim_matches(|c: char| c.is_whitespace() || "*_`".contains(c));
    if key.len() > 60 {
        return None;
    }
    let lower = key.to_lowercase().replace('ﬁ', "fi").replace("(s)", "");
    let mut words = Vec::from_iter(
        lower.split([' ', '_', '-']).filter(|w| !w.is_empty() && !FILLERS.contains(w)),
    );
    let is_letter = |word: &&str| {
        word.trim_matches(['(', ')']).chars().filter(|c| c.is_alphabetic()).count() == 1
    };
    if words.len() <= 2
        && words.first().is_some_and(is_letter)
        && !words[1..].iter().any(|w| w.len() > 3)
    {
        return letter_topic(key.rsplit(' ').next()?);
    }
    // As in `final states F`, or `a final state`.
    words.retain(|word| !is_letter(word));
    let words = Vec::from_iter(words.iter().map(|word| word.strip_suffix('s').unwrap_or(word)));
    Some(match words[..] {
        ["start" | "starting" | "initial" | "init" | "axiom" | "begin"]
        | ["start" | "starting" | "initial", "state" | "symbol" | "variable" | "nonterminal"] => {
            Topic::Start
        }
        ["accept" | "accepting" | "acceptance" | "final"]
        | ["accept" | "accepting" | "accepted" | "acceptance" | "final" | "end", "state"] => {
            Topic::Accept
        }
        ["state"] => Topic::States,
        ["alphabet" | "sigma" | "input" | "terminal" | "symbol"]
        | ["input" | "terminal", "alphabet" | "symbol"] => Topic::Alphabet,
        ["variable" | "nonterminal"] | ["non", "terminal"] => Topic::Variables,
        ["stack" | "bottom"]
        | ["start" | "initial", "stack"]
        | ["stack", "start" | "bottom"]
        | ["start" | "initial", "stack", "symbol"]
        | ["stack", "start", "symbol"] => Topic::Stack,
        ["gamma"] | ["stack", "alphabet" | "symbol"] => Topic::StackSymbols,
        ["production" | "rule" | "transition" | "move" | "delta"]
        | ["production", "rule"]
        | ["transition", "function" | "table" | "relation"] => Topic::Section,
        _ => return None,
    })
}

fn letter_topic(letter: &str) -> Option<Topic> {
    Some(match &*super::glyphs::folded(letter) {
        "q0" | "s0" | "s" | "S" | "I" => Topic::Start,
        "F" | "A" | "Qf" | "QF" => Topic::Accept,
        "Q" | "K" => Topic::States,
        "Σ" | "∑" | "T" | "VT" => Topic::Alphabet,
        "V" | "N" | "VN" => Topic::Variables,
        "Z" | "Z0" | "z0" | "z" => Topic::Stack,
        "Γ" => Topic::StackSymbols,
        "P" | "R" | "δ" | "Δ" | "∆" => Topic::Section,
        _ => return None,
    })
}

/// Cuts `text` wherever `separator` gives a length, outside quotes and brackets. Inside braces the
/// other brackets are symbols.
pub(super) fn pieces(text: &str, separator: impl Fn(&str) -> usize) -> Vec<&str> {
    let (mut pieces, mut start, mut braces, mut brackets) = (Vec::new(), 0, 0_usize, 0_usize);
    for (at, c) in outside_quotes(text) {
        match c {
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            _ if braces > 0 || at < start => {}
            '(' | '[' => brackets += 1,
            ')' | ']' => brackets = brackets.saturating_sub(1),
            _ if brackets == 0 && separator(&text[at..]) > 0 => {
                pieces.push(text[start..at].trim());
                start = at + separator(&text[at..]);
            }
            _ => {}
        }
    }
    pieces.push(text[start..].trim());
    pieces.retain(|piece| !piece.is_empty());
    pieces
}

/// Each topic of `line` with its value, if the line has nothing else. With `is_loose`, a key of one
/// word needs no colon.
pub(super) fn statements(line: &str, is_loose: bool) -> Option<Vec<(Topic, String)>> {
    let separator = |rest: &str| {
        let marks = [" and ", ". ", "  ", ",", ";", "\t", "|"];
        marks.iter().find(|mark| rest.starts_with(**mark)).map_or(0, |mark| mark.len())
    };
    let line =
        line.trim().trim_end_matches('.').trim_start_matches("and ").trim_end_matches(" and");
    let (mut found, mut loose) = (Vec::<(Topic, String)>::new(), Vec::new());
    let flush = |found: &mut Vec<(Topic, String)>, loose: &mut Vec<&str>| {
        for piece in loose.drain(..) {
            let value = &mut found.last_mut()?.1;
            value.extend([if value.is_empty() { "" } else { ", " }, piece]);
        }
        Some(())
    };
    // After `accept:`, a lone word such as `final` is a name.
    let mut has_marked_key = false;
    for piece in pieces(line, separator) {
        if arrows(piece).next().is_some() {
            return None;
        }
        let has_word = |words: &[&str]| piece.split([' ', ':']).any(|word| words.contains(&word));
        if let Some((topic, value)) = key_last(piece).filter(|_| has_word(&["is", "are"])) {
            loose.push(value);
            found.push((topic, String::new()));
            flush(&mut found, &mut loose)?;
        } else if has_word(&["given", "defined", "follows", "below"])
            && !piece.contains(['{', '='])
            && piece.contains(' ')
            && !ends_in_name(piece)
        {
            // It only leads on to the next lines.
        } else if let Some((topic, value)) =
            key_first(piece, is_loose && (!has_marked_key || piece.contains(' ')))
        {
            has_marked_key |= sides(piece).is_some();
            flush(&mut found, &mut loose)?;
            found.push((topic, value.to_owned()));
        } else {
            loose.push(piece);
        }
    }
    flush(&mut found, &mut loose)?;
    Some(found).filter(|found| !found.is_empty())
}

/// Whether `piece` ends in quotes, or is such as `start: below`.
fn ends_in_name(piece: &str) -> bool {
    let names_one = |(key, value): (&str, &str)| {
        matches!(topic(key), Some(Topic::Start | Topic::Accept | Topic::Stack))
            && !value.trim().contains(' ')
    };
    piece.ends_with('"') || piece.split_once(':').is_some_and(names_one)
}

/// The text before and after the first `=`, `:`, `is` or `are`.
fn sides(piece: &str) -> Option<(&str, &str)> {
    outside_quotes(piece).find_map(|(at, _)| {
        let marks = [":=", "=", ":", " is:", " are:", " is ", " are ", " be "];
        let mark = marks.iter().find(|mark| piece[at..].starts_with(**mark))?;
        Some((piece[..at].trim(), piece[at + mark.len()..].trim()))
    })
}

fn key_first(piece: &str, is_loose: bool) -> Option<(Topic, &str)> {
    let Some((key, value)) = sides(piece) else {
        // As in `start state p`, or a cell of its own.
        let ends = piece.match_indices(' ').map(|(at, _)| at).chain([piece.len()]).take(3);
        let keys = Vec::from_iter(ends.skip(usize::from(!is_loose)).map(|end| piece.split_at(end)));
        let is_key = |key: &str| key.rsplit(' ').next().is_some_and(|word| word.len() > 3);
        return keys
            .iter()
            .rev()
            .find_map(|(key, value)| Some((topic(key).filter(|_| is_key(key))?, value.trim())));
    };
    let topic = topic(key)?;
    // A letter says little, so what follows must be a set or one name.
    let is_letter = key.chars().filter(|c| c.is_alphabetic()).count() == 1;
    let is_set = value.starts_with(['{', '∅']);
    let takes_name = matches!(topic, Topic::Start | Topic::Stack | Topic::Section) || key == "F";
    if is_letter && !is_set && (!takes_name || value.contains(' ')) {
        return None;
    }
    if key == "S" && is_set && value.contains(',') {
        return Some((Topic::States, value));
    }
    // As in `final states: F = {q}`.
    let again = sides(value).filter(|(key, _)| self::topic(key) == Some(topic));
    Some((topic, again.map_or(value, |(_, value)| value)))
}

fn key_last(piece: &str) -> Option<(Topic, &str)> {
    let (value, key) = sides(piece)?;
    let value = ["where ", "with ", "State ", "state ", "States ", "states "]
        .iter()
        .fold(value, |value, word| value.strip_prefix(word).unwrap_or(value));
    let topic = topic(key).filter(|topic| key.len() > 3 && *topic != Topic::Section)?;
    (value.starts_with('{') || !value.contains(' ')).then_some((topic, value))
}

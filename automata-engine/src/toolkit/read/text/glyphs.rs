//! The many ways to type an arrow, a bar, a bracket, a subscript or a bullet.

use super::columns::class_length;
use crate::support::notation::without_math_style;

/// Those that are never a terminal unless quoted. Longest first, as in the other lists.
pub(crate) const PLAIN_ARROWS: [&str; 6] = ["::=", "-->", "−→", "->", "→", "⟶"];

/// The last three are what Word's symbol fonts leave in pasted text.
const OTHER_ARROWS: [&str; 30] = [
    "--->", "-–>", "==>", "- >", "–>", "—>", "−>", "‐>", "-→", "=>", "∷=", "=⇒", "⇒", "⟹", "➔",
    "➝", "➞", "➜", "➙", "⭢", "⇾", "⇢", "⇀", "⟼", "⇨", "↦", "🡪", "\u{F0AE}", "\u{F0E0}", "\u{F0E8}",
];

/// Arrows only in a grammar that has no other. Symbol fonts turn an arrow into `®` or `à`.
pub(crate) const WEAK_ARROWS: [&str; 5] = [":=", "=", ":", "®", "à"];

pub(crate) const OTHER_BARS: [char; 7] = ['∣', '│', '｜', '¦', 'ǀ', '❘', '⏐'];

pub(crate) const OPENING_ANGLES: [char; 6] = ['<', '\u{2329}', '\u{3008}', '⟨', '‹', '＜'];
pub(crate) const CLOSING_ANGLES: [char; 6] = ['>', '\u{232A}', '\u{3009}', '⟩', '›', '＞'];

pub(crate) const PRIMES: [char; 4] = ['\'', '′', '’', 'ʹ'];

/// The arrow that `text` starts with.
pub(crate) fn arrow_at(text: &str) -> Option<&'static str> {
    let first = *text.as_bytes().first()?;
    let mut arrows = PLAIN_ARROWS.iter().chain(&OTHER_ARROWS).copied();
    (!first.is_ascii() || b":-=".contains(&first)).then(|| arrows.find(|a| text.starts_with(a)))?
}

/// Each arrow outside quotes, with its offset.
pub(crate) fn arrows(text: &str) -> impl Iterator<Item = (usize, &'static str)> {
    let mut end = 0;
    outside_quotes(text).filter_map(move |(at, _)| {
        let arrow = arrow_at(&text[at..]).filter(|_| at >= end)?;
        end = at + arrow.len();
        Some((at, arrow))
    })
}

/// The length of the text in double quotes that `text` starts with, quotes and escapes included.
pub(crate) fn quoted_length(text: &str) -> Option<usize> {
    let mut chars = text.strip_prefix('"')?.chars();
    loop {
        match chars.next()? {
            '"' => return Some(text.len() - chars.as_str().len()),
            '\\' => drop(chars.next()),
            _ => {}
        }
    }
}

/// The characters that are not in quotes, with their offsets. A `'` after a name is a prime, and a
/// quote that a class such as `[']` does not close is one of its symbols.
pub(crate) fn outside_quotes(text: &str) -> impl Iterator<Item = (usize, char)> {
    let (mut at, mut previous) = (0, ' ');
    // Each keeps a search that reached this far from being repeated.
    let (mut class_end, mut unclosed_double_end) = (0, 0);
    std::iter::from_fn(move || {
        loop {
            let c = text[at..].chars().next()?;
            if c == '[' && at >= class_end {
                class_end = class_length(&text[at..]).map_or(text.len(), |length| at + length);
            }
            // In `[ a ']'`, the last bracket is the quoted one.
            let is_in_class = at < class_end && !text[class_end..].starts_with(c);
            let scope = &text[at..if is_in_class { class_end } else { text.len() }];
            let follows_name = previous.is_alphanumeric() || "'>_".contains(previous);
            let quoted = match c {
                '"' if at >= unclosed_double_end => quoted_length(scope).or_else(|| {
                    unclosed_double_end = at + scope.len();
                    None
                }),
                '\'' if !follows_name => scope[1..].find('\'').map(|inner| inner + 2),
                _ => None,
            };
            previous = if quoted.is_some() { ' ' } else { c };
            at += quoted.unwrap_or(c.len_utf8());
            if quoted.is_none() {
                return Some((at - c.len_utf8(), c));
            }
        }
    })
}

/// The name in angle brackets that `text` starts with, and the length of it all.
pub(crate) fn angled(text: &str) -> Option<(&str, usize)> {
    let after = text.strip_prefix(OPENING_ANGLES)?;
    // A name in plain brackets may hold the others.
    let kinds = if text.starts_with('<') { 1 } else { OPENING_ANGLES.len() };
    let ends = |c| {
        c == '|' || OPENING_ANGLES[..kinds].contains(&c) || CLOSING_ANGLES[..kinds].contains(&c)
    };
    let end = after.find(ends)?;
    let rest = after[end..].strip_prefix(CLOSING_ANGLES)?;
    Some((after[..end].trim(), text.len() - rest.len())).filter(|(name, _)| !name.is_empty())
}

pub(crate) fn subscript_digit(c: char) -> Option<char> {
    char::from_digit(u32::from(c).checked_sub('₀'.into())?, 10)
}

/// What `q0`, `q_0` and `q₀` have in common, and so do `{p,q}` and `{q, p}`.
pub(crate) fn folded(name: &str) -> String {
    let plain = |c: char| match c {
        _ if PRIMES.contains(&c) => '\'',
        _ => subscript_digit(c).unwrap_or(without_math_style(c)),
    };
    let name: String =
        name.chars().filter(|&c| c != '_' && !c.is_whitespace()).map(plain).collect();
    let Some(members) = name.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
        return name;
    };
    let mut members = Vec::from_iter(members.split(','));
    members.sort_unstable();
    format!("{{{}}}", members.join(","))
}

/// `text` without one bullet, number or label before it, as in `2.`, `(iii)` or `Rule 4:`.
pub(crate) fn after_label(text: &str) -> Option<&str> {
    const BULLETS: [char; 11] =
        ['•', '◦', '▪', '‣', '·', '●', '○', '■', '\u{F0B7}', '\u{F0A7}', '∙'];
    let text = text.trim_start();
    let (name, after) =
        text.split_at(text.find(|c: char| !c.is_ascii_alphanumeric()).unwrap_or(text.len()));
    let is_number = !name.is_empty() && name.bytes().all(|byte| byte.is_ascii_digit());
    let in_brackets = || {
        let (inner, rest) = text.strip_prefix(['(', '['])?.split_once([')', ']'])?;
        let is_short = (1..=5).contains(&inner.len());
        (is_short && inner.chars().all(|c| c.is_ascii_alphanumeric() || c == '.')).then_some(rest)
    };
    let before_colon = || {
        let (words, rest) = text.split_once(':')?;
        let is_words = words.chars().all(|c| c.is_alphanumeric() || " #_".contains(c));
        (is_words && !words.is_empty() && !rest.starts_with([':', '='])).then_some(rest)
    };
    let rest = (text.strip_prefix(BULLETS))
        .or_else(|| text.strip_prefix(['-', '*', '+', '–'])?.strip_prefix(char::is_whitespace))
        .or_else(|| after.strip_prefix(['.', ')']).filter(|_| (1..=4).contains(&name.len())))
        .or_else(|| after.strip_prefix(char::is_whitespace).filter(|_| is_number))
        .or_else(in_brackets)
        .or_else(before_colon)?;
    Some(rest.trim_start()).filter(|rest| !rest.is_empty())
}

/// `text`, and then what is left of it after each of its labels.
pub(crate) fn with_fewer_labels(text: &str) -> impl Iterator<Item = &str> {
    std::iter::successors(Some(text.trim()), |text| after_label(text)).take(4)
}

/// `text` before the comment at its end, if it has one: a spaced `#` or `//`, and then words.
pub(crate) fn before_comment(text: &str, is_symbol: impl Fn(&str) -> bool) -> Option<&str> {
    let starts = |&(at, _): &(usize, char)| {
        text[..at].ends_with(char::is_whitespace)
            && ["# ", "// "].iter().any(|m| text[at..].starts_with(m))
    };
    let (at, _) =
        text.contains(['#', '/']).then(|| outside_quotes(text).filter(starts).last())??;
    let (kept, comment) = (text[..at].trim_end(), &text[at..]);
    let is_prose =
        |word: &str| word.len() > 2 && word.chars().all(char::is_lowercase) && !is_symbol(word);
    let is_comment = comment.split_whitespace().any(is_prose) && !comment.contains('|');
    (is_comment && !kept.is_empty() && !kept.ends_with(['|', ','])).then_some(kept)
}

//! Takes off what LaTeX, HTML, Markdown and PDF put around the text of an automaton.

use std::borrow::Cow;

use super::columns::class_length;
use super::glyphs::{arrows, outside_quotes};
use super::latex;
use super::lines::Line;
use crate::support::notation::without_math_style;
use crate::toolkit::read::notes::Notes;

const ENTITIES: [(&str, &str); 19] = [
    ("&rarr;", "→"),
    ("&#8594;", "→"),
    ("&rArr;", "⇒"),
    ("&epsilon;", "ε"),
    ("&epsi;", "ε"),
    ("&#949;", "ε"),
    ("&lambda;", "λ"),
    ("&Lambda;", "Λ"),
    ("&delta;", "δ"),
    ("&Sigma;", "Σ"),
    ("&empty;", "∅"),
    ("&isin;", "∈"),
    ("&nbsp;", " "),
    ("&lang;", "<"),
    ("&rang;", ">"),
    ("&vert;", "|"),
    ("&#124;", "|"),
    ("&lt;", "<"),
    ("&gt;", ">"),
];

const TAGS: [&str; 9] = ["b", "strong", "i", "em", "u", "code", "sub", "var", "tt"];

const INVISIBLE: [char; 7] =
    ['\u{200B}', '\u{200E}', '\u{200F}', '\u{2060}', '\u{2061}', '\u{AD}', '\u{FEFF}'];

/// The text of each line, with nothing to take off.
pub(crate) fn plain_texts<'a>(lines: &[Line<'a>], notes: &mut Notes) -> Vec<Cow<'a, str>> {
    // Most lines of a large file have nothing to look at.
    let is_plain = |text: &str| {
        let is_marked = |byte| matches!(byte, b'\\' | b'$' | b'_' | b'<' | b'&' | b'`' | 0x80..);
        !text.bytes().any(is_marked) && text.bytes().filter(|&byte| byte == b'*').count() < 2
    };
    let is_latex = lines.iter().any(|line| !is_plain(line.text) && latex::shows_in(line.text));
    let mut in_tabular = false;
    let plain = |line: &Line<'a>| {
        let mut text = Cow::Borrowed(line.text);
        if is_latex {
            text = latex::plain(&text, &mut in_tabular).into();
        } else if is_plain(&text) {
            return text;
        }
        if text.contains("</") || text.contains("<br") || text.contains('&') {
            text = without_html(&text).into();
        }
        if let Some(inner) = unwrapped(&text) {
            text = inner.into();
        }
        if text.contains('*') {
            text = without_emphasis(&text, line.number, notes).map_or(text, Cow::Owned);
        }
        if !text.is_ascii()
            && text.contains(|c| INVISIBLE.contains(&c) || without_math_style(c) != c)
        {
            text = in_plain_letters(&text, line.number, notes).into();
        }
        text
    };
    lines.iter().map(plain).collect()
}

/// Applies `change` to each stretch of `text` that is not in quotes.
pub(super) fn change_unquoted(text: &str, mut change: impl FnMut(&str) -> String) -> String {
    let (mut changed, mut start, mut end) = (String::new(), 0, 0);
    for (at, c) in outside_quotes(text) {
        if at > end {
            changed += &(change(&text[start..end]) + &text[end..at]);
            start = at;
        }
        end = at + c.len_utf8();
    }
    changed + &change(&text[start..end]) + &text[end..]
}

/// A tag counts only if it is closed, since `<b>` may be a variable.
fn without_html(text: &str) -> String {
    let tags = Vec::from_iter(TAGS.iter().filter(|tag| text.contains(&format!("</{tag}>"))));
    change_unquoted(text, |part| {
        let mut part = part.replace("<br/>", " ").replace("<br />", " ");
        if let Some(line) = part.trim_end().strip_suffix("<br>") {
            part = line.to_owned();
        }
        for tag in &tags {
            let mark = if **tag == "sub" { "_" } else { "" };
            part = part.replace(&format!("<{tag}>"), mark).replace(&format!("</{tag}>"), "");
        }
        ENTITIES.iter().fold(part, |part, (entity, meaning)| part.replace(entity, meaning))
    })
}

/// A line that is code or a formula from end to end, bullet aside, without those marks.
fn unwrapped(text: &str) -> Option<String> {
    let text = text.trim_end();
    let mark = ["**", "$$", "`", "$"].into_iter().find(|mark| text.ends_with(mark))?;
    let (before, inner) = text.strip_suffix(mark)?.split_once(mark)?;
    let is_label = before.chars().all(|c| c.is_ascii_digit() || " \t-*•.)(".contains(c));
    let is_statement = inner.contains(['=', ':']) || arrows(inner).next().is_some();
    let is_one_span = !inner.contains(mark) || mark == "`";
    (is_label && is_statement && is_one_span)
        .then(|| format!("{before}{}", inner.replace(mark, "")))
}

/// Takes off `**bold**`, and `*italics*` if the line starts with that.
fn without_emphasis(text: &str, line: usize, notes: &mut Notes) -> Option<String> {
    let strip = |text: &str, mark: &str| {
        let (mut plain, mut rest) = (String::new(), text);
        while let Some((before, after)) = rest.split_once(mark) {
            let (stars, after) = after.split_at(after.len() - after.trim_start_matches('*').len());
            plain.extend([before, stars]);
            let is_name = |inner: &str| {
                inner.trim() == inner && !inner.is_empty() && (!inner.contains('|') || mark == "*")
            };
            rest = match after.split_once(mark).filter(|(inner, _)| is_name(inner)) {
                Some((inner, after)) => {
                    plain += inner;
                    after
                }
                None => {
                    plain += mark;
                    after
                }
            };
        }
        plain + rest
    };
    let head = arrows(text).next().map(|(at, _)| text[..at].trim()).filter(|head| !head.is_empty());
    let is_italic = head.is_some_and(|head| {
        let inner = head.strip_prefix('*').and_then(|rest| rest.strip_suffix('*'));
        inner.is_some_and(|inner| inner.starts_with(char::is_alphabetic) && !inner.contains('*'))
    });
    if !is_italic && !text.contains("**") {
        return None;
    }
    let plain = change_unquoted(text, |part| {
        let part = strip(part, "**");
        if is_italic { strip(&part, "*") } else { part }
    });
    if plain != text && head.is_some_and(|head| !head.contains(['*', '|'])) {
        notes.add(line, "`**` is read as bold type: for a terminal, write `'*'`");
    }
    Some(plain)
}

/// A class such as `[𝑎-𝑧]` keeps its letters.
fn in_plain_letters(text: &str, line: usize, notes: &mut Notes) -> String {
    change_unquoted(text, |mut rest| {
        let (mut plain, mut classes_close) = (String::new(), true);
        while let Some(c) = rest.chars().next() {
            let length = (c == '[' && classes_close).then(|| class_length(rest));
            classes_close &= length != Some(None);
            let class = length
                .flatten()
                .map(|length| &rest[..length])
                .filter(|class| class.contains(['-', '\\', '^']));
            match class {
                Some(class) => plain += class,
                None if INVISIBLE.contains(&c) => {}
                None => plain.push(without_math_style(c)),
            }
            if without_math_style(c) != c {
                notes.add(line, "the italic or bold letters of a formula are read as plain ones: to keep one, put it in quotes");
            }
            rest = &rest[class.map_or(c.len_utf8(), str::len)..];
        }
        plain
    })
}

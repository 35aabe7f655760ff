//! Regular expressions as textbooks write them.

use std::ops::Range;

use super::notes::{Notes, Reading};
use super::text::columns::{class_length, parse_class};
use super::text::latex;
use crate::support::notation::{LAMBDAS, LIKE_EMPTY_SET, LIKE_EPSILON, without_math_style};
use crate::toolkit::notation::TEXTBOOK_MARKS;
use crate::{Encoding, Regex, RegexError, SymbolSet};

/// The whole pattern, or what an open parenthesis holds so far.
#[derive(Default)]
struct Group {
    opened_at: usize,
    branches: Vec<Regex>,
    factors: Vec<Regex>,
    /// The operator that still needs something on its right.
    pending: Option<Range<usize>>,
}

impl Group {
    fn push(&mut self, factor: Regex) {
        self.factors.push(factor);
        self.pending = None;
    }

    fn close(mut self, pattern: &str, at: Range<usize>) -> Result<Regex, RegexError> {
        if let Some(operator) = self.pending {
            let message = format!("`{}` has nothing on its right", &pattern[operator.clone()]);
            return Err(RegexError::new(message, operator)
                .with_help("one or more is `^+`, and the empty word is `λ`"));
        }
        if self.factors.is_empty() {
            return Err(
                RegexError::new("expected an expression", at).with_help("the empty word is `λ`")
            );
        }
        self.branches.push(Regex::concat(self.factors));
        Ok(Regex::union(self.branches))
    }
}

/// Parses a regex in textbook notation.
///
/// Union is `+`, `|` or `∪`; concatenation is `.`, `·` or nothing; `*` is star, and `^+` or `⁺` is
/// one or more; `λ` or `ε` is the empty word, and `∅` the empty language. Spaces are ignored.
/// A `+` with nothing on its right is one or more, and `φ` is `∅`; [`read_textbook`] says so.
/// `\` makes a symbol of any mark, and `[0-9]` is a class in Rust's syntax.
///
/// ```
/// let regex = automata_engine::toolkit::parse_textbook("(a + b)* · a^+")?;
/// assert_eq!(regex.shortest_match(), Some(1));
/// # Ok::<(), automata_engine::RegexError>(())
/// ```
///
/// # Errors
/// If the pattern is malformed, or has a mark such as `?` whose meaning would be a guess.
pub fn parse_textbook(pattern: &str) -> Result<Regex, RegexError> {
    read_textbook(pattern).map(|reading| reading.value)
}

/// Like [`parse_textbook`], with a note for each mark that could have been read in another way.
///
/// ```
/// use automata_engine::toolkit::read_textbook;
///
/// assert!(read_textbook("a + b")?.notes.is_empty());
/// assert_eq!(read_textbook("(ab)+")?.notes.len(), 1);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As for `parse_textbook`.
pub fn read_textbook(pattern: &str) -> Result<Reading<Regex>, RegexError> {
    let (mut group, mut outer, mut notes) = (Group::default(), Vec::new(), Notes::default());
    let (mut at, has_bars) = (0, pattern.contains(['|', '∪']));
    while let Some((c, second, length)) = token(&pattern[at..]) {
        let span = at..at + length;
        let text = &pattern[span.clone()];
        let error = |message: String| RegexError::new(message, span.clone());
        let lacks_operand = group.factors.is_empty() || group.pending.is_some();
        match (c, second) {
            _ if c.is_whitespace() => {}
            ('(', _) => outer
                .push(std::mem::replace(&mut group, Group { opened_at: at, ..Group::default() })),
            (')', _) => {
                let around = outer.pop().ok_or_else(|| error("`)` closes nothing".to_owned()))?;
                let inner = std::mem::replace(&mut group, around).close(pattern, span.clone())?;
                group.push(inner);
            }
            ('+' | '|' | '∪' | '.' | '·' | '∘' | '⋅' | '*' | '∗' | '⁺', _)
            | ('^', Some('+' | '*'))
                if lacks_operand =>
            {
                return Err(error(format!("`{text}` has nothing on its left")));
            }
            ('+', _)
                if pattern[span.end..]
                    .trim_start()
                    .chars()
                    .next()
                    .is_none_or(|next| ")|∣∪+".contains(next)) =>
            {
                notes.add(1, "a `+` with nothing on its right is read as one or more, which is also written `^+`");
                let repeated = group.factors.pop().map(|body| body.repeat(1, None));
                group.factors.extend(repeated);
            }
            ('+' | '|' | '∪', _) => {
                if c == '+' && has_bars {
                    notes.add(1, "`+` is read as union: for one or more, write `^+`");
                }
                group.branches.push(Regex::concat(std::mem::take(&mut group.factors)));
                group.pending = Some(span);
            }
            ('.' | '·' | '∘' | '⋅', _) => group.pending = Some(span),
            ('*' | '∗' | '⁺', _) | ('^', Some('+' | '*')) => {
                let min = u32::from(text.contains(['+', '⁺']));
                let repeated = group.factors.pop().map(|body| body.repeat(min, None));
                group.factors.extend(repeated);
            }
            ('∅' | 'Ø', _) => group.push(Regex::union(Vec::new())),
            _ if LAMBDAS.contains(&c) => group.push(Regex::empty()),
            _ if LIKE_EPSILON.contains(&c) || LIKE_EMPTY_SET.contains(&c) => {
                let is_word = LIKE_EPSILON.contains(&c);
                let meaning = if is_word { "λ" } else { "∅" };
                notes.add(1, format!("`{c}` is read as {meaning}: for the symbol, write `\\{c}`"));
                group.push(if is_word { Regex::empty() } else { Regex::union(Vec::new()) });
            }
            ('[', _) => {
                group.push(Regex::chars(parse_class(text, Encoding::Chars).map_err(error)?))
            }
            ('\\', Some(mark)) if !mark.is_ascii_alphanumeric() => {
                group.push(Regex::chars(SymbolSet::single(mark)))
            }
            _ if TEXTBOOK_MARKS.contains(c) => {
                let help = match c {
                    'Σ' => "write the alphabet out, as in `(a+b)`".to_owned(),
                    '\\' => "write a class such as `[\\n]`, or `λ` for the empty word".to_owned(),
                    _ => format!("as a symbol, write `\\{c}`"),
                };
                return Err(
                    error(format!("`{text}` is not part of textbook notation")).with_help(help)
                );
            }
            _ => group.push(Regex::chars(SymbolSet::single(c))),
        }
        at += length;
    }
    if !outer.is_empty() {
        return Err(RegexError::new("unclosed parenthesis", group.opened_at..group.opened_at + 1));
    }
    group.close(pattern, at..at).map(|regex| notes.with(regex))
}

/// The mark or symbol that `text` starts with in its usual form, the character that goes with it,
/// and the length of both.
fn token(text: &str) -> Option<(char, Option<char>, usize)> {
    let mut chars = text.chars();
    let (c, second) = (chars.next()?, chars.next());
    let command = latex::command_at(text);
    if let Some(mark) = latex::meaning(command).and_then(|meaning| meaning.parse().ok()) {
        return Some((mark, None, 1 + command.len()));
    }
    Some(match c {
        '^' if text.starts_with("^{*}") || text.starts_with("^{+}") => (c, chars.next(), 4),
        '\\' | '^' => (c, second, c.len_utf8() + second.map_or(0, char::len_utf8)),
        '[' => (c, second, class_length(text).unwrap_or(1)),
        '∣' => ('|', second, c.len_utf8()),
        '⋆' => ('*', second, c.len_utf8()),
        _ => (without_math_style(c), second, c.len_utf8()),
    })
}

//! What the heading of a column stands for.

use regex_syntax::hir;

use super::cells::neighbors;
use crate::alphabet::look::Look;
use crate::support::notation::is_lambda_word;
use crate::toolkit::draft::{Draft, Reads};
use crate::toolkit::read::notes::shown;
use crate::{Encoding, ParseOptions, Parser, SymbolSet};

pub(crate) enum Column {
    Symbols(SymbolSet),
    Lambda(Option<Look>),
}

impl Column {
    /// A symbol, a class, λ, or λ under an anchor.
    pub(crate) fn parse(heading: &str, encoding: Encoding) -> Result<Self, String> {
        let single = |c: char| match encoding {
            Encoding::Bytes if !c.is_ascii() => {
                Err(format!("`{c}` is not one byte: write `[\\xNN]`"))
            }
            _ => Ok(Self::Symbols(SymbolSet::single(c))),
        };
        match Vec::from_iter(heading.chars())[..] {
            _ if is_lambda_word(heading) => Ok(Self::Lambda(None)),
            [] => Err("a column has no heading: write a space as `[ ]`".to_owned()),
            [c] | ['\'', c, '\''] | ['"', c, '"'] => single(c),
            ['[', .., ']'] | ['\\', ..] => parse_class(heading, encoding).map(Self::Symbols),
            _ => match heading.strip_prefix("λ if ") {
                Some(anchor) => parse_look(anchor).map(|look| Self::Lambda(Some(look))),
                None => Err(format!(
                    "the heading {} is not one symbol: write a class such as `[0-9]`, or say what \
                     it stands for under the table, as in `- name = [0-9]`",
                    shown(heading)
                )),
            },
        }
    }

    pub(crate) fn reads(&self, draft: &mut Draft) -> Reads {
        match self {
            Self::Symbols(symbols) => draft.set(symbols),
            Self::Lambda(look) => Reads::Nothing(*look),
        }
    }
}

/// A class in Rust's regex syntax.
pub(crate) fn parse_class(text: &str, encoding: Encoding) -> Result<SymbolSet, String> {
    let options = ParseOptions { bytes: encoding == Encoding::Bytes, ..ParseOptions::default() };
    let regex = Parser::new(encoding).parse(text, options);
    let regex =
        regex.map_err(|error| format!("in the class {}: {}", shown(text), error.message))?;
    regex.as_class().ok_or_else(|| format!("{} is not one class of symbols", shown(text)))
}

/// The anchor that prints as `text`.
pub(crate) fn parse_look(text: &str) -> Result<Look, String> {
    if let Some(set) = text.strip_prefix("before ").map(neighbors).transpose()? {
        return Ok(Look::matching(|_, after| set.contains(after)));
    }
    if let Some(set) = text.strip_prefix("after ").map(neighbors).transpose()? {
        return Ok(Look::matching(|before, _| set.contains(before)));
    }
    let known = hir::LookSet::full().iter().find(|&look| hir::Hir::look(look).to_string() == text);
    known.map(Look::from_hir).ok_or_else(|| format!("unknown anchor {}", shown(text)))
}

/// The indices of two sets that share a symbol.
pub(crate) fn overlap<'a>(
    sets: impl Iterator<Item = (usize, &'a SymbolSet)>,
) -> Option<[usize; 2]> {
    let ranges = sets.flat_map(|(index, set)| set.ranges.iter().map(move |&range| (range, index)));
    let mut ranges: Vec<_> = ranges.collect();
    ranges.sort_unstable();
    let pair = ranges.windows(2).find(|pair| pair[0].0.1 >= pair[1].0.0)?;
    Some([pair[0].1.min(pair[1].1), pair[0].1.max(pair[1].1)])
}

/// The length of the class or the escape that `text` starts with.
pub(crate) fn class_length(text: &str) -> Option<usize> {
    let (mut depth, mut chars) = (0_usize, text.chars());
    loop {
        match chars.next()? {
            '\\' => drop(chars.next()?),
            '[' => depth += 1,
            ']' => depth -= 1,
            _ => {}
        }
        if depth == 0 {
            return Some(text.len() - chars.as_str().len());
        }
    }
}

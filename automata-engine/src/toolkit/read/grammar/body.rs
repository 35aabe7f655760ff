//! The right-hand sides of a grammar's productions.

use super::names::{Names, name_and_key};
use super::punctuation::Dialect;
use super::shapes::Rule;
use super::tokens::TokenNames;
use crate::grammar::productions::{Grammar, Item};
use crate::support::notation::{LAMBDAS, LIKE_EMPTY_SET, LIKE_EPSILON, is_lambda_word, is_one_of};
use crate::toolkit::read::notes::{Notes, shown};
use crate::toolkit::read::text::columns::{class_length, parse_class};
use crate::toolkit::read::text::glyphs::PLAIN_ARROWS;

/// Other ways to write λ as a whole alternative.
const EMPTY_WORDS: [&str; 5] = ["%empty", "/* empty */", "/*empty*/", "<empty>", "(empty)"];

const SYMBOL_LIMIT: usize = 5_000_000;

/// One alternative, as the pieces that it was written in.
#[derive(Default)]
pub(super) struct Body<'a> {
    pub(super) text: &'a str,
    pub(super) pieces: Vec<Piece<'a>>,
    /// Whether it has `∅`, and so derives nothing.
    pub(super) is_void: bool,
}

pub(super) struct Piece<'a> {
    pub(super) text: &'a str,
    pub(super) items: Vec<Item>,
    /// Whether no space parts it from the piece before.
    pub(super) is_glued: bool,
}

pub(super) struct BodyReader<'g> {
    pub(super) grammar: &'g mut Grammar,
    pub(super) names: &'g mut Names,
    pub(super) dialect: &'g Dialect,
    /// The terminals that were declared and would otherwise be taken for variables.
    pub(super) declared: &'g [&'g str],
    pub(super) tokens: Option<&'g TokenNames>,
    /// Each variable without a rule as it is written, and the first line that has it.
    pub(super) undefined: Vec<(String, usize)>,
    pub(super) symbol_count: usize,
}

impl BodyReader<'_> {
    pub(super) fn bodies<'t>(
        &mut self,
        rule: &Rule<'t>,
        notes: &mut Notes,
    ) -> Result<Vec<Body<'t>>, String> {
        let (mut bodies, mut rest) = (Vec::new(), rule.text);
        loop {
            let (start, mut body) = (rest.trim_start(), Body::default());
            rest = &start[self.take_whole(start, &mut body, rule.line, notes)..];
            while !rest.trim_start().is_empty()
                && !rest.trim_start().starts_with(|c| self.dialect.is_bar(c))
            {
                let is_glued = rest.len() < start.len() && !rest.starts_with(char::is_whitespace);
                rest = rest.trim_start();
                let is_arrow =
                    |arrow: &&str| rest.starts_with(*arrow) && (arrow.len() > 2 || *arrow == "->");
                if let Some(arrow) = PLAIN_ARROWS.into_iter().chain([rule.arrow]).find(is_arrow) {
                    return Err(format!(
                        "a second `{arrow}`: put each head on a line of its own, or for a terminal write `'{arrow}'`"
                    ));
                }
                let (length, items) = self.take(rest, is_glued, rule.line)?;
                self.count(items.len())?;
                body.is_void |= rest.starts_with('∅');
                body.pieces.extend((!items.is_empty()).then(|| Piece {
                    text: &rest[..length],
                    items,
                    is_glued,
                }));
                rest = &rest[length..];
            }
            body.text = &start[..start.len() - rest.len()];
            if body.text.is_empty() && rule.arrow != ":" {
                return Err("an alternative is empty: write `λ` for the empty word".to_owned());
            }
            self.count(usize::from(body.pieces.is_empty()))?;
            bodies.push(body);
            let Some(next) = rest.trim_start().strip_prefix(|c| self.dialect.is_bar(c)) else {
                return Ok(bodies);
            };
            rest = next;
        }
    }

    fn count(&mut self, symbols: usize) -> Result<(), String> {
        self.symbol_count += symbols;
        if self.symbol_count > SYMBOL_LIMIT {
            Err(format!("the grammar has more than {SYMBOL_LIMIT} symbols"))
        } else {
            Ok(())
        }
    }

    /// Reads a sign that means λ or ∅ only as a whole alternative, and gives its length.
    fn take_whole(&self, text: &str, body: &mut Body, line: usize, notes: &mut Notes) -> usize {
        let whole = text.split(|c| self.dialect.is_bar(c)).next().unwrap_or_default().trim_end();
        if !self.dialect.takes_look_alikes || whole.len() > 12 || self.names.get(whole).is_some() {
            return 0;
        }
        body.is_void = is_one_of(whole, &LIKE_EMPTY_SET);
        if body.is_void || is_one_of(whole, &LIKE_EPSILON) {
            let meaning = if body.is_void { "∅" } else { "λ" };
            notes.add(
                line,
                format!("`{whole}` is read as {meaning}: for a terminal, write `'{whole}'`"),
            );
            return whole.len();
        }
        if EMPTY_WORDS.contains(&whole) { whole.len() } else { 0 }
    }

    /// Reads what `text` starts with, and gives its length.
    fn take(
        &mut self,
        text: &str,
        is_glued: bool,
        line: usize,
    ) -> Result<(usize, Vec<Item>), String> {
        let ends_word = |c: char| c.is_whitespace() || self.dialect.is_bar(c);
        let word = if is_glued { "" } else { text.split(ends_word).next().unwrap_or(text) };
        let first = text.chars().next().unwrap_or_default();
        let head = self.names.at_start_of(text).next();
        if is_lambda_word(word) && self.names.get(word).is_none() {
            return Ok((word.len(), Vec::new()));
        }
        if head.is_none() && (LAMBDAS.contains(&first) || first == '∅') {
            return Ok((first.len_utf8(), Vec::new()));
        }
        let quoted = if head.is_none() { quoted(text)? } else { None };
        if let Some(tokens) = self.tokens {
            return tokens.take(text, quoted, self.names, &mut self.grammar.terminals);
        }
        let declared = self
            .declared
            .iter()
            .filter(|name| text.starts_with(**name))
            .max_by_key(|name| name.len());
        let declared = declared.filter(|name| head.is_none_or(|(_, length)| name.len() > length));
        let outruns_head = |name: &&str| head.is_none_or(|(_, length)| name.len() > length);
        // After a head, digits are more likely terminals than an index.
        let is_new = |name: &&str| {
            outruns_head(name) && (head.is_none() || !name.ends_with(|c: char| c.is_ascii_digit()))
        };
        let undefined = (self.names.apparent_word(word).filter(outruns_head))
            .or_else(|| self.names.apparent(text).filter(is_new));
        let (terminals, length) = match (quoted, declared, undefined, head) {
            (Some(quoted), ..) => quoted,
            (_, Some(name), ..) => (*name, name.len()),
            (_, _, Some(name), _) => {
                let (plain, key) = name_and_key(name);
                let variable = self.grammar.add_variable(plain);
                self.names.add(key, variable);
                self.undefined.push((name.to_owned(), line));
                return Ok((name.len(), vec![Item::Variable(variable)]));
            }
            (.., Some((variable, length))) => return Ok((length, vec![Item::Variable(variable)])),
            _ if first == '\\' || (first == '[' && !self.dialect.has_brackets) => {
                let unfinished =
                    || format!("{} is unfinished: as a terminal, write `'{first}'`", shown(text));
                let length = class_length(text).ok_or_else(unfinished)?;
                let class = parse_class(&text[..length], self.grammar.encoding())?;
                if class.is_empty() {
                    return Err(format!(
                        "the class {} has no symbol: write `∅`",
                        shown(&text[..length])
                    ));
                }
                return Ok((length, vec![Item::Terminal(self.grammar.terminals.index(&class))]));
            }
            _ => (&text[..first.len_utf8()], first.len_utf8()),
        };
        Ok((
            length,
            self.grammar.terminals.of_text(terminals).into_iter().map(Item::Terminal).collect(),
        ))
    }
}

/// The text in the quotes that `text` starts with, and the length of it all.
pub(super) fn quoted(text: &str) -> Result<Option<(&str, usize)>, String> {
    let mut chars = text.chars();
    let close = match chars.next() {
        Some('“') => '”',
        Some('‘') => '’',
        Some(same @ ('"' | '\'')) => same,
        _ => return Ok(None),
    };
    let (inside, rest) = chars
        .as_str()
        .split_once(close)
        .ok_or_else(|| format!("unclosed quote in {}", shown(text)))?;
    if inside.len() > 1 && inside.contains('\\') {
        return Err("quotes have no escapes: write a class such as `[\\n]`".to_owned());
    }
    Ok(Some((inside, text.len() - rest.len())))
}

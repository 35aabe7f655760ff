//! The tokens of a file, for `lexgen cf --lexer` to parse.

use std::ffi::OsString;
use std::ops::Range;
use std::path::Path;

use automata_engine::toolkit::Word;
use automata_engine::toolkit::context_free::{Grammar, TokenKinds};
use automata_engine::{Encoding, Regex, Symbol};
use clap::Parser;
use lexgen::{ColumnUnit, LineIndex};
use lexgen_codegen::files::{Lexer, with_large_stack};
use lexgen_codegen::{EngineOptions, Rule, RuleKind};

use super::load::{LexerArgs, Stop};
use super::scan::{Cause, Machine};
use super::text;
use crate::input;
use crate::status::Failure;

/// The most characters of a token's text that a tree or a message shows.
const LONGEST_TEXT: usize = 40;

/// The tokens up to the end of a file, or up to its first error.
pub(crate) struct TokenFile {
    name: String,
    bytes: Vec<u8>,
    unit: ColumnUnit,
    /// For each variant, its name and its symbol.
    kinds: Vec<(String, Symbol)>,
    /// The variant and the place of each.
    tokens: Vec<(usize, Range<usize>)>,
    /// Whether the last is the `#[eof]` token.
    has_eof: bool,
    /// That error, with its place.
    pub(crate) mistake: Option<String>,
}

/// The arguments that choose a lexer, as the other commands take them.
#[derive(Parser)]
struct Choice {
    #[command(flatten)]
    lexer: LexerArgs,
}

/// Scans `path` with the lexer in `spec`. There is no result if that has errors, which are shown.
pub(crate) fn scan_for_grammar(
    spec: &Path,
    name: Option<&str>,
    cfg: &[String],
    path: &Path,
) -> Result<Option<(TokenKinds, TokenFile)>, Failure> {
    let options = name
        .iter()
        .map(|name| format!("--enum={name}"))
        .chain(cfg.iter().map(|one| format!("--cfg={one}")));
    let words = ["lexgen".to_owned()]
        .into_iter()
        .chain(options)
        .map(OsString::from)
        .chain(["--".into(), spec.into()]);
    let choice = Choice::try_parse_from(words).map_err(Failure::new)?;
    let scanned = with_large_stack(|| scan(&choice.lexer.load()?.0, path));
    match scanned.map_err(|error| Failure::new(format!("cannot start a thread: {error}")))? {
        Ok(scanned) => Ok(Some(scanned)),
        Err(Stop::Mistakes) => Ok(None),
        Err(Stop::Failure(failure)) => Err(failure),
    }
}

fn scan(lexer: &Lexer, path: &Path) -> Result<(TokenKinds, TokenFile), Stop> {
    let (spec, machine, mut kinds) = (&lexer.spec, Machine::new(lexer)?, TokenKinds::new());
    machine.note_callbacks();
    let mut texts = vec![Vec::new(); spec.variants.len()];
    for rule in &spec.rules {
        rule.variant.into_iter().for_each(|variant| texts[variant].extend(fixed_text(rule)));
    }
    let named = texts.into_iter().enumerate().map(|(variant, texts)| {
        let name = spec.variant_name(variant);
        let symbol = kinds.add(&name, texts.iter().map(String::as_str));
        (name, symbol)
    });
    let mut file = TokenFile {
        name: input::name(path),
        bytes: text::read(path, spec.encoding())?,
        unit: if spec.encoding() == Encoding::Chars {
            ColumnUnit::Chars
        } else {
            ColumnUnit::Bytes
        },
        kinds: named.collect(),
        tokens: Vec::new(),
        has_eof: false,
        mistake: None,
    };
    let variants =
        Vec::from_iter(spec.rules.iter().map(|rule| rule.variant.filter(|_| !rule.always_skips())));
    for item in machine.scan(&file.bytes, 0) {
        let variant = match &item.cause {
            Cause::Rule(rule) => variants[*rule],
            Cause::Fallback(variant) | Cause::Eof(variant) => Some(*variant),
            Cause::Error(error) => {
                file.mistake = Some(format!("{}: {error}", file.place(item.subject().start)));
                break;
            }
        };
        file.has_eof = matches!(item.cause, Cause::Eof(_));
        file.tokens.extend(variant.map(|variant| (variant, item.span)));
    }
    Ok((kinds, file))
}

/// The one text that `rule` matches, if it has no choice.
fn fixed_text(rule: &Rule) -> Option<String> {
    let pattern = str::from_utf8(&rule.pattern.value).ok()?;
    if rule.kind == RuleKind::Token {
        return Some(pattern.to_owned());
    }
    String::from_utf8(Regex::parse(pattern).ok()?.as_literal()?).ok()
}

impl TokenFile {
    /// The `#[eof]` token is left out if `grammar` has no use for it.
    pub(crate) fn word(&self, grammar: &Grammar) -> Word {
        let mut symbols =
            Vec::from_iter(self.tokens.iter().map(|(variant, _)| self.kinds[*variant].1));
        symbols.pop_if(|last| self.has_eof && !grammar.terminals().any(|set| set.contains(*last)));
        Word::new(symbols, Encoding::Chars)
    }

    pub(crate) fn texts(&self) -> impl Iterator<Item = String> {
        self.tokens.iter().map(|(_, span)| self.text(span))
    }

    fn text(&self, span: &Range<usize>) -> String {
        let start = &self.bytes[span.start..span.end.min(span.start + 4 * LONGEST_TEXT + 4)];
        text::shortened(&String::from_utf8_lossy(start), LONGEST_TEXT)
    }

    fn place(&self, offset: usize) -> String {
        format!("{}:{}", self.name, LineIndex::new(&self.bytes).position(offset, self.unit))
    }

    /// The place of the token at `index`, and what it is.
    pub(crate) fn describe(&self, index: usize) -> (String, String) {
        match self.tokens.get(index).filter(|(_, span)| !span.is_empty()) {
            Some((variant, span)) => (
                self.place(span.start),
                format!("{} {:?}", self.kinds[*variant].0, self.text(span)),
            ),
            None => (self.place(self.bytes.len()), "the end".to_owned()),
        }
    }
}

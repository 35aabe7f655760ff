//! The leaves of a pattern, whose meaning comes from regex-syntax's HIR.

use regex_syntax::ast::{self, Ast};
use regex_syntax::hir::translate::TranslatorBuilder;
use regex_syntax::hir::{self, HirKind};

use super::error::byte_range;
use super::{Regex, RegexError};
use crate::alphabet::look::Look;
use crate::alphabet::symbols::symbols_of_leaf;
use crate::{Encoding, Symbol, SymbolSet};

/// How letters of different case compare.
///
/// ```
/// # use automata_engine::{Case, Encoding, ParseOptions, Parser};
/// let mut options = ParseOptions::default();
/// let mut parser = Parser::new(Encoding::Chars);
/// options.case = Case::IgnoreAscii;
/// assert_eq!(parser.parse("k", options)?.as_class().unwrap().len(), 2);
/// options.case = Case::Ignore; // The Kelvin sign too.
/// assert_eq!(parser.parse("k", options)?.as_class().unwrap().len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Case {
    /// They differ.
    #[default]
    Match,
    /// They are the same, by Unicode's simple case folding, as under `(?i)`.
    Ignore,
    /// Only `A` to `Z` are the same as `a` to `z`.
    IgnoreAscii,
}

/// The flags in force at a place in a pattern.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Flags {
    pub(super) case: Case,
    pub(super) unicode: bool,
    pub(super) swap_greed: bool,
    multi_line: bool,
    dot_matches_new_line: bool,
    crlf: bool,
}

impl Flags {
    pub(super) fn new(case: Case, unicode: bool) -> Self {
        Self {
            case,
            unicode,
            swap_greed: false,
            multi_line: false,
            dot_matches_new_line: false,
            crlf: false,
        }
    }

    pub(super) fn apply(&mut self, change: &ast::Flags) {
        let state = |flag, old| change.flag_state(flag).unwrap_or(old);
        if let Some(on) = change.flag_state(ast::Flag::CaseInsensitive) {
            self.case = if on { Case::Ignore } else { Case::Match };
        }
        self.unicode = state(ast::Flag::Unicode, self.unicode);
        self.swap_greed = state(ast::Flag::SwapGreed, self.swap_greed);
        self.multi_line = state(ast::Flag::MultiLine, self.multi_line);
        self.dot_matches_new_line = state(ast::Flag::DotMatchesNewLine, self.dot_matches_new_line);
        self.crlf = state(ast::Flag::CRLF, self.crlf);
    }
}

/// Translates a literal, a class, a dot or an assertion of `pattern`.
pub(super) fn translate_leaf(
    pattern: &str,
    leaf: &Ast,
    flags: Flags,
    encoding: Encoding,
) -> Result<Regex, RegexError> {
    let translate = |ignore_case| {
        TranslatorBuilder::new()
            .utf8(encoding == Encoding::Chars)
            .case_insensitive(ignore_case)
            .unicode(flags.unicode)
            .multi_line(flags.multi_line)
            .dot_matches_new_line(flags.dot_matches_new_line)
            .crlf(flags.crlf)
            .build()
            .translate(pattern, leaf)
            .map_err(|error| RegexError::from_translation(&error))
    };
    let hir = translate(flags.case == Case::Ignore)?;
    if let HirKind::Look(look) = *hir.kind() {
        if encoding == Encoding::Bytes && hir::LookSet::singleton(look).contains_word_unicode() {
            let message = "a Unicode word boundary cannot be found among bytes";
            let error = RegexError::new(message, byte_range(leaf.span()));
            return Err(error.with_help("for ASCII words, write it as in `(?-u:\\b)`"));
        }
        return Ok(Regex::look(Look::from_hir(look)));
    }
    let (mut symbols, unit) = symbols_of_leaf(&hir);
    if flags.case == Case::IgnoreAscii {
        // A letter that is there in one case only goes the way that full folding takes it:
        // `[a]` gains `A`, and `[^a]` loses it.
        let split = |letter: &Symbol| symbols.contains(*letter) != symbols.contains(letter ^ 0x20);
        let letters = (b'A'..=b'Z').chain(b'a'..=b'z').map(Symbol::from);
        let split = SymbolSet::from_ranges(letters.filter(split).map(|letter| letter..=letter));
        if !split.is_empty() {
            let lost = split.difference(&symbols_of_leaf(&translate(true)?).0);
            symbols = symbols.union(&split).difference(&lost);
        }
    }
    Ok(match unit {
        Encoding::Chars => Regex::chars(symbols),
        Encoding::Bytes => Regex::bytes(symbols),
    })
}

/// A bracketed class that stands for `symbols` in the place of a reference at `span`.
pub(super) fn class_item(symbols: &SymbolSet, span: ast::Span) -> ast::ClassSetItem {
    // `\xNN` is a character or a byte, whichever the class around it holds.
    let literal = |symbol| ast::Literal {
        span,
        kind: ast::LiteralKind::HexFixed(ast::HexLiteralKind::X),
        c: char::from_u32(symbol).expect("a set holds no surrogate"),
    };
    let items = symbols.ranges.iter().map(|&(first, last)| {
        ast::ClassSetItem::Range(ast::ClassSetRange {
            span,
            start: literal(first),
            end: literal(last),
        })
    });
    let kind = ast::ClassSet::union(ast::ClassSetUnion { span, items: items.collect() });
    ast::ClassSetItem::Bracketed(Box::new(ast::ClassBracketed { span, negated: false, kind }))
}

//! From the words of the command line to automata, alphabets and words.

use std::ffi::OsStr;
use std::path::Path;

use automata_engine::toolkit::{self, Error, Toolkit, Word};
use automata_engine::{
    Encoding, Nfa, ParseOptions, Parser, Regex, RegexError, SymbolSet, Unsupported,
};

use crate::input;
use crate::status::Failure;

pub(super) enum Operand {
    Pattern(Regex, Encoding),
    File(Box<Nfa>),
}

impl Operand {
    pub(super) fn read(argument: &OsStr) -> Result<Self, Failure> {
        let text = argument.to_string_lossy();
        let parsed = match text.split_at_checked(3) {
            Some(("re:" | "tb:", _)) if argument.to_str().is_none() => {
                return Err(Failure::new("the pattern is not valid UTF-8"));
            }
            Some(("re:", pattern)) => parse_rust(pattern).map_err(|error| (pattern, error)),
            Some(("tb:", pattern)) => (toolkit::parse_textbook(pattern))
                .map(|regex| Self::Pattern(regex, Encoding::Chars))
                .map_err(|error| (pattern, error)),
            _ => return read_file(Path::new(argument)),
        };
        parsed.map_err(|(pattern, error)| pattern_failure(pattern, &error))
    }

    /// The automaton as it was written, or as Thompson's construction builds it.
    pub(super) fn automaton(self, kit: &mut Toolkit) -> Result<Nfa, Error> {
        match self {
            Self::Pattern(regex, encoding) => kit.thompson(&regex, encoding),
            Self::File(nfa) => Ok(*nfa),
        }
    }
}

/// A pattern is over bytes only if it needs to be.
fn parse_rust(pattern: &str) -> Result<Operand, RegexError> {
    let parse = |encoding| {
        let regex = Parser::new(encoding).parse(pattern, ParseOptions::default())?;
        Ok(Operand::Pattern(regex, encoding))
    };
    parse(Encoding::Chars).or_else(|error: RegexError| match error.unsupported {
        Some(Unsupported::Bytes) => parse(Encoding::Bytes),
        _ => Err(error),
    })
}

fn read_file(path: &Path) -> Result<Operand, Failure> {
    if !input::is_stdin(path) && path.try_exists().is_ok_and(|exists| !exists) {
        let name = input::name(path);
        return Err(Failure::new(format!(
            "cannot read {name}: there is no such file; a regex starts with `re:` or `tb:`"
        )));
    }
    let text = input::read_text(path)?;
    let nfa = toolkit::read(&text).map_err(|error| input::locate(path, &error))?;
    Ok(Operand::File(Box::new(nfa)))
}

/// Shows the part of the pattern around the mistake, and marks it.
fn pattern_failure(pattern: &str, error: &RegexError) -> Failure {
    const CONTEXT: usize = 40;
    let (before, after) = pattern.split_at(error.span.start);
    let column = before.chars().count();
    let shown = column.min(CONTEXT);
    let printable = |c: char| if c.is_control() { '�' } else { c };
    let line: String =
        pattern.chars().skip(column - shown).take(shown + CONTEXT).map(printable).collect();
    let marks = after[..error.span.len()].chars().count().clamp(1, CONTEXT);
    let help = match error.unsupported {
        Some(Unsupported::LookAhead | Unsupported::NegativeLookAhead | Unsupported::LookBehind) => {
            Some("use `intersection` or `difference`")
        }
        _ => error.help.as_deref(),
    };
    Failure::new(format!(
        "in the pattern, at character {}: {}\n  {line}\n  {}{}{}",
        column + 1,
        error.message,
        " ".repeat(shown),
        "^".repeat(marks),
        help.map(|help| format!("\nhelp: {help}")).unwrap_or_default(),
    ))
}

/// The classes of `--alphabet`: each character by itself, or one class in brackets.
pub(super) fn alphabet(text: &str, encoding: Encoding) -> Result<Vec<SymbolSet>, Failure> {
    let refuse = |cause: &str| Failure::new(format!("in --alphabet: {cause}"));
    let chars: Vec<_> = text.chars().collect();
    if let ['[', _, .., ']'] = chars[..] {
        let mut options = ParseOptions::default();
        options.bytes = encoding == Encoding::Bytes;
        let regex =
            Parser::new(encoding).parse(text, options).map_err(|error| refuse(&error.message))?;
        return Ok(vec![regex.as_class().ok_or_else(|| refuse("expected one class"))?]);
    }
    let between = |marks: &[char]| chars.len() > 2 && marks.contains(&chars[1]);
    let is_range = matches!(chars[..], [first, '-', last] if first.is_alphanumeric() && last.is_alphanumeric());
    if is_range || between(&[',', ' ']) || matches!(chars[..], ['{', _, .., '}']) {
        return Err(refuse(
            "write the symbols side by side, as in `ab`, or as a class, as in `[a-z]` or `[ab,]`",
        ));
    }
    if encoding == Encoding::Bytes && !text.is_ascii() {
        return Err(refuse("the operand reads bytes: write a class such as `[\\x00-\\xFF]`"));
    }
    Ok(chars.into_iter().map(SymbolSet::single).collect())
}

/// `λ` and `ε` are the empty word, unless the automaton has a column for just that symbol.
pub(super) fn word(argument: &OsStr, nfa: &Nfa) -> Word {
    let names_no_symbol = |text: &str| {
        let own_column = |c: char| nfa.alphabet().classes().contains(&SymbolSet::single(c));
        text.parse().is_ok_and(|c| matches!(c, 'λ' | 'ε') && !own_column(c))
    };
    match argument.to_str() {
        Some(text) if names_no_symbol(text) => Word::from(""),
        Some(text) => Word::from(text),
        None => Word::from(argument.as_encoded_bytes()),
    }
}

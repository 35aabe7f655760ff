//! Each lexer with logos and with each back end.

use lexgen_benches::consumers::Scanner;
use lexgen_benches::inputs::Language;
use lexgen_benches::with_logos;

pub(crate) struct Lexer {
    pub(crate) spec: &'static str,
    /// logos, `auto`, `table` and `match`.
    pub(crate) scanners: [Scanner; 4],
}

include!(concat!(env!("OUT_DIR"), "/with_lexgen.rs"));

macro_rules! lexer {
    ($name:ident) => {
        Lexer {
            spec: with_logos::$name::SPEC,
            scanners: [
                with_logos::$name::SCANNER,
                $name::with_auto::SCANNER,
                $name::with_table::SCANNER,
                $name::with_match::SCANNER,
            ],
        }
    };
}

pub(crate) fn for_language(language: Language) -> Lexer {
    match language {
        Language::C => lexer!(c),
        Language::Cpp => lexer!(cpp),
        Language::Rust => lexer!(rust),
        Language::Json => lexer!(json),
    }
}

/// C with text in its identifiers and strings, and a callback that parses its numbers.
pub(crate) fn c_with_values() -> Lexer {
    lexer!(c_values)
}

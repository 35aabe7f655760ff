//! Each lexer with logos and with each back end.

use lexgen_benches::consumers::{Consumers, Store};
use lexgen_benches::inputs::Language;
use lexgen_benches::with_logos;

/// In each list logos comes first, and `auto` second.
pub(crate) struct Lexer {
    pub(crate) spec: &'static str,
    pub(crate) consumers: &'static [Consumers],
    pub(crate) stores: &'static [Store],
}

lexgen_benches::lexers!(c, c_values, cpp, rust, json);

macro_rules! lexer {
    ($name:ident) => {
        Lexer { spec: with_logos::$name::SPEC, consumers: $name::CONSUMERS, stores: $name::STORES }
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

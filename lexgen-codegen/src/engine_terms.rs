//! Between a [`Spec`], which knows nothing of automata, and the engine's own types.

use automata_engine::{Case, DEFAULT_STATE_LIMIT, Encoding, Symbol};
use lexgen_spec::IgnoredCase;
use lexgen_spec::text::LONGEST_QUOTE;

use crate::{Rule, Spec};

/// The options of a [`Spec`], as the engine takes them.
pub trait EngineOptions {
    /// Characters, or bytes with `utf8 = false`.
    fn encoding(&self) -> Encoding;
    /// The most states that a DFA may have.
    fn state_limit(&self) -> usize;
    /// How the patterns of `rule` treat case.
    fn case_of(&self, rule: &Rule) -> Case;
}

impl EngineOptions for Spec {
    fn encoding(&self) -> Encoding {
        if self.is_utf8 { Encoding::Chars } else { Encoding::Bytes }
    }

    fn state_limit(&self) -> usize {
        self.state_limit.unwrap_or(DEFAULT_STATE_LIMIT)
    }

    fn case_of(&self, rule: &Rule) -> Case {
        match rule.case.or(self.case) {
            None => Case::Match,
            Some(IgnoredCase::Unicode) => Case::Ignore,
            Some(IgnoredCase::Ascii) => Case::IgnoreAscii,
        }
    }
}

/// A word as a Rust literal, cut short if it is long.
pub fn quoted(word: &[Symbol], encoding: Encoding) -> String {
    let shown = word.iter().take(LONGEST_QUOTE);
    let more = if word.len() > LONGEST_QUOTE { "…" } else { "" };
    if encoding == Encoding::Bytes && word.iter().any(|&byte| byte >= 0x80) {
        let bytes: Vec<u8> = shown.map(|&byte| byte as u8).collect();
        return format!("b\"{}\"{more}", bytes.escape_ascii());
    }
    format!("{:?}{more}", shown.filter_map(|&symbol| char::from_u32(symbol)).collect::<String>())
}

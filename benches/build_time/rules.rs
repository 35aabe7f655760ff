//! Lexers of any number of keywords.

use std::collections::BTreeSet;

pub(crate) const ASCII_IDENTIFIER: &str = "[A-Za-z_][A-Za-z0-9_]*";
pub(crate) const XID_IDENTIFIER: &str = r"[\p{XID_Start}_]\p{XID_Continue}*";

pub(crate) struct Rules {
    pub(crate) keywords: usize,
    pub(crate) ignore_case: bool,
    pub(crate) identifier: &'static str,
}

impl Rules {
    pub(crate) fn name(&self) -> String {
        let case = if self.ignore_case { " case-insensitive" } else { "" };
        let identifier = if self.identifier == XID_IDENTIFIER { "XID" } else { "ASCII" };
        format!("{}{case} keywords, {identifier} identifier", self.keywords)
    }

    /// Random words of 3 to 10 letters, the same on every run.
    fn words(&self) -> BTreeSet<String> {
        let (mut random, mut words) = (fastrand::Rng::with_seed(7), BTreeSet::new());
        while words.len() < self.keywords {
            words.insert((0..random.usize(3..=10)).map(|_| random.lowercase()).collect());
        }
        words
    }

    pub(crate) fn as_enum(&self) -> String {
        let case = if self.ignore_case { ", ignore(case)" } else { "" };
        let variant = |(index, word)| format!("#[token({word:?}{case})] K{index},\n");
        let keywords: String = self.words().into_iter().enumerate().map(variant).collect();
        format!(
            "#[derive(Lexer)]\n#[lexer(skip r\"[ \\t\\n]+\")]\nenum Token {{\n#[regex({:?})] Ident,\n#[regex(\"[0-9]+\")] Int,\n{keywords}}}",
            self.identifier
        )
    }

    pub(crate) fn as_patterns(&self) -> Vec<String> {
        let case = if self.ignore_case { "(?i)" } else { "" };
        let keywords = self.words().into_iter().map(|word| format!("{case}{word}"));
        keywords.chain([self.identifier, "[0-9]+", r"[ \t\n]+"].map(str::to_owned)).collect()
    }
}

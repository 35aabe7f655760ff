//! A build script written against release 0.1.

use lexgen_build::{Backend, Builder, Error, Format, Rule, Stage};

pub(crate) fn run() -> Result<(), Error> {
    let both = Builder::new().file("v0_1/specs/script.rs").file("v0_1/specs/packet.rs");
    let out_dir = std::path::PathBuf::from(std::env::var_os("OUT_DIR").unwrap());
    both.clone().out_dir(out_dir.join("v0_1/table")).backend(Backend::Table).generate()?;
    both.clone().out_dir(out_dir.join("v0_1/match")).backend(Backend::Match).generate()?;
    Builder::default()
        .file("v0_1/specs/script.rs")
        .out_file("v0_1/extended.rs")
        .backend(Backend::Auto)
        .rules(["while", "until"].map(|word| Rule::token("Loop", word).arguments("ignore(case)")))
        .rule(Rule::regex("Register", "r[0-9]").priority(9).lexer("Script"))
        .rule(Rule::skip(";"))
        .watch("v0_1/specs/script.txt")
        .table(Stage::Minimal, Format::Markdown)
        .table(Stage::Nfa, Format::Dot)
        .table(Stage::Subset, Format::Json)
        .generate()
}

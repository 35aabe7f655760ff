//! Writes each lexer once for logos and once for each back end, from one specification.

use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

/// logos has no lazy repetition, and wants a flag on a rule that runs to the end of a line.
/// These rewrites keep the language of each rule.
const PORTABLE: [(&str, &str); 2] = [
    (r"(?s)/\*.*?\*/", r"/\*[^*]*\*+([^/*][^*]*\*+)*/"),
    (r#"skip r"//[^\n]*", "#, r#"skip(r"//[^\n]*", allow_greedy = true))] #[lexer("#),
];

/// Makes the C lexer one whose tokens carry values, as a compiler's do.
const WITH_VALUES: [(&str, &str); 4] = [
    ("enum Token {", "enum Token<'s> {"),
    ("] Ident,", "] Ident(&'s str),"),
    ("] String,", "] String(&'s str),"),
    (")] Number,", ", |s| s.slice().parse::<u64>().unwrap_or(0))] Number(u64),"),
];

fn main() {
    let c = read("../examples/src/c.rs");
    let lexers = [
        ("c_values", rewritten(&c, &WITH_VALUES)),
        ("c", c),
        ("cpp", read("specs/cpp.rs")),
        ("rust", read("specs/rust.rs")),
        ("json", read("../examples/src/json.rs")),
    ];
    let (mut with_logos, mut with_lexgen) = (String::new(), String::new());
    for (name, spec) in lexers {
        let portable = rewritten(&spec, &PORTABLE);
        let logos =
            rewritten(&portable, &[("derive(Lexer", "derive(Logos"), ("#[lexer", "#[logos")]);
        let items = format!("pub const SPEC: &str = {portable:?}; crate::consumers!(pushing);");
        writeln!(with_logos, "pub mod {name} {{ use logos::Logos; {logos} {items} }}").unwrap();
        writeln!(with_lexgen, "mod {name} {{").unwrap();
        for backend in ["auto", "table", "match"] {
            let spec = spec.replace("pub enum", &format!("#[lexer(backend = {backend:?})] enum"));
            let items = format!("use lexgen::Lexer; {spec} lexgen_benches::consumers!(bulk);");
            writeln!(with_lexgen, "pub(super) mod with_{backend} {{ {items} }}").unwrap();
        }
        with_lexgen += "}\n";
    }
    let folder = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    fs::write(folder.join("with_logos.rs"), with_logos).unwrap();
    fs::write(folder.join("with_lexgen.rs"), with_lexgen).unwrap();
}

/// The enum in a file, from its derive on.
fn read(path: &str) -> String {
    println!("cargo::rerun-if-changed={path}");
    let text = fs::read_to_string(path).unwrap();
    let start = text.find("#[derive(Lexer").unwrap();
    text[start..start + text[start..].find("\n}").unwrap() + 2].to_owned()
}

fn rewritten(spec: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(spec.to_owned(), |spec, (from, to)| spec.replace(from, to))
}

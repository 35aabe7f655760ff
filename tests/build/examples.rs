//! Each example lexer on each back end.

use std::fs;
use std::path::Path;

use crate::BACKENDS;

const EXAMPLES: [&str; 5] = ["c", "json", "python", "rust", "tiny"];

/// Writes a copy of each example for each back end, and gives the modules that hold them.
pub(crate) fn modules(directory: &Path) -> String {
    let mut modules = String::new();
    for example in EXAMPLES {
        let path = format!("../examples/src/{example}.rs");
        println!("cargo::rerun-if-changed={path}");
        let source = fs::read_to_string(path).expect("the example is there");
        modules += &format!("pub mod {example} {{\npub const SOURCE: &str = {source:?};\n");
        for backend in BACKENDS {
            let line = |line: &str| match line.contains("#[derive(Lexer") {
                true => format!("{line} #[lexer(backend = {backend:?})]\n"),
                false => format!("{line}\n"),
            };
            let copy = directory.join(format!("{example}_{backend}.rs"));
            fs::write(&copy, String::from_iter(source.lines().map(line)))
                .expect("OUT_DIR is writable");
            modules += &format!("#[path = {copy:?}]\npub mod on_{backend};\n");
        }
        modules += "}\n";
    }
    modules
}

//! Each whole program in `programs/` as a test on each back end.

use std::fs;

use crate::BACKENDS;

pub(crate) fn tests() -> String {
    println!("cargo::rerun-if-changed=programs");
    let entries = fs::read_dir("programs").expect("the programs are there");
    let mut paths: Vec<_> = entries.map(|entry| entry.expect("it can be listed").path()).collect();
    paths.sort();
    let mut tests = String::new();
    for path in paths {
        let source = fs::read_to_string(&path).expect("the program can be read");
        let name = path.file_stem().unwrap_or_default().to_string_lossy().replace('-', "_");
        for backend in BACKENDS {
            let line = |line: &str| match line.starts_with("#[derive(Lexer") {
                true => format!("{line} #[lexer(backend = {backend:?})]\n"),
                false => format!("{line}\n"),
            };
            let source = String::from_iter(source.lines().map(line));
            tests += &format!(
                "#[allow(dead_code, clippy::duplicated_attributes, clippy::mixed_attributes_style)]\n\
                 mod {name}_on_{backend} {{\n\
                 {source}#[test]\nfn passes() {{ main() }}\n}}\n"
            );
        }
    }
    tests
}

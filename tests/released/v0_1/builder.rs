//! `lexgen-build`, with `build.rs`.

use std::path::Path;

use lexgen::Lexer;
use lexgen_build::{Backend, Builder, Format, Stage, UnknownFormat};

include!(concat!(env!("OUT_DIR"), "/v0_1/extended.rs"));

#[test]
fn rules_built_in_code() {
    let expected = [Script::Loop, Script::Register, Script::Name, Script::End];
    assert!(Script::lexer("WHILE;r1;r12").eq(expected.map(Ok)));
}

#[test]
fn tables_are_beside_the_code() {
    for name in ["Script.md", "Script.Quoted.nfa.dot", "Script.Raw.subset.json"] {
        assert!(
            Path::new(env!("OUT_DIR")).join(format!("v0_1/extended.{name}")).is_file(),
            "{name}"
        );
    }
}

#[test]
fn a_mistake_is_an_error_and_nothing_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let builder = Builder::new().file("v0_1/specs/tie.rs").out_dir(folder.path());
    assert!(builder.generate().unwrap_err().to_string().contains("Hex"));
    assert_eq!(folder.path().read_dir().unwrap().count(), 0);
}

#[test]
fn names_and_defaults() {
    assert_eq!((Backend::default(), Stage::default()), (Backend::Auto, Stage::Minimal));
    assert_eq!(
        Vec::from_iter(Stage::ALL.iter().take(3).map(|stage| stage.name())),
        ["nfa", "subset", "minimal"]
    );
    let unknown: Result<Format, UnknownFormat> = "none".parse();
    assert!(unknown.is_err());
}

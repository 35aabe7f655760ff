//! `Builder`, called as a build script calls it.

mod cargo;
mod mistakes;
mod output;

use std::fs;
use std::path::PathBuf;

use lexgen_build::Builder;
use tempfile::TempDir;

const WORDS: &str = "#[derive(Lexer)]\nenum Token {\n    #[regex(\"[a-z]+\")]\n    Word,\n}\n";

/// A folder with `token.lex.rs` in it. Outputs go to `out`.
struct Project(TempDir);

impl Project {
    fn new(spec: impl AsRef<[u8]>) -> Self {
        let project = Self(TempDir::new().unwrap());
        project.write("token.lex.rs", spec);
        project
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> PathBuf {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(&path, bytes).unwrap();
        path
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn builder(&self) -> Builder {
        Builder::new().file(self.path("token.lex.rs")).out_dir(self.path("out"))
    }

    #[track_caller]
    fn code(&self, builder: Builder) -> String {
        builder.generate().unwrap();
        self.read("out/token.rs")
    }
}

#[track_caller]
fn expanded(spec: impl AsRef<[u8]>) -> String {
    let project = Project::new(spec);
    project.code(project.builder())
}

#[track_caller]
fn assert_has(text: &str, parts: &[&str]) {
    for part in parts {
        assert!(text.contains(part), "{part:?} is not in:\n{text}");
    }
}

#[test]
fn the_snippets_of_the_manual_are_those_of_the_example() {
    let example = [
        include_str!("../../../examples/build-script/build.rs"),
        include_str!("../../../examples/build-script/src/main.rs"),
    ];
    let blocks = include_str!("../../../docs/build-rs.md").split("```rust\n").skip(1);
    let snippets: Vec<_> = blocks.map(|block| block.split("```").next().unwrap()).collect();
    assert_eq!(snippets.len(), 2);
    assert_has(&example.concat(), &snippets);
}

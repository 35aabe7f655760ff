//! What a build script asks for.

use std::path::PathBuf;

use automata_engine::Format;
use lexgen_codegen::Backend;
use lexgen_codegen::files::{Stage, with_large_stack};

use crate::job::Job;
use crate::{Error, Rule, cargo};

/// Turns Rust files with `#[derive(Lexer)]` enums into files with no derive.
///
/// ```no_run
/// use lexgen_build::{Backend, Builder, Format, Rule, Stage};
///
/// Builder::new()
///     .file("src/token.lex.rs")
///     .backend(Backend::Table)
///     .rules(["If", "Else"].map(|name| Rule::token(name, name.to_lowercase())))
///     .table(Stage::Minimal, Format::Dot)
///     .generate()?;
/// # Ok::<(), lexgen_build::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing is written until `generate` is called"]
pub struct Builder(Job);

impl Builder {
    /// A builder with no files.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds an input. Its output is named by the file's name up to the first dot, so
    /// `src/token.lex.rs` gives `token.rs`.
    pub fn file(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.files.push(path.into());
        self
    }

    /// Writes to this folder rather than to `$OUT_DIR`.
    pub fn out_dir(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.out_dir = Some(path.into());
        self
    }

    /// Writes the code of the only input to this path. A relative path is inside the output folder.
    pub fn out_file(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.out_file = Some(path.into());
        self
    }

    /// Uses this back end for every lexer, whatever its `#[lexer(backend = ...)]` says.
    pub fn backend(mut self, backend: Backend) -> Self {
        self.0.backend = Some(backend);
        self
    }

    /// Also writes this stage of each lexer as a table or diagram, beside the code. Call it once for
    /// each that is wanted.
    ///
    /// Beside `token.rs`, the minimal DFA of `Token` in DOT is `token.Token.dot`. Other modes and
    /// stages add their names, as in `token.Token.Str.nfa.dot`.
    pub fn table(mut self, stage: Stage, format: Format) -> Self {
        self.0.tables.push((stage, format));
        self
    }

    /// Adds a rule to a lexer.
    pub fn rule(self, rule: Rule) -> Self {
        self.rules([rule])
    }

    /// Adds rules to a lexer.
    pub fn rules(mut self, rules: impl IntoIterator<Item = Rule>) -> Self {
        self.0.rules.extend(rules);
        self
    }

    /// Has cargo run the script again when this file changes, as it does for the inputs. Name each
    /// data file that the script reads.
    pub fn watch(mut self, path: impl Into<PathBuf>) -> Self {
        self.0.watched.push(path.into());
        self
    }

    /// Writes the outputs, and passes warnings on to cargo. An output that would not change is not
    /// touched.
    ///
    /// # Errors
    /// If an input cannot be read, has no lexer or has mistakes, in which case all are reported and
    /// nothing is written; or if an output cannot be written.
    pub fn generate(&self) -> Result<(), Error> {
        self.0.files.iter().chain(&self.0.watched).for_each(|path| cargo::watch(path));
        with_large_stack(|| self.0.run())
            .map_err(|error| Error::new(format!("cannot start a thread: {error}")))?
    }
}

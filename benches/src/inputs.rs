//! Texts to scan: sources of crates that cargo fetches, and files from the command line.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::{fs, io};

/// Which lexer an input is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Language {
    C,
    Cpp,
    Rust,
    Json,
}

/// A text to scan.
#[derive(Debug)]
pub struct Input {
    /// Its name in the results.
    pub name: String,
    /// Its language.
    pub language: Language,
    /// The text.
    pub text: String,
}

impl Input {
    /// Reads a file, and tells its language by its extension.
    pub fn read(path: &Path) -> Result<Self, String> {
        let language = match path.extension().and_then(|extension| extension.to_str()) {
            Some("c" | "h") => Language::C,
            Some("cc" | "cpp" | "cxx" | "hpp") => Language::Cpp,
            Some("rs") => Language::Rust,
            Some("json") => Language::Json,
            _ => return Err(format!("{}: expected a C, C++, Rust or JSON file", path.display())),
        };
        let text =
            fs::read_to_string(path).map_err(|error| format!("{}: {error}", path.display()))?;
        Ok(Self {
            name: path.file_name().unwrap_or_default().to_string_lossy().into_owned(),
            language,
            text,
        })
    }
}

/// The packages that this workspace depends on, as `cargo metadata` prints them.
#[derive(Debug)]
pub struct Packages {
    text: String,
    metadata: serde_json::Value,
}

impl Packages {
    /// Asks cargo, which downloads what is missing.
    pub fn find() -> Self {
        let mut command = Command::new(env!("CARGO"));
        let output = command
            .args(["metadata", "--format-version=1"])
            .current_dir(env!("CARGO_MANIFEST_DIR"))
            .output();
        let output = output.expect("cargo runs");
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        let text = String::from_utf8(output.stdout).expect("cargo prints UTF-8");
        Self { metadata: serde_json::from_str(&text).expect("cargo prints JSON"), text }
    }

    /// The text of `sqlite3.c`.
    pub fn sqlite(&self) -> String {
        self.joined("libsqlite3-sys", "sqlite3", "sqlite3.c")
    }

    /// The default inputs.
    pub fn inputs(&self) -> Vec<Input> {
        let syn = self.joined("syn", "src", ".rs");
        let pretty = serde_json::to_string_pretty(&self.metadata).expect("a value prints");
        let inputs = [
            ("sqlite3.c", Language::C, self.sqlite()),
            ("libFuzzer", Language::Cpp, self.joined("libfuzzer-sys", "libfuzzer", ".cpp")),
            ("regex-automata", Language::Rust, self.joined("regex-automata", "src", ".rs")),
            ("syn in Cyrillic", Language::Rust, transliterated(&syn, 'а', 1)),
            ("syn in hiragana", Language::Rust, transliterated(&syn, 'あ', 3)),
            ("syn in Han", Language::Rust, transliterated(&syn, '一', 797)),
            ("syn", Language::Rust, syn),
            ("cargo metadata, minified", Language::Json, self.text.clone()),
            ("cargo metadata, indented", Language::Json, pretty),
        ];
        inputs.map(|(name, language, text)| Input { name: name.to_owned(), language, text }).into()
    }

    /// The manifest of each fetched package, as cargo published it and as its author wrote it.
    pub fn manifests(&self) -> Vec<String> {
        let fetched = self.entries().filter(|entry| !entry["source"].is_null());
        let paths = fetched.filter_map(|entry| entry["manifest_path"].as_str());
        // Vendoring may leave the second out.
        let both = paths.flat_map(|path| [path.to_owned(), format!("{path}.orig")]);
        both.filter_map(|path| fs::read_to_string(path).ok()).collect()
    }

    fn entries(&self) -> impl DoubleEndedIterator<Item = &serde_json::Value> {
        self.metadata["packages"].as_array().into_iter().flatten()
    }

    /// The files under `folder` of a package whose names end in `suffix`, one after another.
    pub fn joined(&self, package: &str, folder: &str, suffix: &str) -> String {
        let newest = self.entries().rfind(|entry| entry["name"] == package);
        let manifest = newest
            .and_then(|entry| entry["manifest_path"].as_str())
            .expect("the package is a dependency");
        let mut files = files_under(Path::new(manifest).with_file_name(folder))
            .expect("the package is unpacked");
        files.retain(|file| file.to_string_lossy().ends_with(suffix));
        files.sort();
        files.iter().map(|file| fs::read_to_string(file).expect("the source is UTF-8")).collect()
    }
}

fn files_under(root: PathBuf) -> io::Result<Vec<PathBuf>> {
    let (mut folders, mut files) = (vec![root], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in fs::read_dir(folder)? {
            let path = entry?.path();
            if path.is_dir() { folders.push(path) } else { files.push(path) }
        }
    }
    Ok(files)
}

/// Moves the words of five letters or more to the letters from `first`, `step` apart. That
/// leaves most keywords, prefixes and escapes as they are.
fn transliterated(text: &str, first: char, step: u32) -> String {
    let in_word = |c: char| c.is_ascii_alphanumeric() || matches!(c, '_' | '\'' | '\\');
    let shift = |c: char| match c.to_ascii_lowercase() {
        letter @ 'a'..='z' => {
            char::from_u32(first as u32 + step * (letter as u32 - 'a' as u32)).unwrap_or(c)
        }
        _ => c,
    };
    let convert = |piece: &str| match piece.len() > 5
        && piece.starts_with(char::is_alphabetic)
        && !piece.contains(['\'', '\\'])
    {
        true => piece.chars().map(shift).collect(),
        false => piece.to_owned(),
    };
    text.split_inclusive(|c| !in_word(c)).map(convert).collect()
}

//! A one-file crate with a lexer in it, built by cargo as a user would build it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Child, Command};
use std::time::Instant;

#[derive(Clone, Copy)]
pub(crate) enum Generator {
    Logos,
    Lexgen,
}

pub(crate) struct UserCrate {
    folder: PathBuf,
    generator: Generator,
    edits: usize,
    /// Cargo builds a dependency incrementally, which is slower the first time, only if it is
    /// named by a path.
    pub(crate) incremental: bool,
}

pub(crate) struct Cost {
    pub(crate) seconds: f64,
    /// The peak of the largest process, where the system tells.
    pub(crate) megabytes: Option<f64>,
}

impl UserCrate {
    pub(crate) fn new(parent: &Path, generator: Generator) -> Self {
        let root = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
        let (name, dependency) = match generator {
            Generator::Logos => ("with-logos", "logos = \"0.16\"".to_owned()),
            Generator::Lexgen => ("with-lexgen", format!("lexgen-rs = {{ path = {root:?} }}")),
        };
        let folder = parent.join(name);
        fs::create_dir_all(folder.join("src")).unwrap();
        let manifest = format!(
            "[package]\nname = \"user\"\nedition = \"2024\"\n[dependencies]\n{dependency}\n\
             [profile.release]\nstrip = true\n[workspace]\n"
        );
        fs::write(folder.join("Cargo.toml"), manifest).unwrap();
        // The same versions as this workspace, which are already downloaded.
        fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")).unwrap();
        Self { folder, generator, edits: 0, incremental: true }
    }

    /// Builds with this enum, or with none. Nothing of the crate's own is reused: the lexer is new.
    pub(crate) fn build(&mut self, lexer: Option<&str>, profile: &str) -> Cost {
        self.edits += 1;
        let (lexer, count) = lexer.map_or(("", "text.len()"), |lexer| {
            (lexer, "Token::lexer(&text).flatten().map(|token| token as usize).sum::<usize>()")
        });
        let lexer = match self.generator {
            Generator::Logos => format!(
                "use logos::Logos;\n{}",
                lexer.replace("Lexer", "Logos").replace("#[lexer", "#[logos")
            ),
            Generator::Lexgen => format!("use lexgen::Lexer;\n{lexer}"),
        };
        let main = format!(
            "#![allow(unused)]\n{lexer}\nfn main() {{\nlet text = std::env::args().nth(1).unwrap_or_default();\nprintln!(\"{{}}\", {count} + {});\n}}\n",
            self.edits
        );
        fs::write(self.folder.join("src/main.rs"), main).unwrap();
        _ = fs::remove_dir_all(self.folder.join("target/debug/incremental"));
        let mut cargo = Command::new(env!("CARGO"));
        cargo.args(["build", "--quiet", "--offline", "--target-dir=target", "--profile", profile]);
        if !self.incremental {
            cargo.env("CARGO_INCREMENTAL", "0");
        }
        let start = Instant::now();
        let megabytes = wait(cargo.current_dir(&self.folder).spawn().unwrap());
        Cost { seconds: start.elapsed().as_secs_f64(), megabytes }
    }

    pub(crate) fn clean(&self) {
        _ = fs::remove_dir_all(self.folder.join("target"));
    }

    pub(crate) fn release_size(&self) -> u64 {
        let name = format!("target/release/user{}", std::env::consts::EXE_SUFFIX);
        fs::metadata(self.folder.join(name)).unwrap().len()
    }
}

#[cfg(target_os = "linux")]
fn wait(child: Child) -> Option<f64> {
    // SAFETY: `rusage` is plain integers, and both pointers are to live locals.
    let (status, usage) = unsafe {
        let (mut status, mut usage) = (-1, std::mem::zeroed::<libc::rusage>());
        libc::wait4(child.id() as libc::pid_t, &mut status, 0, &mut usage);
        (status, usage)
    };
    assert_eq!(status, 0, "the build failed");
    Some(usage.ru_maxrss as f64 * 1024.0 / 1e6)
}

#[cfg(not(target_os = "linux"))]
fn wait(mut child: Child) -> Option<f64> {
    assert!(child.wait().unwrap().success(), "the build failed");
    None
}

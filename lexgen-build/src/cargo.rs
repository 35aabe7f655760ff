//! What cargo tells a build script, and what the script tells cargo.

use std::env;
use std::path::{Path, PathBuf};

use lexgen_codegen::files::Cfg;

pub(crate) fn out_dir() -> Option<PathBuf> {
    env::var_os("OUT_DIR").map(PathBuf::from)
}

/// The features and target of the crate that is being built.
pub(crate) fn cfg() -> Cfg {
    let mut cfg = Cfg::default();
    for (variable, values) in env::vars_os() {
        let name = variable.to_str().and_then(|variable| variable.strip_prefix("CARGO_CFG_"));
        let (Some(name), Some(values)) = (name, values.to_str()) else { continue };
        let name = name.to_ascii_lowercase();
        // Cargo writes `unix` and `target_env = ""` alike.
        if values.is_empty() {
            cfg.set(&name, None);
        }
        values.split(',').for_each(|value| cfg.set(&name, Some(value)));
    }
    cfg
}

pub(crate) fn watch(path: &Path) {
    println!("cargo:rerun-if-changed={}", path.display());
}

pub(crate) fn warn(text: &str) {
    text.trim_end().lines().for_each(|line| println!("cargo:warning={line}"));
}

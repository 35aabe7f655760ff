//! Writes the lexers that the tests compile on every back end.

mod cases;
mod examples;
mod programs;
mod random;

use std::path::PathBuf;
use std::{env, fs};

const BACKENDS: [&str; 3] = ["auto", "table", "match"];

fn main() {
    let directory = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let (lexers, tests) = random::lexers_and_tests();
    for (name, text) in [
        ("cases.rs", cases::tests()),
        ("examples.rs", examples::modules(&directory)),
        ("lexers.rs", lexers),
        ("programs.rs", programs::tests()),
        ("random.rs", tests),
    ] {
        fs::write(directory.join(name), text).expect("OUT_DIR is writable");
    }
}

//! `lexgen fa`.

mod commands;
mod mistakes;
mod pictures;

use std::path::Path;
use std::process::Child;

use crate::{Output, finish, lexgen};

fn spawn(directory: &Path, args: &[&str]) -> Child {
    lexgen(directory, &["fa"]).args(args).spawn().unwrap()
}

fn fa(args: &[&str], input: impl AsRef<[u8]>) -> Output {
    finish(spawn(Path::new(env!("CARGO_TARGET_TMPDIR")), args), input.as_ref())
}

#[track_caller]
fn printed(args: &[&str], input: impl AsRef<[u8]>) -> String {
    fa(args, input).printed()
}

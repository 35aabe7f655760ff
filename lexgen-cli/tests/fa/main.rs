//! `lexgen fa`, run as a user runs it.

mod commands;
mod docs;
mod mistakes;

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};

struct Output {
    status: i32,
    out: String,
    err: String,
}

fn spawn(directory: &Path, args: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.arg("fa").args(args).current_dir(directory);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: &[u8]) -> Output {
    // A command that fails early never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Output { status: output.status.code().unwrap(), out, err }
}

fn fa(args: &[&str], input: impl AsRef<[u8]>) -> Output {
    finish(spawn(Path::new(env!("CARGO_TARGET_TMPDIR")), args), input.as_ref())
}

/// What a command prints when it succeeds.
#[track_caller]
fn printed(args: &[&str], input: impl AsRef<[u8]>) -> String {
    let Output { status, out, err } = fa(args, input);
    assert_eq!(status, 0, "{args:?}: {out}{err}");
    out
}

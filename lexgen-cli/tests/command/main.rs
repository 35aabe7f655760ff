//! The `lexgen` command, run as a user runs it.

mod cf;
mod chromium;
mod docs;
mod fa;
mod lexer;

use std::io::Write;
use std::path::Path;
use std::process::{Child, Command, Stdio};

struct Output {
    status: i32,
    out: String,
    err: String,
}

impl Output {
    /// What a command prints when it succeeds.
    #[track_caller]
    fn printed(self) -> String {
        assert_eq!(self.status, 0, "{}{}", self.out, self.err);
        self.out
    }
}

fn lexgen(directory: &Path, args: &[&str]) -> Command {
    let mut command = piped(env!("CARGO_BIN_EXE_lexgen"));
    command.args(args).current_dir(directory).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR");
    command
}

/// For each operation of `lexgen COMMAND`, whether its help has an example of it.
fn operations(command: &str) -> Vec<bool> {
    let help = |args: &[&str]| {
        finish(
            lexgen(Path::new("."), &[&[command], args, &["--help"]].concat()).spawn().unwrap(),
            b"",
        )
        .printed()
    };
    let all = help(&[]);
    let listed = all.lines().skip_while(|line| *line != "Operations:").skip(1);
    let names =
        listed.map_while(|line| line.split_whitespace().next()).filter(|name| *name != "help");
    names
        .map(|name| help(&[name]).contains(&format!("Example: lexgen {command} {name} ")))
        .collect()
}

fn piped(program: &str) -> Command {
    let mut command = Command::new(program);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut child: Child, input: &[u8]) -> Output {
    // A command that fails early never reads its input.
    let _ = child.stdin.take().unwrap().write_all(input);
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Output { status: output.status.code().unwrap(), out, err }
}

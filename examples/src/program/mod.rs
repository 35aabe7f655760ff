//! What the example programs share: reading a file, listing its tokens, and showing errors.

mod input;
mod mistake;
mod output;

use std::ffi::OsString;
use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;

use input::Input;
pub use mistake::Mistake;
pub use output::Output;

/// A command that takes one file.
#[derive(Debug)]
pub struct Program {
    /// Its name, and any options of its own.
    pub usage: &'static str,
    /// The text that it reads when it is given no file.
    pub sample: &'static str,
}

impl Program {
    /// Runs `job` on the file that the command line names.
    pub fn run(&self, job: impl FnOnce(&str, &mut Output<'_>) -> io::Result<()>) -> ExitCode {
        self.run_with(&Vec::from_iter(std::env::args_os().skip(1)), job)
    }

    /// [`run`](Self::run), for a program that has taken its own options out of `arguments`.
    pub fn run_with(
        &self,
        arguments: &[OsString],
        job: impl FnOnce(&str, &mut Output<'_>) -> io::Result<()>,
    ) -> ExitCode {
        let is_option = |word: &OsString| matches!(word.as_encoded_bytes(), [b'-', _, ..]);
        let outcome = match arguments {
            [] => process(&Input::sample(self.sample), job),
            [word] if word == "--help" || word == "-h" => {
                check_written(writeln!(io::stdout(), "{}", self.help())).map(|()| ExitCode::SUCCESS)
            }
            [path] if !is_option(path) => {
                Input::read(path.as_ref()).and_then(|input| process(&input, job))
            }
            [.., last] => {
                let extra = arguments.iter().find(|word| is_option(word)).unwrap_or(last);
                Err(format!("unexpected argument `{}`\n{}", extra.display(), self.help()))
            }
        };
        outcome.unwrap_or_else(|message| {
            output::complain(&format!("error: {message}\n"));
            ExitCode::from(2)
        })
    }

    fn help(&self) -> String {
        format!(
            "usage: {} [FILE]\n\
             FILE is UTF-8 or UTF-16; `-` is standard input. Without it, a bundled sample is read.\n\
             Exit status: 0 for success, 1 for errors in the text, 2 for a wrong call or unreadable input.",
            self.usage
        )
    }
}

fn process(
    input: &Input,
    job: impl FnOnce(&str, &mut Output<'_>) -> io::Result<()>,
) -> Result<ExitCode, String> {
    let mut output = Output::new(input);
    check_written(job(&input.text, &mut output).and_then(|()| output.flush()))?;
    Ok(ExitCode::from(u8::from(output.has_mistakes())))
}

/// A reader that has seen enough, as `head` does, is no failure.
fn check_written(result: io::Result<()>) -> Result<(), String> {
    match result {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(format!("cannot write the output: {error}"))
        }
        _ => Ok(()),
    }
}

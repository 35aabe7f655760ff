//! `lexgen generate`.

use std::path::{Path, PathBuf};

use lexgen_codegen::Backend;

use super::load::{FileArgs, Stop};
use crate::input;
use crate::status::{self, Answer};

const HELP: &str = "\
The output is what lexgen-build writes. It needs lexgen-rs of the same version, and no proc-macro.

Examples:
  lexgen generate src/token.lex.rs -o src/token.rs
  lexgen generate src/token.lex.rs -o src/token.rs --check
  lexgen generate src/token.lex.rs --backend table | less";

#[derive(clap::Args)]
#[command(after_help = HELP)]
pub(crate) struct Args {
    #[command(flatten)]
    file: FileArgs,
    /// Where to write the code [default: standard output]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// How the scanner is coded [default: what the enum says, or auto]
    #[arg(long)]
    backend: Option<BackendName>,
    /// Write nothing, and exit with status 1 if the output is missing or stale
    #[arg(long, requires = "output")]
    check: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum BackendName {
    Auto,
    Table,
    Match,
}

pub(super) fn run(args: &Args) -> Result<Answer, Stop> {
    let backend = args.backend.map(|name| match name {
        BackendName::Auto => Backend::Auto,
        BackendName::Table => Backend::Table,
        BackendName::Match => Backend::Match,
    });
    let file = args.file.open()?;
    let (lexers, _) = args.file.compile(&file, &file.named(None), backend)?;
    let code = file.expand(&lexers).map_err(|findings| args.file.refuse(&findings))?;
    let target = args.output.as_deref().unwrap_or(Path::new("-"));
    if !args.check {
        return args.file.write(target, &code).map(|()| Answer::Yes);
    }
    args.file.refuse_second_stdin(target)?;
    let Some(fault) = staleness(target, &code)? else { return Ok(Answer::Yes) };
    status::error(format!("{} {fault}: run this again without --check", input::name(target)));
    Ok(Answer::No)
}

/// Line ends do not count, since git may have changed them.
fn staleness(target: &Path, code: &str) -> Result<Option<String>, Stop> {
    if !input::is_stdin(target) && target.try_exists().is_ok_and(|exists| !exists) {
        return Ok(Some("does not exist".to_owned()));
    }
    let old = input::read_text(target)?;
    let same_lines = old.lines().zip(code.lines()).take_while(|(old, new)| old == new).count();
    Ok((old != code).then(|| format!("is stale from line {} on", same_lines + 1)))
}

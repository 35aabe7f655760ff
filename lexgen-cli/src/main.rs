//! The `lexgen` command.

mod fa;
mod input;
mod output;
mod status;

use std::process::ExitCode;

use clap::{Parser, Subcommand};

/// Inspect and debug lexers, and work with finite automata
#[derive(Parser)]
#[command(name = "lexgen", version, after_help = status::HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Convert, combine and compare finite automata, regexes and regular grammars
    Fa(fa::Args),
}

fn main() -> ExitCode {
    status::exit_code(match Cli::parse().command {
        Command::Fa(args) => fa::run(args),
    })
}

//! The arguments that many operations take.

use std::ffi::{OsStr, OsString};

use crate::status::Failure;

#[derive(clap::Args)]
pub(crate) struct One {
    /// A file, - for standard input, re:PATTERN or tb:PATTERN
    pub(crate) operand: OsString,
}

#[derive(clap::Args)]
pub(crate) struct Two {
    /// A file, - for standard input, re:PATTERN or tb:PATTERN
    pub(crate) first: OsString,
    /// Likewise
    pub(crate) second: OsString,
}

#[derive(clap::Args)]
pub(crate) struct WithWord {
    #[command(flatten)]
    pub(crate) input: One,
    /// One symbol for each character; '' or λ is the empty word
    #[arg(allow_hyphen_values = true)]
    pub(crate) word: OsString,
}

impl Two {
    pub(crate) fn operands(&self) -> Result<[&OsStr; 2], Failure> {
        if self.first == "-" && self.second == "-" {
            return Err(Failure::new("only one operand can be standard input"));
        }
        Ok([&self.first, &self.second])
    }
}

#[derive(clap::Args)]
pub(crate) struct Count {
    #[command(flatten)]
    pub(crate) input: One,
    /// How many
    #[arg(long, short = 'n', value_name = "N", default_value_t = 20)]
    pub(crate) count: usize,
}

#[derive(clap::Args)]
pub(crate) struct Steps {
    /// Show the working first, in Markdown
    #[arg(long)]
    pub(crate) steps: bool,
}

// In these, `O` says how to write the result.
#[derive(clap::Args)]
pub(crate) struct Unary<O: clap::Args> {
    #[command(flatten)]
    pub(crate) input: One,
    #[command(flatten)]
    pub(crate) output: O,
}

#[derive(clap::Args)]
pub(crate) struct Binary<O: clap::Args> {
    #[command(flatten)]
    pub(crate) inputs: Two,
    #[command(flatten)]
    pub(crate) output: O,
}

#[derive(clap::Args)]
pub(crate) struct Conversion<O: clap::Args> {
    #[command(flatten)]
    pub(crate) unary: Unary<O>,
    #[command(flatten)]
    pub(crate) working: Steps,
}

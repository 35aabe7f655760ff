//! `lexgen fa`: the automata toolkit.

use std::path::PathBuf;

use automata_engine::{Encoding, Format, Regex, Table, thompson};

use crate::status::{Answer, Failure, Outcome};
use crate::{input, output};

#[derive(clap::Args)]
pub(crate) struct Args {
    /// A file that holds a regex, whose Thompson NFA is printed
    file: PathBuf,
    /// How to write the automaton
    #[arg(long, default_value_t, value_parser = output::format_parser())]
    format: Format,
}

pub(crate) fn run(args: Args) -> Outcome {
    let regex = Regex::parse(input::read_text(&args.file)?.trim_end()).map_err(Failure::new)?;
    let nfa = thompson(&[regex], Encoding::Chars).map_err(Failure::new)?;
    output::print(Table::from(&nfa).render(args.format))?;
    Ok(Answer::Yes)
}

//! Writing results to standard output.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write};

use automata_engine::Format;
use clap::builder::{PossibleValuesParser, TypedValueParser};

use crate::status::{self, Failure};

/// Lets `write` stream to standard output. A reader that has gone away, as `head` does, stops the
/// writing and is no failure.
pub(crate) fn stream(write: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Failure> {
    let mut out = BufWriter::new(io::stdout().lock());
    match write(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

/// Writes `text` as it is, adding no line end.
pub(crate) fn print(text: impl Display) -> Result<(), Failure> {
    stream(|out| write!(out, "{text}"))
}

/// Warns if a reader may not see all of `text`, a diagram in `format`.
pub(crate) fn warn_of_size(text: &str, format: Format) {
    format.caution(text).into_iter().for_each(status::warning);
}

/// Parses the value of `--format` for an automaton, and lists the choices in `--help`.
pub(crate) fn format_parser() -> impl TypedValueParser<Value = Format> {
    PossibleValuesParser::new(Format::ALL.iter().map(|format| format.name()))
        .try_map(|name| name.parse::<Format>())
}

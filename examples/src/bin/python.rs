//! Lists the tokens of a Python file.

use std::process::ExitCode;

use lexgen_examples::program::Program;
use lexgen_examples::python;

fn main() -> ExitCode {
    let program = Program { usage: "python", sample: include_str!("../../samples/report.py") };
    program.run(|text, output| output.list(python::tokens(text)))
}

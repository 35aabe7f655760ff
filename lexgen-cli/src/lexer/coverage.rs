//! `lexgen coverage`.

use std::collections::{HashMap, HashSet};
use std::io::{self, Write};
use std::path::PathBuf;

use lexgen_codegen::{EngineOptions, Spec};
use serde_json::Value;

use super::load::{self, LexerArgs, Stop};
use super::scan::Machine;
use super::symbolic::{Goal, Reached, reach};
use super::text::{self, counted};
use super::{corpus, rule_names};
use crate::output;
use crate::status::{self, Answer};
use crate::style::{BAD, FAINT, Palette};

const HELP: &str = "\
Callbacks are not run. The exit status is 1 if a rule never wins.

Examples:
  lexgen coverage src/token.rs tests/inputs
  lexgen coverage src/token.rs tests/inputs --format json | jq 'select(.count == 0)'";

#[derive(clap::Args)]
#[command(after_help = HELP)]
pub(crate) struct Args {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The files and folders to scan, or - for standard input
    #[arg(value_name = "PATH", required = true)]
    paths: Vec<PathBuf>,
    /// How to write each rule
    #[arg(long, default_value = "text")]
    format: Format,
    /// The mode in which each file starts
    #[arg(long, value_name = "NAME", default_value = "Main")]
    mode: String,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The count and the rule, and an input if the count is 0
    Text,
    /// One {"rule","kind","pattern","count"} a line. A count of 0 adds "input", which is null if
    /// none was found, and "mode" if that input must start in another mode
    Json,
}

pub(super) fn run(args: &Args) -> Result<Answer, Stop> {
    let files = corpus::files(&args.lexer.file, &args.paths)?;
    let (lexer, _) = args.lexer.load()?;
    let (machine, start) = (Machine::new(&lexer)?, load::mode(&lexer, &args.mode)?);
    machine.note_callbacks();
    let spec = &lexer.spec;
    let mut counts = vec![0; spec.rules.len()];
    corpus::read_each(&files, spec.encoding(), |_, bytes| {
        winners(&machine, bytes, start).for_each(|rule| counts[rule] += 1);
        Ok(())
    })?;

    // The hidden rule of a `commit` is no rule that the author wrote.
    let rules = Vec::from_iter((0..spec.rules.len()).filter(|&rule| !spec.rules[rule].is_hidden()));
    let unused = rules.iter().filter(|&&rule| counts[rule] == 0);
    let unused = HashSet::from_iter(unused.map(|&rule| Goal::Rule(rule)));
    let (reached, is_complete) = reach(&machine, start, unused.clone());
    let examples = HashMap::<_, _>::from_iter(reached.iter().map(|one| (one.goal, one)));
    let mut lines = Vec::new();
    for &rule in &rules {
        let example = examples.get(&Goal::Rule(rule)).copied();
        if example
            .is_some_and(|one| !winners(&machine, &one.input, one.mode).any(|won| won == rule))
        {
            let rule = rule_names::describe(spec, rule);
            return Err(
                format!("the input for {rule} does not reach it: this is a bug in lexgen").into()
            );
        }
        lines.push(Line { spec, rule, count: counts[rule], example, start });
    }
    let width = counts.iter().max().map_or(1, |most: &usize| most.to_string().len());
    output::stream(|out| match args.format {
        Format::Json => lines.iter().try_for_each(|line| line.write_json(out)),
        Format::Text => {
            lines.iter().try_for_each(|line| line.write_text(width, out))?;
            let (used, all) = (rules.len() - unused.len(), counted(rules.len(), "rule"));
            writeln!(out, "{used} of {all} won in {}", counted(files.len(), "file"))
        }
    })?;
    if !is_complete {
        status::note(
            "the search for inputs reached its limit, so a rule without one may still win",
        );
    }
    Ok(unused.is_empty().into())
}

/// The rule of each match in `bytes`.
fn winners<'a>(
    machine: &'a Machine<'a>,
    bytes: &'a [u8],
    mode: usize,
) -> impl Iterator<Item = usize> {
    machine.matches(bytes, mode).filter_map(|item| Some(item.matched?.0))
}

struct Line<'a> {
    spec: &'a Spec,
    rule: usize,
    count: usize,
    example: Option<&'a Reached>,
    /// The mode in which the files start.
    start: usize,
}

impl Line<'_> {
    /// The mode in which the example starts, if the files start in another.
    fn other_mode(&self) -> Option<String> {
        let mode = self.example?.mode;
        (mode != self.start).then(|| self.spec.modes[mode].to_string())
    }

    fn write_text(&self, width: usize, out: &mut dyn Write) -> io::Result<()> {
        let (palette, rule) = (Palette::of_stdout(), rule_names::describe(self.spec, self.rule));
        let count = format!("{:width$}", self.count);
        if self.count > 0 {
            return writeln!(out, "{count}  {rule}");
        }
        let mode = self.other_mode().map(|mode| format!(" with --mode {mode}")).unwrap_or_default();
        let advice = self.example.map_or("no input was found for it".to_owned(), |example| {
            format!("try {}{mode}", text::literal(&example.input))
        });
        writeln!(out, "{}  {rule}  {}", palette.paint(BAD, count), palette.paint(FAINT, advice))
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let rule = Value::from(rule_names::describe(self.spec, self.rule));
        let kind = Value::from(self.spec.rule_name(&self.spec.rules[self.rule]));
        let (pattern, count) = (rule_names::pattern(self.spec, self.rule), self.count);
        write!(out, r#"{{"rule":{rule},"kind":{kind},"pattern":{pattern},"count":{count}"#)?;
        match self.example {
            Some(example) => write!(out, ",{}", text::json_input(&example.input))?,
            None if count == 0 => write!(out, r#","input":null"#)?,
            None => {}
        }
        if let Some(mode) = self.other_mode() {
            write!(out, r#","mode":{}"#, Value::from(mode))?;
        }
        writeln!(out, "}}")
    }
}

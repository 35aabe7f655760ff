//! `lexgen tokens`.

use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;

use lexgen::LineIndex;
use serde_json::Value;

use super::load::{self, LexerArgs, Stop};
use super::scan::{Cause, Item, Machine};
use super::text::{self, counted};
use crate::status::{self, Answer};
use crate::style::{BAD, FAINT, NAME, Palette};
use crate::{input, output};

const HELP: &str = "\
It runs the tables that the compiled scanner runs, but it cannot run callbacks.
The exit status is 1 if the text has an error.

Examples:
  lexgen tokens src/token.rs input.txt
  echo 'let x = 1' | lexgen tokens src/token.rs
  lexgen tokens src/token.rs input.txt --format json | jq -r .kind";

#[derive(clap::Args)]
#[command(after_help = HELP)]
pub(crate) struct Args {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The file to scan, or - for standard input
    #[arg(default_value = "-")]
    input: PathBuf,
    /// How to write each token
    #[arg(long, default_value = "text")]
    format: Format,
    /// The mode to start in
    #[arg(long, value_name = "NAME", default_value = "Main")]
    mode: String,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// Line and column, kind, text, and any named groups
    Text,
    /// One {"kind","start","end","text"} a line, with offsets in bytes; an error's kind is null.
    /// A rule with named groups adds "groups": the start, end and text of each, or null
    Json,
}

pub(super) fn run(args: &Args) -> Result<Answer, Stop> {
    args.lexer.file.refuse_second_stdin(&args.input)?;
    let (lexer, _) = args.lexer.load()?;
    let (machine, mode) = (Machine::new(&lexer)?, load::mode(&lexer, &args.mode)?);
    machine.note_callbacks();
    let bytes = text::read(&args.input, lexer.spec.encoding)?;
    let names = lexer.spec.variants.iter().map(|variant| variant.name.to_string().chars().count());
    let printer = Printer {
        machine: &machine,
        bytes: &bytes,
        lines: LineIndex::new(&bytes),
        palette: Palette::of_stdout(),
        name_width: names.fold("error".len(), usize::max),
    };
    let skips: Vec<_> = lexer.spec.rules.iter().map(|rule| rule.always_skips()).collect();
    let (mut errors, mut first_error) = (0, None);
    output::stream(|out| {
        for item in machine.scan(&bytes, mode) {
            match &item.cause {
                Cause::Rule(rule) if skips[*rule] => continue,
                Cause::Error(error) => {
                    errors += 1;
                    let position = || machine.position(&item, &printer.lines);
                    first_error.get_or_insert_with(|| (position(), error.clone()));
                }
                _ => {}
            }
            match args.format {
                Format::Text => printer.text(&item, out)?,
                Format::Json => printer.json(&item, out)?,
            }
        }
        Ok(())
    })?;
    let Some((position, error)) = first_error else { return Ok(Answer::Yes) };
    let more = (errors > 1).then(|| format!(", and {}", counted(errors - 1, "more error")));
    let name = input::name(&args.input);
    status::error(format!("{name}:{position}: {error}{}", more.unwrap_or_default()));
    Ok(Answer::No)
}

struct Printer<'a> {
    machine: &'a Machine<'a>,
    bytes: &'a [u8],
    lines: LineIndex<'a>,
    palette: Palette,
    name_width: usize,
}

impl Printer<'_> {
    fn text(&self, item: &Item, out: &mut dyn Write) -> io::Result<()> {
        let position = self.machine.position(item, &self.lines).to_string();
        let (style, remark) = match &item.cause {
            Cause::Error(error) => (BAD, format!("  {error}")),
            _ => (NAME, self.groups(item)),
        };
        let (name, width) = (self.machine.name(item), self.name_width);
        let position = self.palette.paint(FAINT, format_args!("{position:7}"));
        let name = self.palette.paint(style, format_args!("{name:width$}"));
        writeln!(out, "{position} {name} {}{remark}", text::literal(&self.bytes[item.subject()]))
    }

    fn groups(&self, item: &Item) -> String {
        let groups = self.machine.groups(item, self.bytes).into_iter();
        let group = |(name, span): (_, Option<Range<usize>>)| {
            let text = span.map_or("None".to_owned(), |span| text::literal(&self.bytes[span]));
            format!("  {} {text}", self.palette.paint(FAINT, format_args!("{name}:")))
        };
        groups.map(group).collect()
    }

    fn json(&self, item: &Item, out: &mut dyn Write) -> io::Result<()> {
        let kind = (!matches!(item.cause, Cause::Error(_))).then(|| self.machine.name(item));
        let (kind, place) = (Value::from(kind), self.json_place(item.span.clone()));
        let groups = self.machine.groups(item, self.bytes).into_iter().map(|(name, span)| {
            let place =
                span.map_or("null".to_owned(), |span| format!("{{{}}}", self.json_place(span)));
            format!("{}:{place}", Value::from(name))
        });
        match Vec::from_iter(groups).join(",").as_str() {
            "" => writeln!(out, r#"{{"kind":{kind},{place}}}"#),
            groups => writeln!(out, r#"{{"kind":{kind},{place},"groups":{{{groups}}}}}"#),
        }
    }

    fn json_place(&self, span: Range<usize>) -> String {
        let text = Value::from(String::from_utf8_lossy(&self.bytes[span.clone()]));
        format!(r#""start":{},"end":{},"text":{text}"#, span.start, span.end)
    }
}

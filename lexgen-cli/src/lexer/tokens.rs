//! `lexgen tokens`.

use std::io::{self, Write};
use std::ops::Range;
use std::path::PathBuf;

use lexgen::LineIndex;
use serde_json::Value;

use super::corpus;
use super::load::{self, LexerArgs, Stop};
use super::scan::{Cause, Item, Machine};
use super::text::{self, counted};
use crate::status::{self, Answer, Failure};
use crate::style::{BAD, FAINT, NAME, Palette};
use crate::{input, output};
use lexgen_codegen::EngineOptions;

const HELP: &str = "\
It runs the tables that the compiled scanner runs, but it cannot run callbacks.
The exit status is 1 if a text has an error.

Examples:
  lexgen tokens src/token.rs input.txt
  echo 'let x = 1' | lexgen tokens src/token.rs
  lexgen tokens src/token.rs input.txt --format json | jq -r .kind";

#[derive(clap::Args)]
#[command(after_help = HELP)]
pub(crate) struct Args {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The files and folders to scan, or - for standard input
    #[arg(value_name = "INPUT", default_value = "-")]
    inputs: Vec<PathBuf>,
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
    /// A rule with named groups adds "groups": the start, end and text of each, or null.
    /// Several files or a folder add "file"
    Json,
}

pub(super) fn run(args: &Args) -> Result<Answer, Stop> {
    let files = corpus::files(&args.lexer.file, &args.inputs)?;
    let (lexer, _) = args.lexer.load()?;
    let (machine, mode) = (Machine::new(&lexer)?, load::mode(&lexer, &args.mode)?);
    machine.note_callbacks();
    let names = lexer.spec.variants.iter().map(|variant| variant.name.to_string().chars().count());
    let name_width = names.fold("error".len(), usize::max);
    let names_files = files != args.inputs || files.len() > 1;
    let mut is_clean = true;
    corpus::read_each(&files, lexer.spec.encoding(), |path, bytes| {
        let printer = Printer {
            machine: &machine,
            bytes,
            file: names_files.then(|| input::name(path)),
            lines: LineIndex::new(bytes),
            palette: Palette::of_stdout(),
            name_width,
        };
        if let Some(errors) = printer.print(mode, args.format)? {
            status::error(format!("{}:{errors}", input::name(path)));
            is_clean = false;
        }
        Ok(())
    })?;
    Ok(is_clean.into())
}

struct Printer<'a> {
    machine: &'a Machine<'a>,
    bytes: &'a [u8],
    /// The name of the file, if there may be several.
    file: Option<String>,
    lines: LineIndex<'a>,
    palette: Palette,
    name_width: usize,
}

impl Printer<'_> {
    /// Prints every item. If any is an error, it gives the position and the message of the first.
    fn print(&self, mode: usize, format: Format) -> Result<Option<String>, Failure> {
        let (mut errors, mut first_error) = (0, None);
        output::stream(|out| {
            if let (Some(file), Format::Text) = (&self.file, format) {
                writeln!(out, "==> {file} <==")?;
            }
            for item in
                self.machine.scan(self.bytes, mode).filter(|item| !self.machine.is_skip(item))
            {
                if let Cause::Error(error) = &item.cause {
                    errors += 1;
                    let position = || self.machine.position(&item, &self.lines);
                    first_error.get_or_insert_with(|| format!("{}: {error}", position()));
                }
                match format {
                    Format::Text => self.text(&item, out)?,
                    Format::Json => self.json(&item, out)?,
                }
            }
            Ok(())
        })?;
        let more = (errors > 1).then(|| format!(", and {}", counted(errors - 1, "more error")));
        Ok(first_error.map(|first| first + &more.unwrap_or_default()))
    }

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
        let (kind, mut place) = (self.machine.json_kind(item), self.json_place(item.span.clone()));
        if let Some(file) = &self.file {
            place += &format!(r#","file":{}"#, Value::from(file.as_str()));
        }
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

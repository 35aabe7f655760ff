//! `lexgen diff`.

use std::collections::HashMap;
use std::io::{self, Write};
use std::path::PathBuf;

use lexgen_codegen::files::Lexer;
use lexgen_codegen::{EngineOptions, Spec};
use lexgen_import::NoteKind;
use serde_json::Value;

use super::caveats::Caveats;
use super::load::{self, LexerArgs, Stop};
use super::rule_names;
use super::scan::{Cause, Item, Machine};
use super::symbolic::{Comparison, Label, Source, compare};
use super::text::{self, counted};
use crate::status::{self, Answer};
use crate::style::{BAD, FAINT, NAME, Palette};
use crate::{input, output};

const HELP: &str = "\
Two lexers are the same if, on every input, they give the same variants with the same spans and
errors with the same spans. Callbacks are not run. The exit status is 0 if that is proved, 1 if
they differ, and 2 if a limit stops the proof or a lexer does not compile.

Examples:
  lexgen diff <(git show HEAD:src/token.rs) src/token.rs
  lexgen diff old.rs new.rs --renamed Ident=Name
  lexgen diff Calc.g4 src/token.rs --spans";

#[derive(clap::Args)]
#[command(after_help = HELP, mut_arg("path", |old| old.value_name("OLD").index(1)))]
pub(crate) struct Args {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The file to compare it with
    #[arg(index = 2)]
    new: PathBuf,
    /// The lexer to use in NEW, if that is not the one that --enum names
    #[arg(long, value_name = "NAME")]
    new_enum: Option<String>,
    /// Take a variant of the old lexer for this variant of the new one
    #[arg(long, value_name = "OLD=NEW", value_delimiter = ',', value_parser = parse_renaming)]
    renamed: Vec<(String, String)>,
    /// Compare only the spans of tokens, and not their variants
    #[arg(long, conflicts_with = "renamed")]
    spans: bool,
    /// The mode in which both lexers start
    #[arg(long, value_name = "NAME", default_value = "Main")]
    mode: String,
    /// How to write each difference
    #[arg(long, default_value = "text")]
    format: Format,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    /// The input, the two rules, and the items of each lexer
    Text,
    /// One {"input","old_rule","new_rule","old","new"} a line
    Json,
}

fn parse_renaming(text: &str) -> Result<(String, String), &'static str> {
    let name = |name: &str| name.trim().trim_start_matches("r#").to_owned();
    let (old, new) = text.split_once('=').ok_or("write two variants, as in Ident=Name")?;
    Ok((name(old), name(new)))
}

pub(super) fn run(mut args: Args) -> Result<Answer, Stop> {
    let ([old, new], is_exact) = &load_both(&mut args)?;
    let names = Names::new([&old.spec, &new.spec], &args)?;
    let modes = [load::mode(old, &args.mode)?, load::mode(new, &args.mode)?];
    let machines = [Machine::new(old)?, Machine::new(new)?];
    let caveats = Caveats::new([&old.spec, &new.spec]);
    let agree = |old, new| names.agree(old, new);
    let comparison = compare([old, new], modes, &agree, &|sources| caveats.apply_to(sources));

    let mut differences = Vec::new();
    for (sources, input) in &comparison.differences {
        let items = [0, 1].map(|side| {
            let items = machines[side].scan(input, modes[side]);
            Vec::from_iter(items.filter(|item| !machines[side].is_skip(item)))
        });
        if names.agree_on(&items) {
            let input = text::literal(input);
            return Err(format!(
                "the scanners agree on {input}, against the proof: this is a bug in lexgen"
            )
            .into());
        }
        differences.push(Difference { machines: &machines, input, sources: *sources, items });
    }
    output::stream(|out| {
        differences.iter().try_for_each(|difference| match args.format {
            Format::Text => difference.write_text(out),
            Format::Json => difference.write_json(out),
        })
    })?;
    let answer = conclude(&comparison, &args);
    caveats.note(&comparison, modes, *is_exact);
    answer
}

/// The old and the new lexer, and whether all that was imported to make them is exact.
fn load_both(args: &mut Args) -> Result<([Lexer; 2], bool), Stop> {
    let paths = [args.lexer.file.path.clone(), args.new.clone()];
    if paths.iter().all(|path| input::is_stdin(path)) {
        return Err("the two lexers cannot both be standard input".to_owned().into());
    }
    let old_name = args.lexer.name.clone();
    let new_name = args.new_enum.clone().or(old_name.clone());
    let mut modules = Vec::new();
    let mut load = |side: usize, name| {
        args.lexer.name = name;
        args.lexer.file.path = paths[side].clone();
        args.lexer.file.counterpart = Some(paths[1 - side].clone());
        let loaded = args.lexer.file.open_or_import().and_then(|(file, module)| {
            modules.extend(module);
            args.lexer.load_from(&file)
        });
        match loaded {
            Ok((lexer, _)) => Ok(lexer),
            // The status for mistakes would say that the lexers differ.
            Err(Stop::Mistakes) => Err("the lexers were not compared".to_owned().into()),
            Err(stop) => Err(stop),
        }
    };
    let lexers = [load(0, old_name)?, load(1, new_name)?];
    if modules.is_empty() && args.lexer.file.foreign.is_given() {
        let message =
            "--from, --bytes and --lib are for other tools' files, and both files are Rust";
        return Err(message.to_owned().into());
    }
    if lexers[0].spec.encoding() != lexers[1].spec.encoding() {
        let message =
            "one lexer scans `str` and the other scans bytes, so they take different inputs";
        return Err(format!(
            "{message}: give both the same `utf8`, or use --bytes for a flex file"
        )
        .into());
    }
    Ok((lexers, modules.iter().all(|module| module.count(NoteKind::Todo) == 0)))
}

/// Says what the comparison has shown.
fn conclude(comparison: &Comparison, args: &Args) -> Result<Answer, Stop> {
    let count = comparison.differences.len();
    let limit = comparison.cutoff.map(|cutoff| {
        let cause = match comparison.stacks_drift {
            true => "one lexer's mode stack keeps growing beyond the other's",
            false => "the search reached its limit of work",
        };
        format!("{cause}, so only inputs shorter than {} were all compared", cutoff.length)
    });
    let verdict = match (count, limit) {
        (0, Some(limit)) => {
            return Err(format!("no difference was found, but there is no proof: {limit}").into());
        }
        (0, None) if args.spans => {
            "the same: both lexers give the same spans on every input".to_owned()
        }
        (0, None) => "the same: both lexers give the same tokens on every input".to_owned(),
        (_, limit) => {
            limit.into_iter().for_each(|limit| status::note(format!("there may be more: {limit}")));
            format!("different: {} of rules", counted(count, "pair"))
        }
    };
    if matches!(args.format, Format::Text) {
        output::print(verdict + "\n")?;
    }
    Ok((count == 0).into())
}

/// Which variants of the two lexers stand for each other.
struct Names<'a> {
    specs: [&'a Spec; 2],
    /// For each lexer, the name that each of its variants has in the new lexer.
    variants: [Vec<String>; 2],
    ignores_names: bool,
}

impl<'a> Names<'a> {
    fn new(specs: [&'a Spec; 2], args: &Args) -> Result<Self, String> {
        let [old, new] = specs
            .map(|spec| Vec::from_iter((0..spec.variants.len()).map(|one| spec.variant_name(one))));
        let mut renamed = HashMap::new();
        for (from, to) in &args.renamed {
            for (which, names, name) in [("old", &old, from), ("new", &new, to)] {
                if !names.contains(name) {
                    return Err(format!(
                        "--renamed {from}={to}: the {which} lexer gives no `{name}`"
                    ));
                }
            }
            if let Some(other) = renamed.insert(from, to).filter(|&other| other != to) {
                return Err(format!("--renamed pairs `{from}` with both `{other}` and `{to}`"));
            }
        }
        let old = old.iter().map(|name| renamed.get(name).copied().unwrap_or(name).clone());
        Ok(Self { specs, variants: [old.collect(), new], ignores_names: args.spans })
    }

    fn agree(&self, old: Label, new: Label) -> bool {
        match (old, new) {
            (Label::Variant(old), Label::Variant(new)) => {
                self.ignores_names || self.variants[0][old] == self.variants[1][new]
            }
            _ => old == new,
        }
    }

    fn agree_on(&self, [old, new]: &[Vec<Item>; 2]) -> bool {
        let label = |side: usize, item: &Item| match item.cause {
            Cause::Rule(rule) => {
                self.specs[side].rules[rule].variant.map_or(Label::Error, Label::Variant)
            }
            Cause::Fallback(variant) | Cause::Eof(variant) => Label::Variant(variant),
            Cause::Error(_) => Label::Error,
        };
        let agree = |(old, new): (&Item, &Item)| {
            old.span == new.span && self.agree(label(0, old), label(1, new))
        };
        old.len() == new.len() && old.iter().zip(new).all(agree)
    }
}

/// An input, and what the old and the new lexer make of it.
struct Difference<'a> {
    machines: &'a [Machine<'a>; 2],
    input: &'a [u8],
    sources: [Source; 2],
    items: [Vec<Item>; 2],
}

impl Difference<'_> {
    fn source(&self, side: usize) -> String {
        match self.sources[side] {
            Source::Rule(rule) => rule_names::describe(&self.machines[side].lexer.spec, rule),
            Source::Unmatched => "unmatched text".to_owned(),
            Source::End => "the end of the input".to_owned(),
        }
    }

    fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let palette = Palette::of_stdout();
        writeln!(out, "{} against {}", self.source(0), self.source(1))?;
        writeln!(out, "  {} {}", palette.paint(FAINT, "input"), text::literal(self.input))?;
        for (side, title) in ["old  ", "new  "].into_iter().enumerate() {
            let items = self.items[side].iter().map(|item| {
                let style = if matches!(item.cause, Cause::Error(_)) { BAD } else { NAME };
                let name = palette.paint(style, self.machines[side].name(item));
                match &item.cause {
                    Cause::Error(error) if item.span.is_empty() => format!("{name} ({error})"),
                    _ => format!("{name} {}", text::literal(&self.input[item.span.clone()])),
                }
            });
            let items = Vec::from_iter(items).join(", ");
            let items = if items.is_empty() { "no items" } else { &items };
            writeln!(out, "  {} {items}", palette.paint(FAINT, title))?;
        }
        writeln!(out)
    }

    fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let [old_rule, new_rule] = [0, 1].map(|side| Value::from(self.source(side)));
        let [old, new] = [0, 1].map(|side| {
            let items = self.items[side].iter().map(|item| {
                let (kind, span) = (self.machines[side].json_kind(item), &item.span);
                format!(r#"{{"kind":{kind},"start":{},"end":{}}}"#, span.start, span.end)
            });
            Vec::from_iter(items).join(",")
        });
        let (input, rules) = (
            text::json_input(self.input),
            format!(r#""old_rule":{old_rule},"new_rule":{new_rule}"#),
        );
        writeln!(out, r#"{{{input},{rules},"old":[{old}],"new":[{new}]}}"#)
    }
}

//! `lexgen table`.

use std::io;

use automata_engine::Format;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use lexgen_codegen::files::Stage;
use terminal_size::{Width, terminal_size_of};

use super::listing::listing;
use super::load::{self, LexerArgs, Stop};
use crate::output;
use crate::status::{self, Answer};

const HELP: &str = "\
In a table, > marks a start state, * an accepting one and - no move. The number of states at each
stage goes to standard error. `lexgen fa` reads markdown, json and jflap back.

Examples:
  lexgen table src/token.rs
  lexgen table src/token.rs --stage nfa --mode Str
  lexgen table src/token.rs --layout list | less
  lexgen table src/token.rs --format svg > token.svg";

/// The width that output is made for when it does not go to a terminal.
const USUAL_WIDTH: usize = 120;

#[derive(clap::Args)]
#[command(after_help = HELP)]
pub(crate) struct Args {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The mode whose automaton is printed
    #[arg(long, value_name = "NAME", default_value = "Main")]
    mode: String,
    /// Thompson's NFA, the DFA of the subset construction, or the minimal DFA that the scanner runs
    #[arg(long, default_value = "minimal", value_parser = stage_parser())]
    stage: Stage,
    /// How to write the automaton
    #[arg(long, default_value_t, value_parser = output::format_parser())]
    format: Format,
    /// The shape of markdown [default: grid, or list if that is too wide for the terminal]
    #[arg(long)]
    layout: Option<GridOrList>,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum GridOrList {
    /// A column for each class of characters
    Grid,
    /// Each state with the moves that it has
    List,
}

fn stage_parser() -> impl TypedValueParser<Value = Stage> {
    let named = |name: String| Stage::ALL.iter().copied().find(|stage| stage.name() == name);
    PossibleValuesParser::new(Stage::ALL.iter().map(|stage| stage.name()))
        .map(move |name| named(name).unwrap_or_default())
}

pub(super) fn run(args: &Args) -> Result<Answer, Stop> {
    if args.layout.is_some() && args.format != Format::Markdown {
        return Err(format!("--layout is for markdown, not for {}", args.format).into());
    }
    let (lexer, _) = args.lexer.load()?;
    let mode = load::mode(&lexer, &args.mode)?;
    let table = lexer.table(mode, args.stage)?;
    let text = table.render(args.format);
    output::warn_of_size(&text, args.format);
    let terminal = terminal_size_of(io::stdout()).map(|(Width(width), _)| usize::from(width));
    let (width, needed) =
        (terminal.unwrap_or(USUAL_WIDTH), text.lines().next().unwrap_or_default().chars().count());
    let is_wide = args.layout.is_none() && args.format == Format::Markdown && needed > width;
    let as_list = args.layout == Some(GridOrList::List) || (is_wide && terminal.is_some());
    output::print(if as_list { listing(&lexer, mode, args.stage, &table, width) } else { text })?;

    let counts = Stage::ALL.iter().map(|&s| format!("{} {}", s.name(), lexer.state_count(mode, s)));
    status::note(format!("states: {}", counts.collect::<Vec<_>>().join(", ")));
    if lexer.spec.modes.len() > 1 {
        status::note(format!("this is {}; --mode takes {}", args.mode, load::mode_names(&lexer)));
    }
    if is_wide {
        let advice = if as_list { "--layout grid prints it" } else { "--layout list is narrower" };
        status::note(format!("the grid is {needed} characters wide; {advice}"));
    }
    Ok(Answer::Yes)
}

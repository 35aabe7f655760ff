//! `lexgen explain`.

use std::cmp::Reverse;
use std::collections::BTreeSet;
use std::ffi::OsString;
use std::ops::Range;

use automata_engine::{Encoding, SymbolSet};
use lexgen::LineIndex;
use lexgen_codegen::{EngineOptions, ModeChange, RuleKind, quoted};

use super::contest::{Candidate, Contest, rules_ahead};
use super::load::{self, LexerArgs, Stop};
use super::scan::{Cause, Item, Machine};
use super::text::{counted, shortened, symbols, wrap};
use crate::output;
use crate::status::{self, Answer};
use crate::style::{BAD, FAINT, GOOD, NAME, Palette};

const HELP: &str = "\
States have the numbers that `lexgen table` gives them. The exit status is 1 if the text has an error.

Examples:
  lexgen explain src/token.rs 'if iffy'
  lexgen explain src/token.rs $'1..2\\n'
  lexgen explain src/token.rs --mode Str 'a\\n\"'";

const MOST_ITEMS: usize = 1_000;
const MOST_STEPS: usize = 200;
const LINE_WIDTH: usize = 88;

#[derive(clap::Args)]
#[command(after_help = HELP)]
pub(crate) struct Args {
    #[command(flatten)]
    lexer: LexerArgs,
    /// The text to scan, taken as it is
    #[arg(allow_hyphen_values = true)]
    text: OsString,
    /// The mode to start in
    #[arg(long, value_name = "NAME", default_value = "Main")]
    mode: String,
}

pub(super) fn run(args: &Args) -> Result<Answer, Stop> {
    let (lexer, _) = args.lexer.load()?;
    let (machine, mode) = (Machine::new(&lexer)?, load::mode(&lexer, &args.mode)?);
    if lexer.spec.encoding() == Encoding::Chars && args.text.to_str().is_none() {
        return Err("the text is not valid UTF-8, and this lexer scans `str`".to_owned().into());
    }
    machine.note_callbacks();
    let bytes = args.text.as_encoded_bytes();
    let items: Vec<_> = machine.scan(bytes, mode).collect();
    let (lines, palette) = (LineIndex::new(bytes), Palette::of_stdout());
    let explainer = Explainer { machine: &machine, bytes, lines, palette };
    let shown = items.iter().take(MOST_ITEMS).map(|item| explainer.item(item));
    output::print(shown.collect::<Vec<_>>().join("\n"))?;
    if items.is_empty() {
        status::note("the text is empty, so there are no tokens");
    } else if items.len() > MOST_ITEMS {
        status::note(format!("only the first {MOST_ITEMS} of {} items are explained", items.len()));
    }
    Ok(items.iter().all(|item| !matches!(item.cause, Cause::Error(_))).into())
}

struct Explainer<'a> {
    machine: &'a Machine<'a>,
    bytes: &'a [u8],
    lines: LineIndex<'a>,
    palette: Palette,
}

impl Explainer<'_> {
    fn item(&self, item: &Item) -> String {
        let spec = &self.machine.lexer.spec;
        let style = if matches!(item.cause, Cause::Error(_)) { BAD } else { NAME };
        let mode = (spec.modes.len() > 1).then(|| format!(" in mode {}", spec.modes[item.mode]));
        let mut text = format!(
            "{} {} {}{}\n",
            self.machine.position(item, &self.lines),
            self.palette.paint(style, self.machine.name(item)),
            self.quote(if item.matched.is_some() { item.span.clone() } else { item.subject() }),
            mode.unwrap_or_default()
        );
        let mut sections = Vec::new();
        if item.span.start < self.bytes.len() {
            let contest = Contest::at(self.machine, self.bytes, item.span.start, item.mode);
            sections.push(("states", self.path(&contest)));
            sections.push(("stops", self.stop(item, &contest)));
            sections.push(("rules", self.candidates(item, contest.candidates)));
        }
        sections.push(("context", Vec::from_iter(self.trailing_context(item))));
        sections.push(("groups", self.groups(item)));
        sections.push(("result", Vec::from_iter(self.result(item))));
        for (title, lines) in sections {
            for (title, line) in [title].into_iter().chain(std::iter::repeat("")).zip(lines) {
                text += &format!("  {} {line}\n", self.palette.paint(FAINT, format!("{title:7}")));
            }
        }
        text
    }

    fn quote(&self, span: Range<usize>) -> String {
        let encoding = self.machine.lexer.spec.encoding();
        let word: Vec<_> = symbols(&self.bytes[span], encoding).map(|(symbol, _)| symbol).collect();
        quoted(&word, encoding)
    }

    /// Moves that stay in one state are shown as one.
    fn path(&self, contest: &Contest) -> Vec<String> {
        let moves: Vec<_> = contest.path.windows(2).collect();
        let runs = moves.chunk_by(|a, b| a[0].0 == a[1].0 && b[0].0 == b[1].0);
        let mut steps: Vec<_> = runs
            .map(|run| {
                let ((_, start), (state, end)) = (run[0][0], run[run.len() - 1][1]);
                format!("-{}-> q{}", self.quote(start..end), state.index())
            })
            .collect();
        if steps.len() > MOST_STEPS {
            let (hidden, last) = (steps.len() - MOST_STEPS, steps.len() - 1);
            steps.splice(
                MOST_STEPS - 1..last,
                [format!("... {} ...", counted(hidden, "more move"))],
            );
        }
        let start = format!("q{}", contest.path[0].0.index());
        wrap([start].into_iter().chain(steps), " ", LINE_WIDTH)
    }

    fn stop(&self, item: &Item, contest: &Contest) -> Vec<String> {
        let (lexer, (state, offset)) = (self.machine.lexer, contest.path[contest.path.len() - 1]);
        let (automata, encoding) = (&lexer.automata.modes[item.mode], lexer.spec.encoding());
        let mut lines = vec![match contest.refused {
            Some(symbol) => {
                format!("q{} has no move on {}", state.index(), quoted(&[symbol], encoding))
            }
            None => format!("the text ends in q{}", state.index()),
        }];
        let (dfa, matched) = (&automata.minimal, item.matched.map(|(_, end)| end));
        if offset > item.span.start && matched.is_none_or(|end| offset > end) {
            let classes =
                dfa.moves(state).iter().map(|step| &dfa.alphabet().classes()[step.class.index()]);
            let wanted = SymbolSet::from_ranges(classes.flat_map(SymbolSet::ranges));
            let rules = rules_ahead(dfa, state).into_iter().map(|rule| automata.rules[rule]);
            let names: BTreeSet<_> =
                rules.map(|rule| lexer.spec.rule_name(&lexer.spec.rules[rule])).collect();
            if !names.is_empty() {
                let names = shortened(&Vec::from_iter(names).join(" or "), 60);
                let wanted = match wanted == encoding.all() {
                    true => "anything".to_owned(),
                    false => shortened(&wanted.to_class_syntax(encoding), 60),
                };
                lines.push(format!("with {wanted} next, it could have become {names}"));
            }
        }
        if let Some(end) = matched.filter(|&end| offset > end) {
            let extra = self.quote(end..offset);
            lines.push(format!("it backs up to the last match, and {extra} is scanned again"));
        }
        lines
    }

    fn candidates(&self, item: &Item, mut candidates: Vec<Candidate>) -> Vec<String> {
        let lexer = self.machine.lexer;
        let (winner, end) =
            (item.matched.map(|(rule, _)| rule), item.matched.map_or(0, |(_, end)| end));
        // An `otherwise` is no rival: it is what is left when there is no match.
        candidates.retain(|candidate| lexer.spec.rules[candidate.rule].kind != RuleKind::Otherwise);
        // Nor is the rule of a `commit`, once the token is finished.
        candidates.retain(|candidate| {
            !matches!(lexer.spec.rules[candidate.rule].kind,
                RuleKind::Unfinished(owner) if Some(owner) == winner)
        });
        let wins =
            |candidate: &Candidate| Some(candidate.rule) == winner && candidate.unmet.is_none();
        candidates.sort_by_key(|c| (!wins(c), Reverse((c.end, lexer.automata.rules[c.rule].rank))));
        let rivals = || candidates.iter().filter(|c| !wins(c) && c.unmet.is_none());
        let victory = match (rivals().count(), rivals().any(|rival| rival.end == end)) {
            (0, _) => "wins: the only match",
            (_, false) => "wins: the longest match",
            (_, true) => "wins",
        };
        let rows = candidates.iter().map(|candidate| {
            let verdict = match (&candidate.unmet, winner) {
                (Some(unmet), _) => format!("is out: {unmet}"),
                (None, Some(winner)) if !wins(candidate) => {
                    format!("loses: {}", self.defeat(candidate, winner, end))
                }
                (None, _) => self.palette.paint(GOOD, victory),
            };
            let rule = lexer.spec.describe_rule(&lexer.spec.rules[candidate.rule]);
            format!("{rule} on {} {verdict}", self.quote(item.span.start..candidate.end))
        });
        rows.collect()
    }

    /// The first step of the matching rule at which `loser` falls behind.
    fn defeat(&self, loser: &Candidate, winner: usize, end: usize) -> String {
        let (spec, facts) = (&self.machine.lexer.spec, &self.machine.lexer.automata.rules);
        let (lower, higher) = (facts[loser.rule].rank, facts[winner].rank);
        if loser.end < end {
            return "a shorter match".to_owned();
        }
        if lower.finished != higher.finished {
            return "same length, and the rule of a `commit` loses every tie".to_owned();
        }
        if lower.priority != higher.priority {
            return format!(
                "same length, but priority {} against {}",
                lower.priority, higher.priority
            );
        }
        let choices = &self.machine.lexer.automata.choices;
        let reason = if lower.conditional != higher.conditional {
            "a rule with a look-ahead or anchor beats one without"
        } else if lower.token != higher.token {
            "a #[token] beats a regex"
        } else if choices.iter().any(|one| (one.winner, one.loser) == (winner, loser.rule)) {
            "their patterns decide: `lexgen check` has advice"
        } else if spec.rules[loser.rule].acts_as(&spec.rules[winner]) || !higher.finished {
            "the result is the same"
        } else {
            "the winner matches a strict subset of its texts"
        };
        format!("same length and priority, and {reason}")
    }

    fn trailing_context(&self, item: &Item) -> Option<String> {
        let (start, (_, end)) = (self.machine.own_match(item, self.bytes)?.end, item.matched?);
        (start < end).then(|| {
            format!("{} is trailing context, and is scanned again", self.quote(start..end))
        })
    }

    fn groups(&self, item: &Item) -> Vec<String> {
        let group = |(name, span): (_, Option<_>)| match span {
            Some(span) => format!("{name} is {}", self.quote(span)),
            None => format!("{name} takes no part"),
        };
        self.machine.groups(item, self.bytes).into_iter().map(group).collect()
    }

    fn result(&self, item: &Item) -> Option<String> {
        let change = item.matched.and_then(|(rule, _)| self.mode_change(rule));
        Some(match (&item.cause, change) {
            (Cause::Rule(_), change) => change?,
            (Cause::Fallback(_), Some(change)) => {
                format!("{change}, but no rule matches some of that, so #[fallback] takes it all")
            }
            (Cause::Fallback(_), None) => {
                "no rule matches, so #[fallback] takes the text up to the next match".to_owned()
            }
            (Cause::Eof(_), _) => "#[eof] comes once, at the end".to_owned(),
            (Cause::Error(error), Some(change)) => format!("{change}, but: {error}"),
            (Cause::Error(error), None) if item.span.is_empty() => error.to_string(),
            (Cause::Error(error), None) if item.matched.is_some() => {
                format!("`commit` says that it must be finished: {error}")
            }
            (Cause::Error(error), None) => format!("no rule matches: {error}"),
        })
    }

    fn mode_change(&self, rule: usize) -> Option<String> {
        let (modes, rule) = (&self.machine.lexer.spec.modes, &self.machine.lexer.spec.rules[rule]);
        let change = match rule.change? {
            ModeChange::Push(mode) => format!("pushes mode {}", modes[mode]),
            ModeChange::Switch(mode) => format!("switches to mode {}", modes[mode]),
            ModeChange::Through(mode) => {
                format!("runs on through mode {} to the pop that leaves it", modes[mode])
            }
            ModeChange::Pop => "pops the mode".to_owned(),
        };
        Some(match rule.kind {
            RuleKind::Otherwise => format!("no rule matches, so it {change} and tries again"),
            _ => change,
        })
    }
}

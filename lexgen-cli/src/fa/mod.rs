//! `lexgen fa`: the automata toolkit.

mod answers;
mod args;
mod operand;
mod report;

use std::ffi::OsStr;

use automata_engine::toolkit::{Error, Linearity, Notation, Toolkit};
use automata_engine::{Dfa, Format, Limit, Nfa, Table};
use lexgen_codegen::files::CELL_LIMIT;

use crate::output;
use crate::status::{self, Answer, Failure, Outcome};
pub(crate) use args::Args;
use args::{Binary, Conversion, One, Operation, Two, Unary, WithWord};
use operand::Operand;

pub(crate) fn run(args: Args) -> Outcome {
    let kit = Toolkit::new().with_state_limit(args.state_limit);
    let mut job = Job { kit, alphabet: args.alphabet };
    match args.operation {
        Operation::Show(args) => job.draw(&args, false),
        Operation::Thompson(args) => job.draw(&args, true),
        Operation::RemoveLambda(args) => job.convert(&args, Toolkit::remove_lambda),
        Operation::Determinize(args) => job.convert(&args, Toolkit::determinize),
        Operation::Minimize(args) => job.convert(&args, Toolkit::minimize),
        Operation::Trim(args) => job.convert(&args, Toolkit::trim),
        Operation::Complete(args) => job.convert(&args, Toolkit::complete),
        Operation::Union(args) => job.binary(&args, Toolkit::union),
        Operation::Intersection(args) => job.binary(&args, Toolkit::intersection),
        Operation::Difference(args) => job.binary(&args, Toolkit::difference),
        Operation::Concat(args) => job.binary(&args, Toolkit::concat),
        Operation::Star(args) => job.unary(&args, Toolkit::star),
        Operation::Complement(args) => job.unary(&args, Toolkit::complement),
        Operation::Reverse(args) => job.unary(&args, Toolkit::reverse),
        Operation::Closure(input) => {
            let nfa = job.as_written(Operand::read(&input.operand)?)?;
            print(job.kit.closures(&nfa)?)
        }
        Operation::Regex { input, method, textbook, steps } => {
            let nfa = job.one(&input)?;
            job.show_steps(steps);
            let notation = if textbook { Notation::Textbook } else { Notation::Rust };
            let regex = job.kit.regex(&nfa, method.into(), notation)?;
            job.print_after_steps(&(regex + "\n"), Some("text"))
        }
        Operation::Grammar { input, left } => {
            let nfa = job.one(&input)?;
            print(job.kit.grammar(&nfa, if left { Linearity::Left } else { Linearity::Right })?)
        }
        Operation::Run(WithWord { input, word }) => {
            let nfa = job.one(&input)?;
            let run = job.kit.run(&nfa, &operand::word(&word, &nfa))?;
            output::print(&run).map(|()| run.is_accepted().into())
        }
        Operation::Equal(inputs) => {
            let [first, second] = job.two(&inputs)?;
            answers::equality(job.kit.equality_witness(&first, &second)?)
        }
        Operation::Subset(inputs) => {
            let [first, second] = job.two(&inputs)?;
            answers::inclusion(job.kit.subset_witness(&first, &second)?)
        }
        Operation::Words { input, count } => {
            let nfa = job.one(&input)?;
            print(String::from_iter(
                job.kit.words(&nfa, count)?.iter().map(|word| format!("{word}\n")),
            ))
        }
        Operation::Info(input) => {
            let nfa = job.one(&input)?;
            answers::info(&nfa, &job.kit.info(&nfa)?)
        }
        Operation::Report(args) => report::write(&args, &job.one(&args.input)?, &job.kit),
        Operation::Pump(WithWord { input, word }) => {
            let nfa = job.one(&input)?;
            answers::pumping(&job.kit.pump(&nfa, &operand::word(&word, &nfa))?)
        }
    }
}

fn print(text: impl std::fmt::Display) -> Outcome {
    output::print(text).map(|()| Answer::Yes)
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        let advice = match &error {
            Error::Limit(error)
                if matches!(error.limit, Limit::NfaStates(_) | Limit::Overlap(_)) =>
            {
                ""
            }
            Error::Limit(_) | Error::Work(_) => "; a higher --state-limit allows more",
            Error::RegexLength(_) => {
                "; another --method, or minimizing first, may give a shorter one"
            }
            Error::StepsLength(_) | Error::StepsWithAnchors => "; leave out --steps",
            _ => "",
        };
        Self::new(format!("{error}{advice}"))
    }
}

/// An automaton that an operation gives.
trait Automaton {
    fn table(&self) -> Table<'_>;
    fn cell_count(&self) -> usize;
}

macro_rules! automata {
    ($($kind:ty),*) => {$(
        impl Automaton for $kind {
            fn table(&self) -> Table<'_> {
                Table::from(self)
            }

            fn cell_count(&self) -> usize {
                self.state_count().saturating_mul(self.alphabet().classes().len())
            }
        }
    )*};
}
automata!(Nfa, Dfa);

struct Job {
    kit: Toolkit,
    alphabet: Option<String>,
}

impl Job {
    fn show_steps(&mut self, wanted: bool) {
        if wanted {
            self.kit = self.kit.clone().with_steps();
        }
    }

    fn as_written(&mut self, operand: Operand) -> Result<Nfa, Failure> {
        if matches!(&operand, Operand::Pattern(regex, _) if regex.is_lazy()) {
            status::note("a lazy repetition stops as early as it can, as in a lexer rule");
        }
        let nfa = operand.automaton(&mut self.kit)?;
        let Some(text) = &self.alphabet else { return Ok(nfa) };
        Ok(self.kit.with_alphabet(&nfa, &operand::alphabet(text, nfa.alphabet().encoding())?)?)
    }

    /// A pattern stands for whole words, so its anchors are settled at once. A lexer's table keeps its own.
    fn load(&mut self, argument: &OsStr) -> Result<Nfa, Failure> {
        match Operand::read(argument)? {
            Operand::Pattern(regex, encoding) if regex.has_anchors() => {
                let nfa = self.as_written(Operand::Pattern(regex, encoding))?;
                let nfa = self.kit.without_anchors(&nfa)?.into_owned();
                self.as_written(Operand::File(Box::new(nfa)))
            }
            operand => self.as_written(operand),
        }
    }

    fn one(&mut self, input: &One) -> Result<Nfa, Failure> {
        self.load(&input.operand)
    }

    fn two(&mut self, Two { first, second }: &Two) -> Result<[Nfa; 2], Failure> {
        if first == "-" && second == "-" {
            return Err(Failure::new("only one operand can be standard input"));
        }
        Ok([self.load(first)?, self.load(second)?])
    }

    fn draw(&mut self, args: &Conversion, needs_pattern: bool) -> Outcome {
        let operand = Operand::read(&args.unary.input.operand)?;
        if needs_pattern && matches!(operand, Operand::File(_)) {
            return Err(Failure::new(
                "`thompson` takes a regex, as re:PATTERN or tb:PATTERN; `show` prints a file",
            ));
        }
        self.show_steps(args.steps);
        let nfa = self.as_written(operand)?;
        self.print_automaton(&nfa, args.unary.output.format)
    }

    fn convert<A: Automaton>(
        &mut self,
        args: &Conversion,
        operation: fn(&mut Toolkit, &Nfa) -> Result<A, Error>,
    ) -> Outcome {
        let nfa = self.one(&args.unary.input)?;
        self.show_steps(args.steps);
        let result = operation(&mut self.kit, &nfa)?;
        self.print_automaton(&result, args.unary.output.format)
    }

    fn unary<A: Automaton>(
        &mut self,
        args: &Unary,
        operation: fn(&Toolkit, &Nfa) -> Result<A, Error>,
    ) -> Outcome {
        let nfa = self.one(&args.input)?;
        self.print_automaton(&operation(&self.kit, &nfa)?, args.output.format)
    }

    fn binary<A: Automaton>(
        &mut self,
        args: &Binary,
        operation: fn(&Toolkit, &Nfa, &Nfa) -> Result<A, Error>,
    ) -> Outcome {
        let [first, second] = self.two(&args.inputs)?;
        self.print_automaton(&operation(&self.kit, &first, &second)?, args.output.format)
    }

    fn print_automaton(&mut self, automaton: &impl Automaton, format: Format) -> Outcome {
        if format == Format::Markdown && automaton.cell_count() > CELL_LIMIT {
            return Err(Failure::new(format!(
                "the table would have more than {CELL_LIMIT} cells; use --format json"
            )));
        }
        let fence = match format {
            Format::Markdown => None,
            Format::Jflap => Some("xml"),
            other => Some(other.name()),
        };
        let text = automaton.table().render(format);
        output::warn_of_size(&text, format);
        self.print_after_steps(&text, fence)
    }

    /// After steps, a result that is not Markdown goes in a code block of the language `fence`.
    fn print_after_steps(&mut self, result: &str, fence: Option<&str>) -> Outcome {
        let steps = self.kit.take_steps();
        match fence.filter(|_| !steps.is_empty()) {
            Some(language) => print(format_args!("{steps}```{language}\n{result}```\n")),
            None => print(format_args!("{steps}{result}")),
        }
    }
}

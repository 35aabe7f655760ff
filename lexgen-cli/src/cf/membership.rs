//! `run` and `tree`, on a word or on the tokens of a file.

use std::path::Path;

use automata_engine::Format;
use automata_engine::toolkit::context_free::{Grammar, Language, Parse, Tree};
use automata_engine::toolkit::{Error, Toolkit, Word};

use super::args::Parsing;
use super::{Job, word};
use crate::input;
use crate::lexer::{TokenFile, scan_for_grammar};
use crate::status::{self, Answer, Failure, Outcome};
use crate::toolkit::{answer, show_steps};

/// A grammar, and what it is to parse.
struct Question {
    grammar: Grammar,
    word: Word,
    file: Option<TokenFile>,
}

impl Question {
    /// The parse, or else where and why the word is rejected.
    fn parse(&self, kit: &Toolkit) -> Result<Result<Parse<'_>, String>, Error> {
        let parse = self.grammar.parse(&self.word, kit)?;
        let Some(file) = &self.file else {
            return Ok(parse.map_err(|rejection| rejection.to_string()));
        };
        Ok(match (parse, &file.mistake) {
            (Err(rejection), mistake)
                if mistake.is_none() || rejection.read() < self.word.symbols().len() =>
            {
                let (place, found) = file.describe(rejection.read());
                Err(format!("{place}: expected {}, not {found}", rejection.expectation()))
            }
            (parse, mistake) => {
                mistake.clone().map_or(parse.map_err(|rejection| rejection.to_string()), Err)
            }
        })
    }

    fn tree<'g>(&self, parse: &Parse<'g>) -> Result<Tree<'g>, Error> {
        Ok(parse.tree()?.with_texts(self.file.iter().flat_map(TokenFile::texts).collect()))
    }
}

/// The operand, and with `--lexer` the tokens. There are none if the lexer has errors.
fn read(job: &mut Job, args: &Parsing) -> Result<Option<(Language, Option<TokenFile>)>, Failure> {
    let (operand, word) = (&args.inputs.input.operand, Path::new(&args.inputs.word));
    let Some(spec) = &args.lexer else { return Ok(Some((job.one(operand)?, None))) };
    if [Path::new(operand), word, spec].into_iter().filter(|path| input::is_stdin(path)).count() > 1
    {
        return Err(Failure::new(
            "only one of the grammar, the text and the lexer can be standard input",
        ));
    }
    let Some((kinds, file)) = scan_for_grammar(spec, args.name.as_deref(), &args.cfg, word)? else {
        return Ok(None);
    };
    job.reader = job.reader.clone().with_tokens(kinds);
    match job.one(operand)? {
        language @ Language::Grammar(_) => Ok(Some((language, Some(file)))),
        _ => Err(Failure::new("with --lexer the operand must be a grammar")),
    }
}

fn question(
    job: &mut Job,
    args: &Parsing,
    language: Language,
    file: Option<TokenFile>,
) -> Result<Question, Failure> {
    let grammar = language.into_grammar(&mut job.kit)?;
    let word = match &file {
        Some(file) => file.word(&grammar),
        None => word::read(&args.inputs.word, grammar.terminals()),
    };
    Ok(Question { grammar, word, file })
}

pub(super) fn run(mut job: Job, args: &Parsing) -> Outcome {
    let verdict = match read(&mut job, args)? {
        None => return Ok(Answer::No),
        Some((Language::Pushdown(pda), _)) => {
            let run = pda.run(&word::read(&args.inputs.word, pda.terminals()), &job.kit);
            run.map(|run| run.map(|run| run.to_string()).map_err(|rejection| rejection.to_string()))
        }
        Some((language, file)) => {
            let question = question(&mut job, args, language, file)?;
            match question.parse(&job.kit)? {
                Ok(parse) => question.tree(&parse).map(|tree| Ok(tree.derivation().to_string())),
                Err(cause) => Ok(Err(cause)),
            }
        }
    };
    match verdict {
        Ok(Ok(lines)) => answer(true, format_args!("{lines}accepted\n")),
        Ok(Err(cause)) => answer(false, format_args!("rejected: {cause}\n")),
        // Only an accepted word has a derivation to be too long.
        Err(error @ Error::TreeSize(_)) => {
            status::note(format!("{error}, so it is not shown"));
            answer(true, "accepted\n")
        }
        Err(error) => Err(error.into()),
    }
}

pub(super) fn tree(mut job: Job, args: &Parsing, format: Format, steps: bool) -> Outcome {
    let Some((language, file)) = read(&mut job, args)? else { return Ok(Answer::No) };
    let question = question(&mut job, args, language, file)?;
    let parse = question.parse(&job.kit)?;
    show_steps(&mut job.kit, steps);
    if steps {
        question.grammar.cyk(&question.word, &mut job.kit)?;
    }
    match parse {
        Ok(parse) => job.print(question.tree(&parse)?.render(format), format),
        // What was meant to be a picture's file should not get a sentence.
        Err(cause) if format != Format::Markdown && !steps => {
            status::error(format!("rejected: {cause}"));
            Ok(Answer::No)
        }
        Err(cause) => {
            job.print(Ok(format!("rejected: {cause}\n")), Format::Markdown).map(|_| Answer::No)
        }
    }
}

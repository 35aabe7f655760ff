//! Grammars, as people type and paste them.

mod body;
mod doubts;
pub(super) mod linear;
mod names;
mod punctuation;
mod rules;
mod shapes;
mod tokens;

use std::collections::HashSet;

use super::Options;
use super::notes::{Notes, shown};
use super::text::facts::{Facts, Topic};
use super::text::legend::stated_encoding;
use super::text::lines::Line;
use crate::ReadError;
use crate::grammar::productions::Grammar;
use crate::grammar::terminals::Terminals;
use crate::support::names::distinct;
use crate::support::notation::joins_variables;
use body::BodyReader;
use names::{Names, name_and_key};
use punctuation::Dialect;
use shapes::{Rule, is_name};
pub(super) use shapes::{is_grammar, is_weak_grammar};
pub(super) use tokens::TokenNames;

/// A grammar, with what messages need of its text.
pub(crate) struct Written {
    pub(crate) grammar: Grammar,
    /// For each production, its line, and its text unless that is as it prints.
    pub(super) origins: Vec<(usize, Option<String>)>,
    /// Each variable that heads no rule, and the first line that has it.
    pub(crate) undefined: Vec<(String, usize)>,
}

/// The texts of this many productions are kept for messages.
const MOST_KEPT_TEXTS: usize = 10_000;

/// How a grammar's text came about.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Manner {
    Typed,
    /// With `=` or `:` for the arrow.
    WeakArrows,
    /// By lexgen, so that no mark is in doubt.
    Printed,
}

pub(super) fn read(
    lines: &[Line],
    facts: &Facts,
    manner: Manner,
    options: &Options,
    notes: &mut Notes,
) -> Result<Written, ReadError> {
    let mut rules = rules::rules(lines, manner == Manner::WeakArrows, notes)?;
    if rules.is_empty() {
        return Err(lines[0].error("expected a production such as `S -> aS | b`"));
    }
    let mut dialect =
        if manner == Manner::Printed { Dialect::default() } else { Dialect::of(&mut rules, notes) };
    let mut grammar = Grammar::over(Terminals::new(stated_encoding(lines)));
    grammar.terminals.tokens = options.tokens.clone();
    let tokens = (!options.tokens.is_empty()).then(|| TokenNames::new(&options.tokens));
    let mut names = declare_heads(&rules, facts, &mut grammar)?;
    if let Some(rule) =
        rules.iter().find(|rule| tokens.as_ref().is_some_and(|tokens| tokens.has_name(rule.head)))
    {
        let head = shown(rule.head);
        notes.add(
            rule.line,
            format!("{head} is read as a variable: for the token of that name, put it in quotes"),
        );
    }
    if manner != Manner::Printed && tokens.is_none() {
        names.add_other_spellings();
        if let Some(rule) = doubts::find_bracket(&rules, &names, options.is_context_free) {
            dialect.has_brackets = true;
            notes.add(rule.line, "`[` and `]` are read as terminals: to have classes too, write those as `'['` and `']'`");
        } else if let Some(rule) = doubts::find_bracket(&rules, &names, true) {
            notes.add(rule.line, "the text between `[` and `]` is read as a class of symbols: for brackets, write `'['` and `']'`");
        }
    }

    let declared = facts.all(Topic::Alphabet).flat_map(|fact| fact.symbols());
    let declared = Vec::from_iter(
        declared
            .filter(|name| name.starts_with(char::is_alphabetic) && names.get(name).is_none())
            .take(1000),
    );
    let (tokens, undefined) = (tokens.as_ref(), Vec::new());
    let mut reader = BodyReader {
        grammar: &mut grammar,
        names: &mut names,
        dialect: &dialect,
        declared: &declared,
        tokens,
        undefined,
        symbol_count: 0,
    };
    let mut bodies = Vec::new();
    for rule in &rules {
        let own = reader.bodies(rule, notes).map_err(|cause| ReadError::new(rule.line, cause))?;
        bodies.extend(own.into_iter().map(|body| (rule, body)));
    }
    let undefined = reader.undefined;
    check_heads(&rules, &bodies)?;
    if tokens.is_none() {
        doubts::find_words(&bodies, &mut grammar.terminals);
        doubts::note_doubts(&bodies, &names, &grammar.terminals, notes);
    }
    let mut origins = Vec::new();
    for (rule, body) in bodies.into_iter().filter(|(_, body)| !body.is_void) {
        let head = names.get(rule.head).expect("every head is declared");
        grammar.add(head, body.pieces.into_iter().flat_map(|piece| piece.items).collect());
        origins.push((
            rule.line,
            (origins.len() < MOST_KEPT_TEXTS).then(|| format!("{} -> {}", rule.head, body.text)),
        ));
    }
    grammar.start = start(facts, &names, &grammar, notes)?;
    grammar.variables = distinct(grammar.variables);
    let has_start_rule =
        grammar.productions.iter().any(|production| production.head == grammar.start);
    if has_start_rule && undefined.is_empty() && grammar.info().empty {
        notes.add(rules[0].line, "no derivation from the start ever ends, so the language is empty: a rule may lack `λ` or a `|`");
    }
    facts.expect_only(&[Topic::Start, Topic::Variables, Topic::Alphabet], "a grammar", notes);
    Ok(Written { grammar, origins, undefined })
}

fn declare_heads(rules: &[Rule], facts: &Facts, grammar: &mut Grammar) -> Result<Names, ReadError> {
    if let Some(rule) = rules.iter().find(|rule| !is_name(rule.head)) {
        return Err(refuse_head(rule));
    }
    let listed = facts
        .all(Topic::Variables)
        .filter(|fact| fact.text.starts_with('{'))
        .flat_map(|fact| fact.names());
    let mut names = Names::default();
    for text in rules
        .iter()
        .map(|rule| rule.head)
        .chain(listed.filter(|name| is_name(name) && name.len() > 1))
    {
        if names.get(text).is_none() {
            let (name, key) = name_and_key(text);
            names.add(key, grammar.add_variable(name));
        }
    }
    Ok(names)
}

/// Refuses a head such as `aA`, unless it stands as a word among others in a body, as `NP` does.
fn check_heads(rules: &[Rule], bodies: &[(&Rule, body::Body)]) -> Result<(), ReadError> {
    let spaced = bodies.iter().filter(|(_, body)| {
        body.pieces.len() > 1 && body.pieces.iter().all(|piece| !piece.is_glued)
    });
    let spaced = HashSet::<&str>::from_iter(
        spaced.flat_map(|(_, body)| body.pieces.iter().map(|piece| piece.text)),
    );
    let heads = HashSet::<&str>::from_iter(rules.iter().map(|rule| rule.head));
    let is_joined = |rule: &&Rule| {
        joins_variables(rule.head, |part| heads.contains(part)) && !spaced.contains(rule.head)
    };
    rules.iter().find(is_joined).map_or(Ok(()), |rule| Err(refuse_head(rule)))
}

fn refuse_head(rule: &Rule) -> ReadError {
    let production = shown(&format!("{} -> {}", rule.head, rule.text));
    ReadError::new(
        rule.line,
        format!(
            "{production} is not regular or context-free: its head is not one nonterminal. If that is a name, put it in `<` and `>`"
        ),
    )
}

fn start(
    facts: &Facts,
    names: &Names,
    grammar: &Grammar,
    notes: &mut Notes,
) -> Result<usize, ReadError> {
    let Some((name, fact)) = facts.start()? else { return Ok(0) };
    match names.get(name).or_else(|| names.get(&format!("<{name}>"))) {
        Some(variable) => Ok(variable),
        None if fact.is_from_tuple => {
            let [name, first] = [name, grammar.start()].map(shown);
            notes.add(fact.line, format!("{name} heads no rule, so the start is the first head, {first}: for another, write it as in `start: S`"));
            Ok(0)
        }
        None => Err(fact.error(format!("the start {} heads no rule", shown(name)))),
    }
}

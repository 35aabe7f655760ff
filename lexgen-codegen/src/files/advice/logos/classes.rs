//! Classes that take other characters or bytes in logos.

use automata_engine::{Encoding, ParseOptions, Parser, SetOperation, Symbol};
use lexgen_spec::Unraw;

use super::backing_up::rules_ahead;
use super::{LogosRelease, difference};
use crate::analysis::regex_source;
use crate::files::Lexer;
use crate::files::advice::trial::{shortest, shortest_words, symbols};
use crate::{Diagnostic, EngineOptions, Literal};

/// logos pastes a subpattern into a class together with the `(?:` and `)` around it.
pub(super) fn pasted_brackets(
    lexer: &Lexer,
    release: LogosRelease,
    index: usize,
) -> Option<Diagnostic> {
    let (spec, rule) = (&lexer.spec, &lexer.spec.rules[index]);
    let theirs = rule.pattern_in_logos.as_ref()?;
    let options = |pattern: &Literal| {
        let mut options = ParseOptions::default();
        (options.bytes, options.case) = (pattern.is_bytes, spec.case_of(rule));
        options
    };
    let mut parser = Parser::new(spec.encoding());
    for sub in &spec.subpatterns {
        parser.define(
            &sub.name.unraw().to_string(),
            &regex_source(&sub.pattern),
            options(&sub.pattern),
        );
    }
    let regex = parser.parse(&regex_source(theirs), options(theirs)).ok()?;
    let ours = &lexer.automata.patterns[index].written;
    let either =
        regex.combine(SetOperation::SymmetricDifference, ours, spec.encoding(), spec.state_limit());
    let text = shortest(&lexer.dfa_of(&either.ok()?)?)?;
    let message = format!(
        "{release} adds the characters `()?:` to a class with a subpattern in it, so it disagrees on \
         whether {} matches {}",
        spec.describe_rule(rule),
        lexer.quoted(&text)
    );
    Some(difference(
        rule,
        message,
        format!("for logos's tokens, write the pattern as {}", theirs.in_rust()),
    ))
}

/// Before 0.16, a repeated class that has every character past ASCII takes any byte past ASCII.
pub(super) fn invalid_utf8(
    lexer: &Lexer,
    release: LogosRelease,
    index: usize,
) -> Option<Diagnostic> {
    let (spec, rule) = (&lexer.spec, &lexer.spec.rules[index]);
    let pattern = &lexer.automata.patterns[index];
    if spec.encoding() != Encoding::Bytes || pattern.text.is_some() {
        return None;
    }
    let dfa = lexer.dfa_of(&pattern.language)?;
    let run =
        |state, text: &[Symbol]| text.iter().try_fold(state, |state, &byte| dfa.step(state, byte));
    let stays = |state| {
        ["\x7F", "\u{80}", "€", "\u{10FFFF}"].iter().all(|c| run(state, &symbols(c)) == Some(state))
    };
    let words = shortest_words(&dfa);
    let (state, start) =
        words.iter().find(|(state, _)| stays(*state) && dfa.step(*state, 0xFF).is_none())?;
    // The end of some match that passes that state ends this text too.
    let mut endings =
        words.iter().flat_map(|(_, word)| (0..=word.len()).rev().map(|at| &word[at..]));
    let ending = endings
        .find(|ending| run(*state, ending).is_some_and(|end| !dfa.accepts(end).is_empty()))?;
    let text = [start, &[0xFF][..], ending].concat();
    let message = format!(
        "{} matches {} in {release}, and only valid UTF-8 here",
        spec.describe_rule(rule),
        lexer.quoted(&text)
    );
    let help =
        "for logos's tokens, put `(?-u:...)` around the repeated class, so that it takes bytes";
    Some(difference(rule, message, help.to_owned()))
}

/// logos 0.16 reads bytes, so it can be inside a character when it finds that nothing matches.
pub(super) fn error_in_a_character(lexer: &Lexer, release: LogosRelease) -> Option<Diagnostic> {
    let dfa = Some(&lexer.automata.modes[0].minimal)
        .filter(|_| lexer.spec.encoding() == Encoding::Chars)?;
    let first_byte =
        |symbol| char::from_u32(symbol).map(|c| c.encode_utf8(&mut [0; 4]).as_bytes()[0]);
    let (text, state) = shortest_words(dfa).into_iter().skip(1).find_map(|(state, word)| {
        let [(None, _)] = lexer.trial(0, &word)[..] else { return None };
        let ranges = dfa
            .moves(state)
            .iter()
            .flat_map(|step| dfa.alphabet().classes()[step.class.index()].ranges());
        let mut neighbors = ranges.flat_map(|range| {
            [(*range.start(), range.start().saturating_sub(1)), (*range.end(), range.end() + 1)]
        });
        let (_, refused) = neighbors.find(|&(taken, other)| {
            other >= 0x80
                && first_byte(taken) == first_byte(other)
                && dfa.step(state, other).is_none()
        })?;
        Some(([word, vec![refused]].concat(), state))
    })?;
    let message = format!(
        "{} is one error in {release}, and here it scans as {}",
        lexer.quoted(&text),
        lexer.listed(&lexer.trial(0, &text), &text)
    );
    let help = format!(
        "for logos's error, add a rule that rejects such text, as `#[token({}, |_| false)]` does",
        lexer.literal(&text)
    );
    Some(difference(&lexer.spec.rules[rules_ahead(lexer, state).next()?], message, help))
}

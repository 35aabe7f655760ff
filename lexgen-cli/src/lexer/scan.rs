//! Scans a text with the runtime's own scanner, but with no callbacks.

use std::collections::BTreeSet;
use std::ops::Range;

use automata_engine::Encoding;
use lexgen::__private::{
    Effect, Event, Groups, Interpreter, ModeChange, Step, Text, TrailingContext, UNSET, looks_ahead,
};
use lexgen::{ColumnUnit, Error, LineIndex, Position};
use lexgen_codegen::files::Lexer;
use lexgen_codegen::{self as codegen, EngineOptions, Rule, Tables, opener};
use serde_json::Value;

use super::text::shortened;
use crate::status;

/// A lexer as the runtime runs it. Each action is the index of a rule, so skips are items too.
pub(super) struct Machine<'l> {
    pub(super) lexer: &'l Lexer,
    tables: Tables,
    /// By rule.
    effects: Vec<Effect>,
    /// The same with a push for each `through`, so that the skips inside such a token are items.
    flat_effects: Vec<Effect>,
    /// By rule.
    trailing_contexts: Vec<Option<TrailingContext>>,
    /// For each rule, whether it yields nothing.
    skips: Vec<bool>,
}

/// A token, a skip or an error.
pub(super) struct Item {
    /// What `scanner.span()` would be.
    pub(super) span: Range<usize>,
    /// The rule that matched, and where that match ends. With `through`, the item runs on after it.
    pub(super) matched: Option<(usize, usize)>,
    /// The mode in which it was scanned.
    pub(super) mode: usize,
    pub(super) cause: Cause,
}

impl Item {
    /// The text that a message is about. For an unclosed mode that is its opener.
    pub(super) fn subject(&self) -> Range<usize> {
        if let Cause::Error(error) = &self.cause { error.span() } else { self.span.clone() }
    }
}

pub(super) enum Cause {
    /// The rule with this index matched.
    Rule(usize),
    /// No rule matched, and this variant takes such text.
    Fallback(usize),
    /// The input ended, and this variant says so.
    Eof(usize),
    Error(Error),
}

impl<'l> Machine<'l> {
    pub(super) fn new(lexer: &'l Lexer) -> Result<Self, String> {
        let effect = |(index, rule): (usize, &Rule)| {
            let push = |mode| {
                // The runtime names an opener by static text.
                let name: &str = opener(&lexer.spec, rule).unwrap_or_default().leak();
                ModeChange::Push(mode, Box::leak(Box::new(name)))
            };
            match rule.change {
                _ if rule.yields_error() => {
                    Effect::Unfinished(lexer.automata.beginning_length(index))
                }
                None => Effect::Change(ModeChange::Stay),
                Some(codegen::ModeChange::Switch(mode)) => Effect::Change(ModeChange::Switch(mode)),
                Some(codegen::ModeChange::Pop) => Effect::Change(ModeChange::Pop),
                Some(codegen::ModeChange::Push(mode)) => Effect::Change(push(mode)),
                Some(codegen::ModeChange::Through(mode)) => Effect::Through(push(mode)),
            }
        };
        let effects = Vec::from_iter(lexer.spec.rules.iter().enumerate().map(effect));
        let flatten = |&effect: &Effect| match effect {
            Effect::Through(push) => Effect::Change(push),
            other => other,
        };
        let flat_effects = effects.iter().map(flatten).collect();
        let tables = Tables::by_rule(&lexer.spec, &lexer.automata)?;
        let context = |automata: &Option<[usize; 2]>| {
            automata.map(|[pattern, context]| TrailingContext { pattern, context })
        };
        let trailing_contexts = tables.trailing_contexts.iter().map(context).collect();
        let skips = lexer.spec.rules.iter().map(Rule::always_skips).collect();
        Ok(Self { lexer, tables, effects, flat_effects, trailing_contexts, skips })
    }

    /// The items of `bytes`, which are UTF-8 unless the lexer scans bytes.
    pub(super) fn scan<'a>(&'a self, bytes: &'a [u8], mode: usize) -> impl Iterator<Item = Item> {
        self.scan_with(&self.effects, bytes, mode, 0)
    }

    /// The same, but a token with `through` is replaced by its opener and the items inside it.
    pub(super) fn matches<'a>(
        &'a self,
        bytes: &'a [u8],
        mode: usize,
    ) -> impl Iterator<Item = Item> {
        let change = |item: &Item| self.lexer.spec.rules[item.matched?.0].change;
        self.scan(bytes, mode).flat_map(move |item| {
            let mut inside = Vec::new();
            if !matches!(change(&item), Some(codegen::ModeChange::Through(_))) {
                return Some(item).into_iter().chain(inside);
            }
            let mut depth = 0;
            for inner in self.scan_with(&self.flat_effects, bytes, item.mode, item.span.start) {
                depth += match change(&inner) {
                    Some(codegen::ModeChange::Push(_) | codegen::ModeChange::Through(_)) => 1,
                    Some(codegen::ModeChange::Pop) => -1,
                    _ => 0,
                };
                let has_failed = inner.matched.is_some() && matches!(inner.cause, Cause::Error(_));
                inside.push(inner);
                if depth == 0 || has_failed {
                    break;
                }
            }
            None.into_iter().chain(inside)
        })
    }

    /// Whether `item` is text that the scanner passes over.
    pub(super) fn is_skip(&self, item: &Item) -> bool {
        matches!(item.cause, Cause::Rule(rule) if self.skips[rule])
    }

    fn scan_with<'a>(
        &'a self,
        effects: &'a [Effect],
        bytes: &'a [u8],
        mode: usize,
        start: usize,
    ) -> impl Iterator<Item = Item> {
        let (spec, tables) = (&self.lexer.spec, self.tables.view());
        let interpreter = Interpreter {
            tables,
            effects,
            trailing_contexts: &self.trailing_contexts,
            has_eof: spec.eof.is_some(),
        };
        let mut steps = interpreter.scan(bytes);
        steps.set_mode(mode);
        steps.bump(start);
        steps.map(|Step { item, span, mode, matched }| {
            let cause = match item {
                Ok(Event::Match(rule)) => Cause::Rule(rule as usize),
                Ok(Event::Fallback) => Cause::Fallback(spec.fallback.expect("the tables have one")),
                Ok(Event::Eof) => Cause::Eof(spec.eof.expect("the interpreter was told of one")),
                Err(error) => Cause::Error(error),
            };
            Item { span, matched: matched.map(|(rule, end)| (rule as usize, end)), mode, cause }
        })
    }

    /// What the pattern of the rule that made `item` has matched, without any trailing context.
    pub(super) fn own_match(&self, item: &Item, bytes: &[u8]) -> Option<Range<usize>> {
        let (start, (rule, end)) = (item.span.start, item.matched?);
        let length =
            |context: TrailingContext| context.token_length(&self.tables.view(), bytes, start..end);
        Some(start..self.trailing_contexts[rule].map_or(end, |context| start + length(context)))
    }

    /// The named groups of the rule that made `item`, and the place of each that took part.
    pub(super) fn groups(&self, item: &Item, bytes: &[u8]) -> Vec<(&str, Option<Range<usize>>)> {
        let (Cause::Rule(rule), Some(matched)) = (&item.cause, self.own_match(item, bytes)) else {
            return Vec::new();
        };
        let Some(tables) = &self.tables.captures[*rule] else { return Vec::new() };
        let registers = vec![UNSET; tables.registers];
        let groups = Groups::find(bytes, matched, &tables.view(), registers);
        tables.names.iter().enumerate().map(|(index, name)| (&**name, groups.get(index))).collect()
    }

    /// Whether the look-ahead with this index matches at `position`.
    pub(super) fn sees(&self, look_ahead: usize, bytes: &[u8], position: usize) -> bool {
        let (text, automaton) =
            (Text { bytes, is_partial: false }, self.lexer.spec.modes.len() + look_ahead);
        looks_ahead(&self.tables.view(), text, automaton, position).is_ok_and(|sees| sees)
    }

    /// The variant of `item`, `skip`, or `error`.
    pub(super) fn name(&self, item: &Item) -> String {
        let spec = &self.lexer.spec;
        match item.cause {
            Cause::Rule(rule) => spec.rule_name(&spec.rules[rule]),
            Cause::Fallback(variant) | Cause::Eof(variant) => spec.variant_name(variant),
            Cause::Error(_) => "error".to_owned(),
        }
    }

    /// The variant of `item` as JSON, or null for an error.
    pub(super) fn json_kind(&self, item: &Item) -> Value {
        Value::from((!matches!(item.cause, Cause::Error(_))).then(|| self.name(item)))
    }

    /// Where a message puts `item`.
    pub(super) fn position(&self, item: &Item, lines: &LineIndex<'_>) -> Position {
        let is_text = self.lexer.spec.encoding() == Encoding::Chars;
        lines.position(
            item.subject().start,
            if is_text { ColumnUnit::Chars } else { ColumnUnit::Bytes },
        )
    }

    /// Warns that the real scanner may differ, if the lexer has callbacks or fields to parse.
    pub(super) fn note_callbacks(&self) {
        let spec = &self.lexer.spec;
        let note = |text: &str, applies: &dyn Fn(&Rule) -> bool| {
            let rules = spec.rules.iter().filter(|rule| applies(rule));
            let names: BTreeSet<_> = rules.map(|rule| spec.rule_name(rule)).collect();
            if !names.is_empty() {
                let names = shortened(&Vec::from_iter(names).join(", "), 200);
                status::note(format!("{text} what these match: {names}"));
            }
        };
        note(
            "callbacks are not run, so the compiled scanner may reject, skip or extend",
            &|rule| rule.callback.is_some(),
        );
        note("fields are not parsed, so the compiled scanner may reject", &|rule| {
            spec.may_fail_to_parse(rule)
        });
    }
}

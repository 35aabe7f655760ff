//! From each rule's literals to one regex, its look-aheads and its rank.

use std::collections::{HashMap, HashSet};
use std::fmt::Write;

use automata_engine::{
    Case, Dfa, Encoding, LimitError, ParseOptions, Parser, Regex, SetOperation, SymbolSet, sort,
};
use lexgen_spec::Unraw;

use super::automata::{Rank, RuleFacts};
use super::spelling::{braced_name, regex_source, unicode_classes, value_offset};
use super::{faults, trailing};
use crate::{Diagnostics, EngineOptions, Literal, ModeChange, Rule, RuleKind, Spec};

pub(super) struct Patterns {
    /// `None` for a rule with a mistake.
    pub(super) rules: Vec<Option<RulePattern>>,
    pub(super) look_aheads: Vec<(Regex, Dfa)>,
    pub(super) class_names: Vec<(String, SymbolSet)>,
}

pub(crate) struct RulePattern {
    /// The pattern alone, with its groups and its laziness.
    pub(crate) written: Regex,
    /// Its texts, once laziness and set operations are settled.
    pub(crate) language: Regex,
    /// The same and any trailing context, with the look-ahead that must not follow. Only `until`
    /// makes several cases.
    pub(super) cases: Vec<(Regex, Option<usize>)>,
    pub(super) facts: RuleFacts,
    /// The one text that it spells, whatever its `ignore`.
    pub(crate) text: Option<Vec<u8>>,
}

impl Patterns {
    pub(super) fn new(spec: &Spec, diagnostics: &mut Diagnostics) -> Self {
        let mut reader = Reader {
            spec,
            diagnostics,
            parser: Parser::new(spec.encoding()),
            faulty_subpatterns: HashSet::new(),
            look_aheads: Vec::new(),
            look_ahead_ids: HashMap::new(),
        };
        let class_names = reader.define_subpatterns();
        let mut rules: Vec<Option<RulePattern>> = Vec::new();
        for (index, rule) in spec.rules.iter().enumerate() {
            rules.push(match rule.kind {
                RuleKind::Unfinished(owner) => reader.hidden_rule(index, rules[owner].as_ref()),
                _ => reader.rule(index),
            });
        }
        Self { rules, class_names, look_aheads: reader.look_aheads }
    }
}

struct Reader<'a> {
    spec: &'a Spec,
    diagnostics: &'a mut Diagnostics,
    parser: Parser,
    /// Each is reported once, however many rules use it.
    faulty_subpatterns: HashSet<String>,
    look_aheads: Vec<(Regex, Dfa)>,
    look_ahead_ids: HashMap<(Vec<u8>, bool, Case), usize>,
}

impl Reader<'_> {
    /// Defines and checks the subpatterns, and gives the names for long classes.
    fn define_subpatterns(&mut self) -> Vec<(String, SymbolSet)> {
        let spec = self.spec;
        let named =
            || spec.subpatterns.iter().map(|sub| (sub.name.unraw().to_string(), &sub.pattern));
        // A use of one of these fails as if its definition were a bad regex, already reported.
        for name in spec.broken_subpatterns.iter().map(|name| name.unraw().to_string()) {
            self.parser.define(&name, "(", ParseOptions::default());
            self.faulty_subpatterns.insert(name);
        }
        for (name, literal) in named() {
            self.parser.define(&name, &regex_source(literal), options(literal, Case::Match));
        }
        let mut names = Vec::new();
        for (name, literal) in named() {
            let regex =
                self.parse_source(&format!("(?&{name})"), literal, options(literal, Case::Match));
            names.extend(regex.and_then(|regex| regex.as_class()).map(|class| (name, class)));
        }
        let regexes =
            spec.rules.iter().filter(|rule| rule.kind != RuleKind::Token).map(|rule| &rule.pattern);
        let mut unicode: Vec<_> =
            regexes.chain(named().map(|(_, literal)| literal)).flat_map(unicode_classes).collect();
        sort(&mut unicode);
        unicode.dedup();
        for (name, source) in unicode {
            let regex = self.parser.parse(&source, ParseOptions::default()).ok();
            names.extend(regex.and_then(|regex| regex.as_class()).map(|class| (name, class)));
        }
        // Over bytes, a class of characters is no class of symbols.
        names.retain(|(_, class)| class.difference(&spec.encoding().all()).is_empty());
        names
    }

    fn rule(&mut self, index: usize) -> Option<RulePattern> {
        let rule = &self.spec.rules[index];
        let case = self.spec.case_of(rule);
        // Every part is read before any is used, so that all their mistakes are reported.
        let pattern = match rule.kind {
            RuleKind::Token => self.token(&rule.pattern, case),
            RuleKind::Otherwise => Some(Regex::empty()),
            _ => self.parse(&rule.pattern, case),
        };
        let excepted = rule.except.iter().map(|literal| (SetOperation::Difference, literal));
        let operands = excepted
            .chain(rule.intersect.iter().map(|literal| (SetOperation::Intersection, literal)));
        let operands: Vec<_> = operands
            .map(|(operation, literal)| Some((operation, self.parse(literal, case)?)))
            .collect();
        let [followed_by, not_followed_by, until, context] =
            [&rule.followed_by, &rule.not_followed_by, &rule.until, &rule.trailing_context].map(
                |literal| {
                    literal.as_ref().map_or(Some(None), |literal| {
                        self.look_ahead(index, literal, case).map(Some)
                    })
                },
            );

        let written = pattern?;
        let regex = self.language(written.clone(), operands.into_iter().collect::<Option<_>>()?);
        let regex = self.within_limits(index, regex)?;
        let rank = rank(rule, &regex);
        let (regex, whole, trailing_context) = match context? {
            None => {
                let regex = self.without_empty_match(index, regex, &written)?;
                (regex.clone(), regex, None)
            }
            Some(context) => {
                let (whole, own) = self.with_context(index, &regex, context)?;
                (regex, whole, Some([own, context]))
            }
        };
        let facts = RuleFacts {
            rank,
            followed_by: followed_by?,
            not_followed_by: not_followed_by?,
            until: until?,
            trailing_context,
        };
        let text = match rule.kind {
            _ if matches!(rule.change, Some(ModeChange::Through(_))) => None,
            RuleKind::Token => Some(rule.pattern.value.clone()),
            _ => regex.as_literal(),
        };
        let cases = self.cases(index, whole, facts)?;
        (!rule.has_mistake).then_some(RulePattern { written, language: regex, cases, facts, text })
    }

    /// What a rule matches with its trailing context, which is the look-ahead `context`. The second
    /// part is a look-ahead for `language` alone, by which the scanner finds the end of the token.
    fn with_context(
        &mut self,
        index: usize,
        language: &Regex,
        context: usize,
    ) -> Option<(Regex, usize)> {
        let (encoding, state_limit) = (self.spec.encoding(), self.spec.state_limit());
        let context = self.language(self.look_aheads[context].0.clone(), Vec::new());
        let whole = Regex::concat(vec![language.clone(), self.within_limits(index, context)?]);
        if let Some(error) = trailing::misuse(self.spec, &self.spec.rules[index], language, &whole)
        {
            self.diagnostics.push(error);
            return None;
        }
        let dfa = self.within_limits(index, language.minimal_dfa(encoding, state_limit))?;
        self.look_aheads.push((language.clone(), dfa.with_merged_classes()));
        Some((whole, self.look_aheads.len() - 1))
    }

    /// The rule of a `commit` matches each text that begins as `commit` says and is the start of a
    /// match of its `owner`. That includes the whole matches. The owner wins those, unless its
    /// look-ahead fails, and then they are not finished either.
    fn hidden_rule(&mut self, index: usize, owner: Option<&RulePattern>) -> Option<RulePattern> {
        let rule = &self.spec.rules[index];
        let (encoding, state_limit) = (self.spec.encoding(), self.spec.state_limit());
        let written = self.parse(&rule.pattern, self.spec.case_of(rule))?;
        if written.shortest_match() == Some(0) {
            self.diagnostics.push(faults::empty_commit(&rule.pattern));
            return None;
        }
        let owner = owner?;
        let begun = Regex::concat(vec![written.clone(), Regex::any(encoding).repeat(0, None)]);
        let language = (owner.language.prefixes(encoding, state_limit))
            .and_then(|starts| self.language(starts, vec![(SetOperation::Intersection, begun)]));
        let language = self.within_limits(index, language)?;
        if language.shortest_match().is_none() {
            self.diagnostics.push(faults::foreign_commit(self.spec, rule));
            return None;
        }
        let conditional = owner.facts.rank.conditional || written.has_anchors();
        let rank = Rank { finished: false, conditional, ..owner.facts.rank };
        let facts = RuleFacts { rank, followed_by: None, not_followed_by: None, ..owner.facts };
        let cases = self.cases(index, language.clone(), facts)?;
        Some(RulePattern { written, language, cases, facts, text: None })
    }

    fn cases(
        &mut self,
        index: usize,
        regex: Regex,
        facts: RuleFacts,
    ) -> Option<Vec<(Regex, Option<usize>)>> {
        let [marker, own] =
            [facts.until, facts.not_followed_by].map(|id| id.map(|id| &self.look_aheads[id].0));
        let Some(marker) = marker else { return Some(vec![(regex, facts.not_followed_by)]) };
        if marker.shortest_match() == Some(0) && !marker.has_anchors() {
            self.diagnostics.extend(self.spec.rules[index].until.iter().map(faults::empty_marker));
            return None;
        }
        let cases = regex.until(marker, own, self.spec.encoding(), self.spec.state_limit());
        let cases = self.within_limits(index, cases)?.into_iter();
        let possible = cases.filter(|case| case.regex.shortest_match().is_some());
        let cases = possible.map(|case| match case.forbidden {
            Some(look_ahead) => {
                self.look_aheads.push(look_ahead);
                (case.regex, Some(self.look_aheads.len() - 1))
            }
            None => (case.regex, facts.not_followed_by),
        });
        Some(cases.collect())
    }

    fn language(
        &self,
        pattern: Regex,
        operands: Vec<(SetOperation, Regex)>,
    ) -> Result<Regex, LimitError> {
        let (encoding, state_limit) = (self.spec.encoding(), self.spec.state_limit());
        let pattern = pattern.resolve_laziness(encoding, state_limit)?;
        operands.iter().try_fold(pattern, |regex, (operation, other)| {
            regex.combine(*operation, other, encoding, state_limit)
        })
    }

    fn without_empty_match(&mut self, rule: usize, regex: Regex, written: &Regex) -> Option<Regex> {
        if regex.shortest_match() != Some(0) || self.spec.rules[rule].kind == RuleKind::Otherwise {
            return Some(regex);
        }
        // Before logos 0.16, a rule such as `a*` meant its other matches.
        if self.spec.is_for_logos {
            let rest = self.language(regex, vec![(SetOperation::Difference, Regex::empty())]);
            let rest = self.within_limits(rule, rest)?;
            if rest.shortest_match().is_some_and(|length| length > 0) {
                return Some(rest);
            }
        }
        self.diagnostics.push(faults::matches_empty(
            self.spec,
            &self.spec.rules[rule],
            written.ends_lazily(),
        ));
        None
    }

    fn look_ahead(&mut self, rule: usize, literal: &Literal, case: Case) -> Option<usize> {
        let key = (literal.value.clone(), literal.is_bytes, case);
        if let Some(&id) = self.look_ahead_ids.get(&key) {
            return Some(id);
        }
        let regex = self.parse(literal, case)?;
        let dfa = self.within_limits(
            rule,
            regex.minimal_dfa(self.spec.encoding(), self.spec.state_limit()),
        )?;
        self.look_aheads.push((regex, dfa.with_merged_classes()));
        self.look_ahead_ids.insert(key, self.look_aheads.len() - 1);
        Some(self.look_aheads.len() - 1)
    }

    fn within_limits<T>(&mut self, rule: usize, result: Result<T, LimitError>) -> Option<T> {
        result
            .map_err(|error| {
                self.diagnostics.push(faults::too_large(self.spec, Some(rule), &error))
            })
            .ok()
    }

    fn token(&mut self, literal: &Literal, case: Case) -> Option<Regex> {
        let mut options = options(literal, case);
        let symbols: Vec<u32> = match str::from_utf8(&literal.value) {
            Ok(text) if !literal.is_bytes || self.spec.encoding() == Encoding::Chars => {
                options.bytes &= text.is_ascii();
                text.chars().map(u32::from).collect()
            }
            _ => literal.value.iter().map(|&byte| byte.into()).collect(),
        };
        if case == Case::Match && !options.bytes {
            return Some(Regex::concat(
                symbols.into_iter().map(|c| Regex::chars(SymbolSet::single(c))).collect(),
            ));
        }
        let mut source = String::new();
        for symbol in symbols {
            // Writing to a string cannot fail.
            let _ = match char::from_u32(symbol) {
                Some(c) if c.is_ascii_alphanumeric() || (!c.is_ascii() && !options.bytes) => {
                    source.write_char(c)
                }
                _ => write!(source, "\\x{symbol:02X}"),
            };
        }
        self.parser
            .parse(&source, options)
            .map_err(|error| self.diagnostics.push(faults::bad_regex(error, literal.into())))
            .ok()
    }

    fn parse(&mut self, literal: &Literal, case: Case) -> Option<Regex> {
        self.parse_source(&regex_source(literal), literal, options(literal, case))
    }

    fn parse_source(
        &mut self,
        source: &str,
        literal: &Literal,
        options: ParseOptions,
    ) -> Option<Regex> {
        let error = match self.parser.parse(source, options) {
            Ok(regex) => return Some(regex),
            Err(error) => error,
        };
        let mut literal = literal;
        if let Some(name) = &error.subpattern {
            let definition = self.spec.subpatterns.iter().find(|sub| sub.name.unraw() == name);
            literal = definition
                .filter(|_| self.faulty_subpatterns.insert(name.clone()))
                .map(|sub| &sub.pattern)?;
        }
        let within = value_offset(literal, error.span.start)..value_offset(literal, error.span.end);
        let (name, place) = (braced_name(literal, within.start), literal.place_of(within));
        self.diagnostics.push(match name {
            Some(name) => faults::braced_name(self.spec, name, place),
            None => faults::bad_regex(error, place),
        });
        None
    }
}

fn rank(rule: &Rule, regex: &Regex) -> Rank {
    let token = rule.kind == RuleKind::Token;
    let length = if token { rule.pattern.value.len() } else { regex.shortest_match().unwrap_or(0) };
    Rank {
        finished: true,
        priority: rule.priority.unwrap_or(length.saturating_mul(2)),
        conditional: regex.has_anchors()
            || rule.followed_by.is_some()
            || rule.not_followed_by.is_some()
            || rule.trailing_context.is_some(),
        token,
    }
}

fn options(literal: &Literal, case: Case) -> ParseOptions {
    let mut options = ParseOptions::default();
    (options.case, options.bytes) = (case, literal.is_bytes);
    options
}

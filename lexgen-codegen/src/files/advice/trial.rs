//! Tries a short text on a lexer's automata, so that advice shows what really happens.

use std::ops::Range;

use automata_engine::{Accept, Dfa, Encoding, Neighbor, Regex, StateId, Symbol};

use crate::files::Lexer;
use crate::{EngineOptions, Literal, quoted};

/// A match of the rule with this index, or else text that no rule matches.
pub(super) type Item = (Option<usize>, Range<usize>);

const LONGEST_EXAMPLE: usize = 200;

/// The bytes of `text`, which are its characters too if it is ASCII.
pub(super) fn symbols(text: &str) -> Vec<Symbol> {
    text.bytes().map(Symbol::from).collect()
}

/// A shortest word that `dfa` accepts.
pub(super) fn shortest(dfa: &Dfa) -> Option<Vec<Symbol>> {
    dfa.shortest_word_to(|state| !dfa.accepts(state).is_empty())
}

/// Each state that `dfa` can reach at the start of the input, with a shortest word that leads there.
/// Long words make poor examples, so the search stops at [`LONGEST_EXAMPLE`].
pub(super) fn shortest_words(dfa: &Dfa) -> Vec<(StateId, Vec<Symbol>)> {
    let (mut words, mut seen) = (vec![(dfa.start(), Vec::new())], vec![false; dfa.state_count()]);
    seen[dfa.start().index()] = true;
    for next in 0.. {
        let Some((state, word)) = words.get(next).cloned() else { break };
        for step in dfa.moves(state).iter().filter(|_| word.len() < LONGEST_EXAMPLE) {
            if !std::mem::replace(&mut seen[step.target.index()], true) {
                let symbol = dfa.alphabet().classes()[step.class.index()].example();
                words.push((step.target, word.iter().copied().chain(symbol).collect()));
            }
        }
    }
    words
}

impl Lexer {
    /// The minimal DFA of `regex`, unless it passes a limit.
    pub(super) fn dfa_of(&self, regex: &Regex) -> Option<Dfa> {
        regex.minimal_dfa(self.spec.encoding(), self.spec.state_limit()).ok()
    }

    pub(super) fn quoted(&self, text: &[Symbol]) -> String {
        quoted(text, self.spec.encoding())
    }

    /// The items of `text`, all in `mode`. No callback runs, and no rule changes the mode.
    pub(super) fn trial(&self, mode: usize, text: &[Symbol]) -> Vec<Item> {
        let (automata, mut items, mut start) = (&self.automata.modes[mode], Vec::new(), 0);
        while start < text.len() {
            let path = self.path(&automata.minimal, text, start);
            let winner = path.iter().skip(1).rev().find_map(|&(state, end)| {
                let holds = |accept: &&Accept| {
                    let own = accept.rule.index();
                    let wanted = self.automata.rules[automata.rules[own]].followed_by;
                    accept.before.contains(self.neighbor(text.get(end)))
                        && wanted.is_none_or(|wanted| self.sees(wanted, text, end))
                        && !automata.forbidden[own].is_some_and(|other| self.sees(other, text, end))
                };
                let accept = automata.minimal.accepts(state).iter().find(holds)?;
                Some((Some(automata.rules[accept.rule.index()]), end))
            });
            let (rule, end) = winner.unwrap_or((None, path[path.len() - 1].1.max(start + 1)));
            items.push((rule, start..end));
            start = end;
        }
        items
    }

    /// `text` as a literal, for a rule that a message suggests.
    pub(super) fn literal(&self, text: &[Symbol]) -> String {
        match self.spec.encoding() {
            Encoding::Chars => {
                format!("{:?}", String::from_iter(text.iter().filter_map(|&c| char::from_u32(c))))
            }
            Encoding::Bytes => format!(
                "b\"{}\"",
                Vec::from_iter(text.iter().map(|&byte| byte as u8)).escape_ascii()
            ),
        }
    }

    /// The literal of a regex that matches exactly `text`.
    pub(super) fn as_regex(&self, text: &[Symbol]) -> String {
        let is_bytes =
            self.spec.encoding() == Encoding::Bytes && text.iter().any(|&byte| byte >= 0x80);
        let mut value = Vec::new();
        for &symbol in text {
            value.extend(symbols(r"\.+*?()|[]{}^$").contains(&symbol).then_some(b'\\'));
            match char::from_u32(symbol).filter(|_| !is_bytes) {
                Some(c) => value.extend(c.encode_utf8(&mut [0; 4]).bytes()),
                None => value.push(symbol as u8),
            }
        }
        Literal { value, is_bytes, ..Literal::empty(self.spec.name.span()) }.in_rust()
    }

    /// `items` as in `Slash "/", an error "$"`.
    pub(super) fn listed(&self, items: &[Item], text: &[Symbol]) -> String {
        let show = |(rule, span): &Item| {
            let name = rule.map(|rule| self.spec.rule_name(&self.spec.rules[rule]));
            format!(
                "{} {}",
                name.as_deref().unwrap_or("an error"),
                self.quoted(&text[span.clone()])
            )
        };
        Vec::from_iter(items.iter().map(show)).join(", ")
    }

    /// Each state that `dfa` visits from `start` on, with its place in `text`.
    pub(super) fn path(&self, dfa: &Dfa, text: &[Symbol], start: usize) -> Vec<(StateId, usize)> {
        let first = dfa.start_after(self.neighbor(text[..start].last()));
        let step =
            |&(state, at): &(StateId, usize)| Some((dfa.step(state, *text.get(at)?)?, at + 1));
        std::iter::successors(Some((first, start)), step).collect()
    }

    fn sees(&self, look_ahead: usize, text: &[Symbol], start: usize) -> bool {
        let dfa = &self.automata.look_aheads[look_ahead];
        self.path(dfa, text, start).into_iter().any(|(state, end)| {
            dfa.accepts(state).iter().any(|one| one.before.contains(self.neighbor(text.get(end))))
        })
    }

    fn neighbor(&self, symbol: Option<&Symbol>) -> Neighbor {
        Neighbor::of(symbol.copied(), self.spec.encoding())
    }
}

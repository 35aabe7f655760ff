//! From an automaton to a regular grammar.

use std::collections::HashSet;

use super::draft::{Draft, Reads};
use super::naming::distinct;
use super::notation::{LAMBDAS, Linearity, is_lambda_word};
use super::read::joins_nonterminals;
use super::{Error, Toolkit};
use crate::alphabet::label::visible;
use crate::support::names::is_visible;
use crate::table::grid::BYTES_NOTE;
use crate::{Encoding, Nfa, SymbolSet};

/// A class of up to this many symbols becomes one production for each.
const LARGEST_SPELLED_CLASS: usize = 4;

impl Toolkit {
    /// A grammar for the language, with one line for each useful state and the start symbol first.
    /// [`read`](super::read) takes it back.
    ///
    /// ```
    /// use automata_engine::toolkit::{self, Linearity, Toolkit};
    ///
    /// let table = toolkit::read("Q,a,b\n>A,A,B\n*B,-,-")?;
    /// let kit = Toolkit::new();
    /// assert_eq!(kit.grammar(&table, Linearity::Right)?, "A -> a A | b B\nB -> λ\n");
    /// assert_eq!(kit.grammar(&table, Linearity::Left)?, "B -> A b\nA -> A a | λ\n");
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn grammar(&self, nfa: &Nfa, linearity: Linearity) -> Result<String, Error> {
        let useful = self.quiet().trim(&*self.without_anchors(nfa)?)?;
        // A left-linear grammar is the right-linear one of the reversal, with each body reversed.
        let draft = Draft::of(&match linearity {
            Linearity::Right => useful,
            Linearity::Left => self.quiet().trim(&self.reverse(&useful)?)?,
        });
        let names = nonterminals(&draft);
        let taken: HashSet<_> = names.iter().map(String::as_str).collect();
        let mut text = match draft.encoding {
            Encoding::Chars => String::new(),
            Encoding::Bytes => format!("# {BYTES_NOTE}\n"),
        };
        let terminals: Vec<_> =
            draft.sets.iter().map(|s| terminals(s, draft.encoding, &taken)).collect();
        let start = draft.starts[0];
        for index in [start].into_iter().chain((0..names.len()).filter(|&index| index != start)) {
            let mut bodies = Vec::new();
            for &(reads, to) in &draft.states[index].moves {
                let to = &names[to];
                match reads {
                    Reads::Set(set) => {
                        bodies.extend(terminals[set].iter().map(|t| match linearity {
                            Linearity::Right => format!("{t} {to}"),
                            Linearity::Left => format!("{to} {t}"),
                        }))
                    }
                    Reads::Nothing(_) => bodies.push(to.clone()),
                }
            }
            bodies.extend(draft.states[index].accepts.first().map(|_| "λ".to_owned()));
            let bodies = if bodies.is_empty() { "∅".to_owned() } else { bodies.join(" | ") };
            text.extend([&names[index], " -> ", &bodies, "\n"]);
        }
        Ok(text)
    }
}

/// Each state's name: bare if it is a word, and otherwise in angle brackets.
fn nonterminals(draft: &Draft) -> Vec<String> {
    let tame = |c: char| if is_visible(c) && !"<>|→⟶=".contains(c) { c } else { '_' };
    let names = draft.states.iter().map(|state| match &*state.name {
        "" => "_".to_owned(),
        name => name.chars().map(tame).collect(),
    });
    let names = distinct(names.collect());
    let all: HashSet<_> = names.iter().map(String::as_str).collect();
    let written = |name: &String| {
        let is_word = name.starts_with(char::is_alphabetic)
            && name.chars().all(|c| c.is_alphanumeric() || "_'".contains(c));
        let misleads =
            is_lambda_word(name) || name == "Ø" || joins_nonterminals(name, |n| all.contains(n));
        if is_word && !misleads { name.clone() } else { format!("<{name}>") }
    };
    names.iter().map(written).collect()
}

fn terminals(set: &SymbolSet, encoding: Encoding, nonterminals: &HashSet<&str>) -> Vec<String> {
    if set.len() > LARGEST_SPELLED_CLASS {
        return vec![set.to_class_syntax(encoding)];
    }
    let terminal = |symbol| match visible(symbol, encoding) {
        None | Some('\'' | '\\') => SymbolSet::single(symbol).to_class_syntax(encoding),
        Some(c) => {
            let misleads = c.is_uppercase()
                || LAMBDAS.contains(&c)
                || "|\"[]<>#;,`∅→⟶“‘".contains(c)
                || nonterminals.contains(&*c.to_string());
            if misleads { format!("'{c}'") } else { c.to_string() }
        }
    };
    set.symbols().map(terminal).collect()
}

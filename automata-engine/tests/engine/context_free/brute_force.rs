//! Random grammars and automata, and their short words by methods that share nothing with the engine.

use std::collections::{BTreeMap, BTreeSet};

use fastrand::Rng;

pub(super) const LONGEST: usize = 5;

pub(super) type Words = BTreeSet<String>;

/// Heads and bodies. Capitals are variables, and the first head is the start.
pub(super) struct Rules(pub(super) Vec<(char, String)>);

impl Rules {
    pub(super) fn random(rng: &mut Rng) -> Self {
        let variables = &['S', 'A', 'B', 'C'][..rng.usize(1..=4)];
        let mut rules = Vec::new();
        for &head in variables {
            for _ in 0..rng.usize(1..=3) {
                let length = [0, 1, 1, 2, 2, 2, 3, 3, 4, 8][rng.usize(..10)];
                let mut symbol = || match rng.u8(..9) {
                    0..4 => variables[rng.usize(..variables.len())],
                    _ => rng.char('a'..='b'),
                };
                let rule = (head, (0..length).map(|_| symbol()).collect());
                rules.extend((!rules.contains(&rule)).then_some(rule));
            }
        }
        Self(rules)
    }

    /// The rules of a printed grammar, with a letter for each variable.
    pub(super) fn of_printed(text: &str) -> Self {
        let lines = Vec::from_iter(text.lines().map(|line| line.split_once(" -> ").unwrap()));
        let letters = BTreeMap::from_iter(lines.iter().map(|line| line.0).zip('\u{4E00}'..));
        let letter =
            |name: &str| letters.get(name).copied().or(name.parse().ok()).filter(|&c| c != 'λ');
        let rules = lines.iter().flat_map(|&(head, bodies)| {
            let bodies = bodies.split(" | ").filter(|body| *body != "∅");
            bodies.map(move |body| {
                (letter(head).unwrap(), body.split(' ').filter_map(letter).collect())
            })
        });
        Self(
            [('\u{4E00}', "\u{4E00}?".to_owned())]
                .into_iter()
                .filter(|_| lines[0].1 == "∅")
                .chain(rules)
                .collect(),
        )
    }

    pub(super) fn text(&self) -> String {
        self.0
            .iter()
            .map(|(head, body)| format!("{head} -> {}\n", if body.is_empty() { "λ" } else { body }))
            .collect()
    }

    /// The short words of the start, each with its number of trees up to 2, as a least fixed point.
    pub(super) fn counts(&self) -> BTreeMap<String, usize> {
        let mut known =
            BTreeMap::from(['a', 'b'].map(|c| (c, BTreeMap::from([(c.to_string(), 1)]))));
        loop {
            let mut next = known.clone();
            next.retain(|c, _| c.is_ascii_lowercase());
            for (head, body) in &self.0 {
                let mut partial = BTreeMap::from([(String::new(), 1)]);
                for symbol in body.chars() {
                    for (left, count) in std::mem::take(&mut partial) {
                        for (right, more) in known.get(&symbol).into_iter().flatten() {
                            if left.len() + right.len() <= LONGEST {
                                add(&mut partial, left.clone() + right, count * more);
                            }
                        }
                    }
                }
                partial
                    .into_iter()
                    .for_each(|(word, count)| add(next.entry(*head).or_default(), word, count));
            }
            if next == known {
                return known.remove(&self.0[0].0).unwrap_or_default();
            }
            known = next;
        }
    }

    pub(super) fn words(&self) -> Words {
        self.counts().into_keys().collect()
    }
}

fn add(counts: &mut BTreeMap<String, usize>, word: String, more: usize) {
    let count = counts.entry(word).or_default();
    *count = (*count + more).min(2);
}

/// A source, a symbol, what is popped, a target and what is pushed. State 0 is the start.
pub(super) struct Machine {
    pub(super) moves: Vec<(u8, &'static str, &'static str, u8, &'static str)>,
    pub(super) stack: &'static str,
    pub(super) accepting: Option<u8>,
}

impl Machine {
    /// No λ move makes the stack grow, so that a plain search ends.
    pub(super) fn random(rng: &mut Rng) -> Self {
        let strings = ["", "", "X", "X", "Z", "XZ", "XX"];
        let count = rng.usize(2..8);
        let mut step = || {
            let (read, pop) =
                (*rng.choice(&["", "a", "a", "b", "b"]).unwrap(), strings[rng.usize(..6)]);
            let push = Some(strings[rng.usize(..7)])
                .filter(|push| !read.is_empty() || push.len() <= pop.len());
            (rng.u8(..2), read, pop, rng.u8(..3), push.unwrap_or(""))
        };
        let moves = (0..count).map(|_| step()).collect();
        Self {
            moves,
            stack: ["", "Z", "XZ"][rng.usize(..3)],
            accepting: rng.bool().then(|| rng.u8(..3)),
        }
    }

    pub(super) fn text(&self) -> String {
        let spaced =
            |text: &str| if text.is_empty() { "λ".to_owned() } else { text.replace("", " ") };
        let accept = self.accepting.map_or("empty stack".to_owned(), |state| format!("q{state}"));
        let moves = self.moves.iter().map(|(from, read, pop, to, push)| {
            format!("q{from}, {}, {} -> q{to}, {}\n", spaced(read), spaced(pop), spaced(push))
        });
        format!(
            "start: q0\nstack: {}\naccept: {accept}\n{}",
            spaced(self.stack),
            String::from_iter(moves)
        )
    }

    pub(super) fn words(&self) -> Words {
        let (mut seen, mut pending) =
            (BTreeSet::new(), vec![(0, String::new(), self.stack.to_owned())]);
        while let Some((state, word, stack)) = pending.pop() {
            if word.len() <= LONGEST && seen.insert((state, word.clone(), stack.clone())) {
                for &(_, read, pop, to, push) in self.moves.iter().filter(|step| step.0 == state) {
                    pending.extend(
                        stack
                            .strip_prefix(pop)
                            .map(|rest| (to, word.clone() + read, format!("{push}{rest}"))),
                    );
                }
            }
        }
        let accepts = |(state, _, stack): &(u8, String, String)| {
            self.accepting.map_or(stack.is_empty(), |last| last == *state)
        };
        seen.into_iter().filter(accepts).map(|(_, word, _)| word).collect()
    }
}

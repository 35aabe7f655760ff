//! Seeded files in a language, from a weighted grammar.
//!
//! A line of a grammar is a symbol, a weight and a text. In the text, `«symbol»` is expanded once,
//! `«symbol?»` half of the time and `«symbol+»` about three times. `¶` is a line break and `·` a
//! space. The start is `file`, and a symbol with no line comes from the [`Vocabulary`].

use std::collections::HashMap;

use fastrand::Rng;

use crate::vocabulary::Vocabulary;

/// Far more than a branch predictor can learn.
const FILES: usize = 500;

pub(crate) fn files(grammar: &str, vocabulary: &Vocabulary) -> Vec<String> {
    let grammar = grammar.replace('·', " ");
    let mut texts = HashMap::<_, Vec<_>>::new();
    for line in grammar.lines() {
        let [symbol, weight, text] = line.splitn(3, ' ').collect::<Vec<_>>()[..] else {
            panic!("expected a symbol, a weight and a text: {line}");
        };
        let weight = weight.parse().unwrap_or_else(|_| panic!("expected a weight: {line}"));
        texts.entry(symbol).or_default().extend(std::iter::repeat_n(text, weight));
    }
    let file = |seed| {
        let mut rng = Rng::with_seed(seed as u64);
        let topic = vocabulary.topic(&mut rng);
        let mut writer = Writer { texts: &texts, vocabulary, topic, rng, file: String::new() };
        writer.expand("file");
        writer.file.replace('¶', "\n")
    };
    (0..FILES).map(file).collect()
}

struct Writer<'a> {
    /// Each text of a symbol, as often as its weight says.
    texts: &'a HashMap<&'a str, Vec<&'a str>>,
    vocabulary: &'a Vocabulary,
    topic: &'a [String],
    rng: Rng,
    file: String,
}

impl Writer<'_> {
    fn expand(&mut self, symbol: &str) {
        let Some(texts) = self.texts.get(symbol) else {
            return self.file += &self.vocabulary.draw(symbol, self.topic, &mut self.rng);
        };
        let mut rest = texts[self.rng.usize(..texts.len())];
        while let Some((literal, after)) = rest.split_once('«') {
            self.file += literal;
            let reference;
            (reference, rest) = after.split_once('»').expect("a reference is closed");
            for _ in 0..self.repetitions(reference) {
                self.expand(reference.trim_end_matches(['?', '+']));
            }
        }
        self.file += rest;
    }

    fn repetitions(&mut self, reference: &str) -> usize {
        match reference.chars().last() {
            Some('?') => self.rng.usize(..2),
            Some('+') => 1 + (0..).take_while(|_| self.rng.usize(..3) > 0).count(),
            _ => 1,
        }
    }
}

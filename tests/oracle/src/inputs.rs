//! Random inputs, made mostly of what the rules match or nearly match.

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::random::random_change;
use crate::rules::{CLOSER, RuleSet};
use crate::{Rng, Steering};

const NOISE: &[&str] = &[
    "a",
    "b",
    "c",
    "A",
    "B",
    "K",
    "S",
    "0",
    "1",
    "_",
    " ",
    " ",
    "-",
    "\n",
    "\r",
    "\r\n",
    "\0",
    "\t",
    "\u{A0}",
    "é",
    "É",
    "ß",
    "λ",
    "€",
    "₭",
    "\u{212A}",
    "ſ",
    "𝄞",
    "\u{10FFFF}",
    CLOSER,
];

/// Makes inputs for one lexer.
pub struct Inputs {
    rng: Rng,
    patterns: Vec<Hir>,
    utf8: bool,
    mode_count: usize,
}

impl Inputs {
    /// The series of inputs for `set` and `seed`.
    pub fn new(set: &RuleSet, seed: u64) -> Self {
        let patterns = set.rules.iter().map(|rule| rule.parse(&rule.body())).collect();
        Self { rng: Rng::with_seed(seed), patterns, utf8: set.utf8, mode_count: set.mode_count }
    }

    /// A text of at most `length` bytes. Its stretches differ in which rules they favour and in how
    /// much noise they have.
    pub fn text(&mut self, length: usize) -> Vec<u8> {
        let (rng, mut text) = (&mut self.rng, Vec::new());
        while text.len() < length {
            let end = length.min(text.len() + rng.usize(1..=length));
            let favoured = Vec::from_iter(self.patterns.iter().filter(|_| rng.u8(..3) > 0));
            let (calm, spacing) = ([2, 6, 40, 1000][rng.usize(..4)], rng.u8(..3));
            while text.len() < end {
                let start = text.len();
                match rng.choice(&favoured).filter(|_| rng.u32(..calm) > 0) {
                    Some(pattern) => sample(pattern, rng, &mut text, 1),
                    None if self.utf8 || rng.bool() => {
                        text.extend(NOISE[rng.usize(..NOISE.len())].bytes())
                    }
                    None => text.push(rng.u8(..)),
                }
                if rng.u32(..calm) == 0 {
                    let cut = rng.usize(start..=text.len());
                    truncate(&mut text, cut, self.utf8);
                }
                if rng.u32(..calm.min(6)) == 0 {
                    flip_case_bits(&mut text[start..], rng);
                }
                if rng.u8(..2) < spacing {
                    text.push(if rng.u8(..8) == 0 { b'\n' } else { b' ' });
                }
            }
        }
        truncate(&mut text, length, self.utf8);
        text
    }

    /// Some changes of mode for a parser to make in a text of `length` bytes.
    pub fn steering(&mut self, length: usize) -> Steering {
        let (rng, gap) = (&mut self.rng, 4 + length / 200);
        let change = |_| (rng.usize(..=length / 2), random_change(rng, self.mode_count));
        (0..=length / gap).map(change).collect()
    }
}

/// Not only letters: a hash that ignores case also confuses `_` with DEL, and `|` with `\`.
fn flip_case_bits(text: &mut [u8], rng: &mut Rng) {
    let period = rng.usize(1..=text.len().max(1));
    for byte in text.iter_mut().filter(|byte| byte.is_ascii() && rng.usize(..period) == 0) {
        *byte ^= 0x20;
    }
}

fn truncate(text: &mut Vec<u8>, mut length: usize, utf8: bool) {
    while utf8 && text.get(length).is_some_and(|byte| byte & 0xC0 == 0x80) {
        length -= 1;
    }
    text.truncate(length);
}

/// Appends a match of `hir`, which the repetitions around it take `copies` times.
fn sample(hir: &Hir, rng: &mut Rng, text: &mut Vec<u8>, copies: u32) {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => {}
        HirKind::Literal(literal) => text.extend(&literal.0),
        HirKind::Class(Class::Bytes(class)) => {
            text.extend(
                rng.choice(class.ranges()).map(|range| rng.u8(range.start()..=range.end())),
            );
        }
        HirKind::Class(Class::Unicode(class)) => {
            let Some(range) = rng.choice(class.ranges()) else { return };
            let (first, last) = (range.start(), range.end());
            let familiar =
                NOISE[rng.usize(..NOISE.len())].chars().find(|c| (first..=last).contains(c));
            let c =
                familiar.unwrap_or_else(|| [first, last, rng.char(first..=last)][rng.usize(..3)]);
            text.extend(c.encode_utf8(&mut [0; 4]).bytes());
        }
        HirKind::Repetition(repetition) => {
            // Now and then a run is longer than a vector, or than a scan may cheaply back up over.
            let spread = if rng.u8(..16) == 0 { 90 } else { 3 } / copies;
            let extra = rng.u32(..=spread.max(1));
            let count = repetition.max.unwrap_or(u32::MAX).min(repetition.min + extra);
            (0..count)
                .for_each(|_| sample(&repetition.sub, rng, text, copies.saturating_mul(count)));
        }
        HirKind::Capture(capture) => sample(&capture.sub, rng, text, copies),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, rng, text, copies)),
        HirKind::Alternation(branches) => {
            sample(&branches[rng.usize(..branches.len())], rng, text, copies);
        }
    }
}

//! Lexers whose automata have a shape or size that small random rules rarely reach.

use crate::random::{Generator, without_ties};
use crate::rules::{Rule, RuleSet};
use crate::{Rng, language};

const SHAPES: [fn(&mut Rng) -> Vec<String>; 7] = [
    source_code,
    backing_up,
    irreducible_loops,
    deep_nesting,
    many_classes,
    scaled_table,
    sparse_table,
];

/// How many lexers of each series have a set shape.
pub const SHAPE_COUNT: usize = SHAPES.len();

/// Lexer number `index` of the series for `seed`. After the shapes, every third is a [`language`].
pub fn rule_set(seed: u64, index: usize) -> RuleSet {
    let seed = Rng::with_seed(seed).u64(..) ^ index as u64;
    let Some(shape) = SHAPES.get(index) else {
        return if index.is_multiple_of(3) { language(seed) } else { Generator::rule_set(seed) };
    };
    let patterns = shape(&mut Rng::with_seed(seed)).into_iter().enumerate();
    let mut rules: Vec<_> =
        patterns.map(|(variant, pattern)| Rule::regex(Some(variant), pattern)).collect();
    rules.push(Rule::regex(None, "[ \\n]+"));
    without_ties(RuleSet::new(rules), usize::MAX).expect("there is no limit")
}

fn words(rng: &mut Rng, letters: &[char], count: usize, length: usize) -> String {
    let mut word = || {
        String::from_iter((0..rng.usize(2..=length)).map(|_| letters[rng.usize(..letters.len())]))
    };
    (0..count).map(|_| word()).collect::<Vec<_>>().join("|")
}

/// Short tokens, which are chunks, and strings and comments, which are not.
fn source_code(rng: &mut Rng) -> Vec<String> {
    let fixed = [
        r"[a-zà-ÿ_\p{Greek}][a-z0-9à-ÿ_\p{Greek}]*",
        r"[0-9]+(\.[0-9]+)?(e[+-]?[0-9]+)?",
        r#""([^"\\\n]|\\.)*""#,
        r"/\*([^*]|\*+[^*/])*\*+/",
        r"//.*\n",
        r"\.|\.\.\.",
        r"[-+*/<>=]=?",
        r"[(){};,]",
    ];
    let (ascii, mixed) = (['a', 'e', 'f', 'i', 'n', 't'], ['a', 'é', 'ï', 'λ', 'μ', 't']);
    let keywords =
        [ascii, ascii, ascii, ascii, mixed, mixed].map(|letters| words(rng, &letters, 3, 6));
    keywords.into_iter().chain(fixed.map(str::to_owned)).collect()
}

/// Scans that run far past their match and fail, through several loops at once.
fn backing_up(rng: &mut Rng) -> Vec<String> {
    let period = rng.u8(2..6);
    let loops = [
        format!("(a{{{period}}})+b"),
        format!("([aé]{{{}}})+c", period + 1),
        "(ab|é)+0".to_owned(),
    ];
    loops.into_iter().chain(["a", "é", "b[ab]*1", "b"].map(str::to_owned)).collect()
}

/// Cycles with several ways in, which nested loops cannot express.
fn irreducible_loops(rng: &mut Rng) -> Vec<String> {
    let memory = format!("-[ab]*a[ab]{{{}}}", rng.u8(2..5));
    ["(0|1a)(ba)*b?c", "k(a|bc|cab)*(b|ca)?s", "x?(yz|zy|xx)+", &memory].map(str::to_owned).into()
}

fn deep_nesting(rng: &mut Rng) -> Vec<String> {
    let mut letter = || rng.char('a'..='e');
    let loops = (0..40).fold("x".to_owned(), |inner, _| format!("0(?:{inner})*{}", letter()));
    let options = (0..60).fold("x".to_owned(), |inner, _| format!("[{}k](?:{inner})?", letter()));
    vec![loops, options]
}

fn ideographs(count: usize) -> impl Iterator<Item = char> {
    ('\u{4E00}'..).step_by(3).take(count)
}

/// More than 256 classes, so a class does not fit in a byte.
fn many_classes(rng: &mut Rng) -> Vec<String> {
    let mut letters: Vec<_> = ideographs(280).collect();
    rng.shuffle(&mut letters);
    let words: Vec<_> = letters.chunks(7).map(String::from_iter).collect();
    let rules = words.chunks(10).map(|words| words.join("|"));
    rules.chain(["[\u{4E00}-\u{4F00}]+".to_owned()]).collect()
}

/// More than 256 states and 65,536 cells.
fn scaled_table(rng: &mut Rng) -> Vec<String> {
    let letters: Vec<_> = ('a'..='z').chain('A'..='Z').chain('à'..='ÿ').chain('а'..='я').collect();
    (0..8).map(|_| words(rng, &letters, 18, 10)).chain(["[a-z]+".to_owned()]).collect()
}

/// Thousands of states and of classes, and few moves.
fn sparse_table(rng: &mut Rng) -> Vec<String> {
    let chain = String::from_iter(ideographs(2500));
    vec![chain, words(rng, &Vec::from_iter(ideographs(5)), 6, 4), "[a-c]+(0[a-c]+)?".to_owned()]
}

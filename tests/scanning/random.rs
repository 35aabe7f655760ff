//! Random lexers agree with the oracle, on every back end and however they are driven.
//! `LEXGEN_LONGEST` leaves out the inputs that are longer than it says.

use lexgen::__private::RowFormat;
use lexgen_codegen::{Diagnostics, compile, parse};
use lexgen_oracle::{Inputs, SHAPE_COUNT, Steering, rule_set};
use lexgen_tests::{SEED, Trial, Typist};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Long enough for many blocks, and to use up the allowance for rescanning.
const LONG_INPUTS: [usize; 2] = [3_000, 12_000];

fn agrees_with_the_oracle(index: usize) {
    let mut trial = Trial::new(index);
    let mut inputs = Inputs::new(&trial.set, SEED);
    let longest = std::env::var("LEXGEN_LONGEST").map_or(usize::MAX, |text| text.parse().unwrap());
    let lengths = (0..50).chain([100, 300, 1000]).chain(LONG_INPUTS);
    for (round, mut length) in lengths.filter(|&length| length <= longest).enumerate() {
        let steered = trial.set.mode_count > 1 && (round + index).is_multiple_of(2);
        let steering = if steered { inputs.steering(length) } else { Steering::new() };
        while !trial.check(&inputs.text(length), &steering, SEED + round as u64) {
            length = length * 2 / 3;
        }
    }
    for (seed, length) in (SEED..).zip([0, 400, 2000]).filter(|&(_, length)| length <= longest) {
        let phrases = [0, 1, 2, 5, 1, 0, 30, 2, 1, 300].repeat(2).into_iter();
        let phrases = &Vec::from_iter(phrases.map(|length| inputs.text(length)));
        trial.check_edits(Typist { text: inputs.text(length), phrases, seed });
    }
}

/// The shapes are sized for the generator's thresholds, and must follow if those move.
#[test]
fn the_shapes_reach_every_layout() {
    let tables = Vec::from_iter((0..SHAPE_COUNT).map(|index| {
        let input = syn::parse_str(&rule_set(SEED, index).source("table")).unwrap();
        let diagnostics = &mut Diagnostics::default();
        compile(&parse(&input, diagnostics), diagnostics).unwrap().1
    }));
    let views = Vec::from_iter(tables.iter().map(|tables| tables.view()));
    let has = |wanted: fn(RowFormat) -> bool| views.iter().any(|view| wanted(view.rows.format));
    assert!(has(|format| format == RowFormat::Dense { scale: 1 }), "none is plain");
    assert!(has(|format| matches!(format, RowFormat::Dense { scale: 2.. })), "none is scaled");
    assert!(has(|format| format == RowFormat::Sparse), "none is sparse");
    assert!(views.iter().any(|view| !view.rescanning.is_empty()), "none rescans");
    assert!(
        views.iter().any(|view| view.rows.format != RowFormat::Sparse && view.classes.count > 256)
    );
    assert!(tables.iter().any(|tables| tables.has_chunks(0)), "none has chunks");
}

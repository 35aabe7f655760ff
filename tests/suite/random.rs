//! Random lexers agree with the oracle, on every back end and however they are driven.

use lexgen_codegen::{Diagnostics, compile, parse};
use lexgen_oracle::{Inputs, SHAPE_COUNT, Steering, rule_set};
use lexgen_tests::{SEED, Trial};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Long enough for one block of lanes, and for several.
const LONG_INPUTS: [usize; 2] = [5_500, 24_000];

fn agrees_with_the_oracle(index: usize) {
    let mut trial = Trial::new(index);
    let mut inputs = Inputs::new(&trial.set, SEED);
    for (round, mut length) in (0..50).chain([100, 300, 1000]).chain(LONG_INPUTS).enumerate() {
        let steered = trial.set.mode_count > 1 && (round + index).is_multiple_of(2);
        let steering = if steered { inputs.steering(length) } else { Steering::new() };
        while !trial.check(&inputs.text(length), &steering, SEED + round as u64) {
            length = length * 2 / 3;
        }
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
    let in_lanes = || tables.iter().filter(|tables| tables.restarts.is_some());
    assert!(in_lanes().any(|tables| tables.dense_scale == Some(1)), "none is plain");
    assert!(in_lanes().any(|tables| tables.dense_scale > Some(1)), "none is scaled");
    assert!(in_lanes().any(|tables| !tables.rescanning.is_empty()), "none rescans");
    assert!(tables.iter().any(|tables| tables.dense_scale.is_none()), "none is sparse");
    assert!(tables.iter().any(|tables| tables.dense_scale.is_some() && tables.classes.count > 256));
}

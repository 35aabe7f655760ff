//! Random lexers agree with the oracle, on every back end and however they are driven.

use lexgen_oracle::{Inputs, Steering};
use lexgen_tests::{SEED, Trial};

include!(concat!(env!("OUT_DIR"), "/random.rs"));

/// Long enough for one block of lanes, and for several.
const LONG_INPUTS: [usize; 2] = [5_000, 24_000];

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

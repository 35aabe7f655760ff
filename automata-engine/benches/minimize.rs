//! Times the minimization of random DFAs over two symbols, at two sizes in one run.

use std::process::ExitCode;
use std::time::Instant;

use automata_engine::{Dfa, Encoding, NfaBuilder, RuleId, SymbolSet, minimize};

const SIZES: [usize; 2] = [100_000, 1_000_000];
const RUNS: usize = 5;
const MOST_SECONDS: f64 = 3.0;
const MOST_GROWTH: f64 = 20.0;

fn random_dfa(size: usize) -> Dfa {
    let mut rng = fastrand::Rng::with_seed(size as u64);
    let mut builder = NfaBuilder::new(Encoding::Chars);
    let states: Vec<_> = (0..size).map(|_| builder.add_state()).collect();
    let symbols = ['a', 'b'].map(SymbolSet::single);
    for &state in &states {
        for symbol in &symbols {
            builder.add_move(state, symbol, states[rng.usize(..size)]);
        }
        if rng.bool() {
            builder.set_accept(state, RuleId::new(0));
        }
    }
    builder.build(states[0]).to_dfa().expect("each state has one move on each symbol")
}

fn main() -> ExitCode {
    let dfas = SIZES.map(random_dfa);
    let (mut seconds, mut minimal_sizes) = ([[0.0; RUNS]; 2], [0; 2]);
    for run in 0..RUNS {
        for (dfa, (seconds, size)) in dfas.iter().zip(seconds.iter_mut().zip(&mut minimal_sizes)) {
            let start = Instant::now();
            *size = minimize(dfa).state_count();
            seconds[run] = start.elapsed().as_secs_f64();
        }
    }
    let medians = seconds.map(|mut runs| {
        runs.sort_by(f64::total_cmp);
        runs[RUNS / 2]
    });
    for ((size, minimal), median) in SIZES.iter().zip(minimal_sizes).zip(medians) {
        println!(
            "{size:>7} states -> {minimal:>6} minimal: {median:.3} s, the median of {RUNS} runs"
        );
    }
    let growth = medians[1] / medians[0];
    println!("ten times the states take {growth:.1} times as long");
    if medians[1] < MOST_SECONDS && growth < MOST_GROWTH {
        return ExitCode::SUCCESS;
    }
    eprintln!("the targets are under {MOST_SECONDS} s and under {MOST_GROWTH} times");
    ExitCode::FAILURE
}

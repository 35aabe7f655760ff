//! Times membership and the normal form beside lark and pyformlang, and parsing at two sizes.
//!
//! The peers need `pip install lark pyformlang`. `PYTHON` names the interpreter if it is not `python3`.

use std::hint::black_box;
use std::io::Write;
use std::process::{Command, ExitCode, Stdio};
use std::time::Instant;

use automata_engine::Format;
use automata_engine::toolkit::context_free::Grammar;
use automata_engine::toolkit::{Toolkit, Word};
use serde_json::{Value, json};

const RUNS: usize = 15;
const PEER_RUNS: usize = 3;
const LEAST_RATIO: f64 = 20.0;
const MOST_SECONDS: f64 = 1.0;
const MOST_GROWTH: f64 = 12.0;

/// pyformlang's CYK is cubic on every grammar, so it gets only the short words.
const LONGEST_FOR_CYK: usize = 130;

/// A letter stands for each kind of token.
const JSON: &str = "V -> O | A | s | n | t\nO -> {} | {M}\nM -> P | P,M\nP -> s:V\nA -> '['']' | '['E']'\nE -> V | V,E";
const RECORD: &str = "{s:n,s:[n,n,t],s:{s:s}}";
const EXPRESSIONS: &str = "E -> E+T | T\nT -> T*F | F\nF -> (E) | n";

fn median(mut seconds: Vec<f64>) -> f64 {
    seconds.sort_by(f64::total_cmp);
    seconds[seconds.len() / 2]
}

fn time<T>(work: impl Fn() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

/// With the tree, which the peers are spared.
fn time_parse(grammar: &Grammar, word: &Word) -> f64 {
    time(|| grammar.parse(word, &Toolkit::new()).unwrap().unwrap().tree().unwrap())
}

fn records(count: usize) -> String {
    format!("[{}]", vec![RECORD; count].join(","))
}

/// Levels of precedence with λ rules and unit rules, as a programming language has.
fn levels(count: usize) -> String {
    let level =
        |i| format!("E{i} -> E{0} R{i} | E{0}\nR{i} -> + E{0} R{i} | - O E{0} | λ\n", i + 1);
    format!("{}E{count} -> ( E0 ) | n\nO -> * | λ", String::from_iter((0..count).map(level)))
}

fn peers(grammar: &Grammar, word: Option<&str>) -> Option<serde_json::Map<String, Value>> {
    let grammar: Value = serde_json::from_str(&grammar.render(Format::Json).ok()?).ok()?;
    let case = json!({"grammar": grammar, "word": word, "runs": PEER_RUNS, "longest_for_cyk": LONGEST_FOR_CYK});
    let mut python = Command::new(std::env::var("PYTHON").unwrap_or("python3".to_owned()));
    let mut child = python
        .args(["-c", include_str!("peers.py")])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .ok()?;
    child.stdin.take()?.write_all(case.to_string().as_bytes()).ok()?;
    serde_json::from_slice(&child.wait_with_output().ok()?.stdout).ok()
}

/// Whether each peer is slower by the target ratio. There is no answer if they cannot be run.
fn beside_peers() -> Option<bool> {
    let cases = [
        ("expression, 121 symbols", EXPRESSIONS.to_owned(), Some("(n+n)*n+".repeat(15) + "n")),
        ("palindrome, 120 symbols", "S -> aSa | bSb | λ".to_owned(), Some("abba".repeat(30))),
        ("ambiguous sum, 81 symbols", "E -> E+E | n".to_owned(), Some("n+".repeat(40) + "n")),
        ("JSON, 121 tokens", JSON.to_owned(), Some(records(5))),
        ("JSON, 4,801 tokens", JSON.to_owned(), Some(records(200))),
        ("normal form of expressions", EXPRESSIONS.to_owned(), None),
        ("normal form of JSON", JSON.to_owned(), None),
        ("normal form of 10 levels", levels(10), None),
        ("normal form of 60 levels", levels(60), None),
    ];
    let mut is_ahead = true;
    for (name, text, word) in cases {
        let grammar: Grammar = text.parse().unwrap();
        let once = |_| match &word {
            Some(word) => time_parse(&grammar, &Word::from(&**word)),
            None => time(|| grammar.chomsky(&mut Toolkit::new()).unwrap()),
        };
        let own = median((0..RUNS).map(once).collect());
        print!("{name:28} {:8.3} ms", own * 1e3);
        for (peer, outcome) in peers(&grammar, word.as_deref())? {
            assert_ne!(outcome["result"], false, "{peer} rejects {name}");
            let ratio = outcome["seconds"].as_f64()? / own;
            print!("   {peer} {ratio:.0}x");
            is_ahead &= ratio >= LEAST_RATIO;
        }
        println!();
    }
    Some(is_ahead)
}

const SIZES: [usize; 3] = [10_000, 100_000, 1_000_000];

/// A name, a grammar, and its word of about a given length.
type Shape = (&'static str, &'static str, fn(usize) -> String);

const SHAPES: [Shape; 4] = [
    ("JSON records", JSON, |size| records(size / (RECORD.len() + 1) + 1)),
    ("JSON nested arrays", JSON, |size| "[".repeat(size / 2) + &"]".repeat(size / 2)),
    ("right-recursive list", "L -> n | n,L", |size| "n,".repeat(size / 2) + "n"),
    ("left-recursive list", "L -> n | L,n", |size| "n,".repeat(size / 2) + "n"),
];

/// In one process a small parse would reuse the last one's memory, while a large one gets new pages
/// from the system each time. So each gets a process of its own, as under `lexgen cf`.
fn time_afresh(shape: usize, size: usize) -> f64 {
    let mut command = Command::new(std::env::current_exe().unwrap());
    let output = command.args(["--parse", &shape.to_string(), &size.to_string()]).output().unwrap();
    String::from_utf8(output.stdout).unwrap().parse().unwrap()
}

fn scales() -> bool {
    let mut is_linear = true;
    for (shape, (name, ..)) in SHAPES.iter().enumerate() {
        let runs = Vec::from_iter((0..RUNS).map(|_| SIZES.map(|size| time_afresh(shape, size))));
        let [small, middle, large] =
            [0, 1, 2].map(|size| median(runs.iter().map(|run| run[size]).collect()));
        let growth = [middle / small, large / middle];
        println!(
            "{name:28} {:8.3} ms for 100,000 tokens: {:.1}x the time of 10,000, and 1,000,000 take {:.1}x",
            middle * 1e3,
            growth[0],
            growth[1]
        );
        is_linear &= middle < MOST_SECONDS && growth.iter().all(|&growth| growth <= MOST_GROWTH);
    }
    is_linear
}

fn main() -> ExitCode {
    if let [_, flag, shape, size] = &Vec::from_iter(std::env::args())[..]
        && flag == "--parse"
    {
        let (_, text, word) = SHAPES[shape.parse::<usize>().unwrap()];
        print!(
            "{}",
            time_parse(&text.parse().unwrap(), &Word::from(&*word(size.parse().unwrap())))
        );
        return ExitCode::SUCCESS;
    }
    let (is_linear, is_ahead) = (scales(), beside_peers());
    if is_ahead.is_none() {
        eprintln!("\nthe peers were not timed: they need `pip install lark pyformlang`");
    }
    if is_linear && is_ahead != Some(false) {
        return ExitCode::SUCCESS;
    }
    eprintln!(
        "the targets are {LEAST_RATIO} times each peer, under {MOST_SECONDS} s, and at most {MOST_GROWTH} times"
    );
    ExitCode::FAILURE
}

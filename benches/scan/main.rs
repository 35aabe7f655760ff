//! Scanning speed as a ratio to logos, in one process with interleaved runs.
//!
//! Arguments: further C, C++, Rust or JSON files, and any of `next`, `lines`, `branch`, `bulk`,
//! `peers` and `linear` to run only those parts.

mod lexers;
mod linear;
mod peers;

use std::collections::BTreeMap;
use std::hint::black_box;
use std::path::Path;
use std::process::ExitCode;

use lexers::Lexer;
use lexgen_benches::consumers::{Consumer, ERROR, Scanner};
use lexgen_benches::inputs::{Input, Language, Packages};
use lexgen_benches::report::{print_table, row};
use lexgen_benches::timing::{geometric_mean, interleaved};
use peers::{Peer, Tool};

const ROUNDS: usize = 21;
const PARTS: [&str; 6] = ["next", "lines", "branch", "bulk", "peers", "linear"];

type Run<'a> = Box<dyn FnMut() + 'a>;

struct Case<'a> {
    name: String,
    input: &'a Input,
    lexer: Lexer,
}

fn main() -> ExitCode {
    let (parts, files): (Vec<_>, Vec<_>) = lexgen_benches::arguments()
        .into_iter()
        .partition(|argument| PARTS.contains(&argument.as_str()));
    let wanted = |part: &str| parts.is_empty() || parts.iter().any(|wanted| wanted == part);
    let mut inputs = Packages::find().inputs();
    for file in files {
        match Input::read(Path::new(&file)) {
            Ok(input) => inputs.push(input),
            Err(message) => {
                eprintln!("error: {message}");
                return ExitCode::FAILURE;
            }
        }
    }
    inputs.sort_by_key(|input| input.language as u8);
    let mut cases: Vec<_> = inputs
        .iter()
        .map(|input| Case {
            name: input.name.clone(),
            input,
            lexer: lexers::for_language(input.language),
        })
        .collect();
    cases.insert(
        1,
        Case {
            name: format!("{}, tokens with values", inputs[0].name),
            input: &inputs[0],
            lexer: lexers::c_with_values(),
        },
    );
    cases.iter().for_each(assert_equal_streams);

    let consuming = |pick: fn(&Scanner) -> Consumer| {
        move |scanner: &Scanner, text| repeatable(pick(scanner), text)
    };
    if wanted("next") {
        compare("next(), with kind and span consumed", &cases, consuming(|scanner| scanner.fold));
    }
    if wanted("lines") {
        compare("A new scanner for each line", &cases, consuming(|scanner| scanner.lines));
    }
    if wanted("branch") {
        compare(
            "A consumer that branches on each kind",
            &cases,
            consuming(|scanner| scanner.branch),
        );
    }
    if wanted("bulk") {
        compare(
            "The bulk call, against logos filling the same vectors",
            &cases,
            |scanner, text| (scanner.store)(text),
        );
    }
    if wanted("peers") {
        compare_with_peers(&cases);
    }
    if wanted("linear") {
        linear::report(&inputs[0].text);
    }
    ExitCode::SUCCESS
}

fn repeatable(consume: Consumer, text: &str) -> Run<'_> {
    Box::new(move || _ = black_box(consume(black_box(text))))
}

fn assert_equal_streams(case: &Case<'_>) {
    let [logos, ours @ ..] = &case.lexer.scanners;
    let expected = (logos.items)(&case.input.text);
    for scanner in ours {
        let found = (scanner.items)(&case.input.text);
        let difference = found.iter().zip(&expected).find(|(found, expected)| found != expected);
        assert_eq!(difference, None, "{}: an item differs from that of logos", case.name);
        assert_eq!(found.len(), expected.len(), "{}: the number of items differs", case.name);
    }
}

fn compare<'a>(title: &str, cases: &[Case<'a>], prepare: impl Fn(&Scanner, &'a str) -> Run<'a>) {
    let mut rows = vec![row(["input", "MB", "logos, MB/s", "auto", "table", "match"])];
    let mut groups: BTreeMap<&str, [Vec<f64>; 3]> = BTreeMap::new();
    for Case { name, input, lexer } in cases {
        let times = interleaved(
            ROUNDS,
            &mut lexer.scanners.each_ref().map(|scanner| prepare(scanner, &input.text)),
        );
        let megabytes = input.text.len() as f64 / 1e6;
        let mut cells =
            vec![name.clone(), format!("{megabytes:.1}"), format!("{:.0}", megabytes / times[0])];
        let group = groups
            .entry(if input.language == Language::Json { "JSON" } else { "C, C++ and Rust" })
            .or_default();
        for (ratios, time) in group.iter_mut().zip(&times[1..]) {
            ratios.push(times[0] / time);
            cells.push(format!("{:.2}", times[0] / time));
        }
        rows.push(cells);
    }
    for (group, ratios) in groups {
        let [auto, table, direct] = ratios.map(|ratios| format!("{:.2}", geometric_mean(&ratios)));
        rows.push(row([&format!("{group}, geometric mean"), "", "", &auto, &table, &direct]));
    }
    print_table(&format!("{title}: times as fast as logos"), &rows);
}

fn compare_with_peers(cases: &[Case<'_>]) {
    let mut rows = vec![row(["input", "re2c", "flex -Cf"])];
    let mut peers = BTreeMap::new();
    for Case { name, input, lexer } in cases.iter().filter(|case| case.name == case.input.name) {
        let (auto, text) = (&lexer.scanners[1], input.text.as_str());
        // The peers give up one byte at a time, so their errors have other spans.
        let comparable = (auto.items)(text).iter().all(|(kind, _)| *kind != ERROR);
        let [re2c, flex] = [Tool::Re2c, Tool::Flex].map(|tool| {
            let Some(peer) =
                peers.entry((tool, lexer.spec)).or_insert_with(|| Peer::build(tool, lexer.spec))
            else {
                return "skipped: not installed".to_owned();
            };
            let mut scan = peer.prepare(text);
            assert!(
                !comparable || scan() == (auto.fold)(text),
                "{name}: a peer's checksum differs"
            );
            let times =
                interleaved(ROUNDS, &mut [Box::new(|| _ = scan()), repeatable(auto.fold, text)]);
            format!("{:.2}", times[0] / times[1])
        });
        rows.push(row([name, &re2c, &flex]));
    }
    print_table("auto, times as fast as scanners in C", &rows);
}

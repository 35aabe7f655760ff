//! Scanning speed on large files and on pieces of them, in one process with interleaved runs.
//!
//! Arguments: further C, C++, Rust or JSON files, and any of `next`, `pieces`, `lines`, `branch`,
//! `bulk`, `streams`, `peers` and `linear` to run only those parts.

mod lexers;
mod linear;
mod peers;
mod pieces;
mod streams;

use std::collections::BTreeMap;
use std::path::Path;
use std::process::ExitCode;

use lexers::Lexer;
use lexgen_benches::comparison::{Case, ROUNDS, compare, compare_runs, repeatable};
use lexgen_benches::consumers::ERROR;
use lexgen_benches::inputs::{Input, Language, Packages};
use lexgen_benches::report::{print_table, row};
use lexgen_benches::timing::interleaved;
use peers::{Peer, Tool};

const PARTS: [&str; 8] =
    ["next", "pieces", "lines", "branch", "bulk", "streams", "peers", "linear"];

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
    let mut lexers: Vec<_> =
        inputs.iter().map(|input| (input, "", lexers::for_language(input.language))).collect();
    lexers.insert(1, (&inputs[0], ", tokens with values", lexers::c_with_values()));
    let cases: Vec<_> =
        lexers.iter().map(|(input, note, lexer)| case(input, note, lexer)).collect();
    cases.iter().for_each(Case::assert_equal_items);

    if wanted("next") {
        compare("next(), with kind and span consumed", &cases, |each| each.fold);
    }
    if wanted("pieces") {
        let in_c = cases.iter().zip(&lexers).filter(|(_, (input, note, _))| {
            note.is_empty() && matches!(input.language, Language::C | Language::Cpp)
        });
        pieces::report(in_c.map(|(case, _)| case));
    }
    if wanted("lines") {
        let lines: Vec<_> = cases.iter().map(pieces::in_lines).collect();
        compare("A scanner for each line", &lines, |each| each.fold);
    }
    if wanted("branch") {
        compare("A consumer that branches on each kind", &cases, |each| each.branch);
    }
    if wanted("bulk") {
        let runs = cases.iter().zip(&lexers).map(|(case, (input, _, lexer))| {
            (case, lexer.stores.iter().map(|store| store(&input.text)).collect())
        });
        compare_runs("The bulk call, against logos filling the same vectors", runs);
    }
    if wanted("streams") {
        streams::report(&inputs);
    }
    if wanted("peers") {
        compare_with_peers(&inputs);
    }
    if wanted("linear") {
        linear::report(&inputs[0].text);
    }
    ExitCode::SUCCESS
}

fn case<'a>(input: &'a Input, note: &str, lexer: &Lexer) -> Case<'a> {
    Case {
        name: format!("{}{note}", input.name),
        group: if input.language == Language::Json { "JSON" } else { "C, C++ and Rust" },
        texts: vec![&input.text],
        consumers: lexer.consumers,
    }
}

fn compare_with_peers(inputs: &[Input]) {
    let mut rows = vec![row(["input", "re2c", "flex -Cf"])];
    let mut peers = BTreeMap::new();
    for Input { name, language, text } in inputs {
        let lexer = lexers::for_language(*language);
        let (auto, texts) = (&lexer.consumers[1], [text.as_str()]);
        // The peers give up one byte at a time, so their errors have other spans.
        let comparable = (auto.items)(text).iter().all(|(kind, ..)| *kind != ERROR);
        let [re2c, flex] = [Tool::Re2c, Tool::Flex].map(|tool| {
            let Some(peer) =
                peers.entry((tool, lexer.spec)).or_insert_with(|| Peer::build(tool, lexer.spec))
            else {
                return "skipped: not installed".to_owned();
            };
            let mut scan = peer.prepare(text);
            assert!(
                !comparable || scan() == (auto.fold)(&texts),
                "{name}: a peer's checksum differs"
            );
            let times =
                interleaved(ROUNDS, &mut [Box::new(|| _ = scan()), repeatable(auto.fold, &texts)]);
            format!("{:.2}", times[0] / times[1])
        });
        rows.push(row([name, &re2c, &flex]));
    }
    print_table("auto, times as fast as scanners in C", &rows);
}

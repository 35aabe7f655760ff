//! The commands and flags of release 0.1, and the files that they wrote. Never edit this to pass.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

fn home() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../tests/released/v0_1")
}

/// The exit status and the standard output.
fn lexgen(arguments: &[&str], input: &str) -> (i32, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_lexgen"));
    command.args(arguments).current_dir(home()).env("NO_COLOR", "1").env_remove("CLICOLOR_FORCE");
    let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut child = piped.spawn().unwrap();
    // A command that needs no input may have ended already.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap())
}

fn run(line: &str, input: &str) -> (i32, String) {
    lexgen(&Vec::from_iter(line.split(' ')), input)
}

/// Whether `new` says all that `old` does.
fn extends(new: &Value, old: &Value) -> bool {
    match (new, old) {
        (Value::Object(_), Value::Object(old)) => {
            old.iter().all(|(key, old)| extends(&new[key], old))
        }
        (Value::Array(new), Value::Array(old)) => {
            new.len() == old.len() && new.iter().zip(old).all(|(new, old)| extends(new, old))
        }
        _ => new == old,
    }
}

fn values(text: &str) -> Value {
    serde_json::Deserializer::from_str(text).into_iter::<Value>().map(Result::unwrap).collect()
}

#[test]
fn each_file_keeps_its_meaning_and_its_command_still_means_the_same() {
    for line in include_str!("written.tsv").lines() {
        let cells: Vec<_> = line.split('\t').collect();
        let (file, (_, new)) = (format!("written/{}", cells[0]), run(cells[1], ""));
        let old = std::fs::read_to_string(home().join(&file)).unwrap();
        assert!(!old.is_empty(), "{file}");
        match cells.get(2).map(|language| format!("re:{language}")) {
            Some(language) => {
                assert_eq!(lexgen(&["fa", "equal", &file, &language], "").0, 0, "{file}");
                assert_eq!(lexgen(&["fa", "equal", &file, "-"], &new).0, 0, "{line}\n{new}");
            }
            None => assert!(extends(&values(&new), &values(&old)), "{line}\n{new}"),
        }
    }
}

/// The arguments, the exit status, and words of the output. Standard input is `if 1`.
const CALLS: &[(&str, i32, &[&str])] = &[
    ("--version", 0, &["lexgen"]),
    ("-V", 0, &["lexgen"]),
    ("--help", 0, &["tokens"]),
    ("-h", 0, &["tokens"]),
    ("help fa", 0, &["minimize"]),
    ("check specs/script.rs", 0, &[]),
    ("check specs/several.rs", 0, &[]),
    ("check specs/several.rs --enum Marks --cfg unix", 0, &[]),
    ("check specs/tie.rs", 1, &[]),
    ("check specs/missing.rs", 2, &[]),
    ("tokens specs/script.rs", 0, &["1:1", "If", "1:4", "Int"]),
    ("tokens specs/script.rs - --format text", 0, &["If", "Int"]),
    ("tokens specs/several.rs specs/several.txt --enum Token", 1, &["Word"]),
    ("tokens specs/several.rs", 2, &[]),
    ("explain specs/script.rs if", 0, &["If", "Name"]),
    ("explain specs/script.rs if --mode Raw", 0, &["Text"]),
    ("explain specs/several.rs 1 --enum Token --cfg feature=numbers", 0, &["Number"]),
    ("explain specs/several.rs 1 --enum Token", 1, &[]),
    ("table specs/packet.rs --layout list", 0, &["q0", "Escape"]),
    ("table specs/packet.rs --format dot", 0, &["digraph", "Escape"]),
    ("table specs/packet.rs --format mermaid", 0, &["-->", "Escape"]),
    ("report specs/packet.rs -o -", 0, &["<html", "Escape"]),
    (
        "report specs/several.rs --enum Token --cfg feature=numbers --input specs/several.txt --output -",
        0,
        &["Number", "ab12"],
    ),
    ("generate specs/packet.rs", 0, &["enum Packet", "impl"]),
    ("generate specs/packet.rs --backend auto", 0, &["impl"]),
    ("generate specs/packet.rs --backend match", 0, &["impl"]),
    (
        "generate specs/several.rs --backend table --cfg feature=numbers",
        0,
        &["Self::Number", "#[derive(logos::Logos)]\n#[logos(skip \" \")]"],
    ),
    ("fa show written/star.md --format dot", 0, &["digraph"]),
    ("fa show written/star.md --format mermaid", 0, &["-->"]),
    ("fa closure written/thompson.md", 0, &["q0", "q1"]),
    ("fa run written/right.txt 12,L", 0, &[]),
    ("fa run written/right.txt 12,", 1, &[]),
    ("fa run written/star.md λ", 0, &[]),
    ("fa equal re:a+ re:a{1,3}", 1, &["aaaa"]),
    ("fa subset re:a re:a+", 0, &[]),
    ("fa subset re:a+ re:a", 1, &["aa"]),
    ("fa words re:[ab]+ --count 3", 0, &["a\nb\naa\n"]),
    ("fa words re:[ab]+ -n 2", 0, &["a\nb\n"]),
    ("fa info re:ab", 0, &["finite", "deterministic"]),
    ("fa pump re:ab*c abbbbc", 0, &["b"]),
    ("fa pump re:ab ab", 1, &[]),
    ("fa --state-limit 3 determinize re:[ab]*a[ab]{4}", 2, &[]),
    ("fa --alphabet ab equal re:.* re:[ab]*", 0, &[]),
];

#[test]
fn each_call_has_its_status_and_its_answer() {
    for &(line, status, words) in CALLS {
        let (got, out) = run(line, "if 1");
        assert_eq!(got, status, "{line}");
        assert!(words.iter().all(|word| out.contains(word)), "{line}\n{out}");
    }
    assert_eq!(run("check -", include_str!("specs/tie.rs")).0, 1);
}

#[test]
fn the_working_comes_before_a_result_that_reads_back() {
    for operation in
        ["show", "thompson", "remove-lambda", "determinize", "minimize", "trim", "complete"]
    {
        let (_, out) = run(&format!("fa {operation} re:(a|b)*ab --steps"), "");
        assert_eq!(run("fa equal - re:[ab]*ab", &out).0, 0, "{operation}\n{out}");
    }
}

#[test]
fn each_method_and_notation_gives_a_regex_for_the_language() {
    let options =
        ["--method arden", "--method kleene", "--method elimination --steps", "--textbook"];
    for (option, notation) in options.into_iter().zip(["re", "re", "re", "tb"]) {
        let (_, out) = run(&format!("fa regex written/steps.md {option}"), "");
        let regex = format!("{notation}:{}", out.lines().rfind(|line| *line != "```").unwrap());
        assert_eq!(lexgen(&["fa", "equal", &regex, "re:[ab]*ab"], "").0, 0, "{option}\n{out}");
    }
}

#[test]
fn generate_writes_a_file_and_checks_it() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("token.rs");
    let generate = |flags: &[&str]| {
        lexgen(&[&["generate", "specs/packet.rs"], flags, &[path.to_str().unwrap()]].concat(), "").0
    };
    assert_eq!(generate(&["--check", "-o"]), 1);
    assert_eq!(generate(&["--output"]), 0);
    assert_eq!(generate(&["--check", "-o"]), 0);
}

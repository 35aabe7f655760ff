//! Files as people save them, and calls that go wrong.

use std::io::Write;

use super::{AWKWARD, Folder, WORDS, assert_has};

const COMMANDS: [&str; 6] = ["check", "tokens", "explain", "table", "report", "generate"];

/// `command` with the fewest arguments that it takes.
fn call(command: &str, spec: &str) -> String {
    let rest = match command {
        "explain" => "abc",
        "report" => "-o -",
        _ => "",
    };
    format!("{command} {spec} {rest}")
}

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    format!("\u{FEFF}{text}").encode_utf16().flat_map(unit).collect()
}

#[test]
fn a_specification_reads_the_same_in_every_encoding() {
    let forms = [
        format!("\u{FEFF}{WORDS}").into_bytes(),
        WORDS.replace('\n', "\r\n").into_bytes(),
        WORDS.replace('\n', "\r").into_bytes(),
        utf16(&WORDS.replace('\n', "\r\n"), u16::to_le_bytes),
        utf16(WORDS, u16::to_be_bytes),
    ];
    for command in COMMANDS {
        let clean = Folder::new(WORDS).run(&call(command, "spec.rs")).printed();
        for form in &forms {
            assert!(
                Folder::new(form).run(&call(command, "spec.rs")).printed() == clean,
                "{command}"
            );
        }
    }
    Folder::new(b"\n// \xE9\n").run("check spec.rs").assert_ends(2, &["spec.rs:2: byte 0xE9"]);
}

#[test]
fn scanned_text_is_converted_only_if_it_must_be() {
    let folder = Folder::new(WORDS);
    let scan = |bytes: &[u8]| folder.feed("tokens spec.rs", bytes);
    let converted = scan(&utf16("ab\r\ncd", u16::to_le_bytes));
    converted.assert_ends(0, &["was converted to UTF-8"]);
    assert_eq!(converted.out, scan(b"ab\ncd").out);
    scan("\u{FEFF}ab".as_bytes()).assert_ends(1, &["U+FEFF (byte-order mark)"]);
    scan(b"a\0b\0").assert_ends(1, &["looks like UTF-16"]);
    scan(b"a\n\xE9").assert_ends(2, &["<stdin>:2: byte 0xE9 is not valid UTF-8"]);
}

#[test]
fn a_wrong_file_ends_cleanly() {
    let folder = Folder::new(AWKWARD);
    folder.write("none.rs", "enum Token {}");
    folder.write("broken.rs", "#[derive(Lexer)]\nenum Token {");
    for command in COMMANDS {
        folder.run(&call(command, "missing.rs")).assert_ends(2, &["cannot read missing.rs"]);
        folder.run(&call(command, ".")).assert_ends(2, &["cannot read ."]);
        folder.run(&call(command, "none.rs")).assert_ends(2, &["none.rs has no lexer"]);
        folder.run(&call(command, "broken.rs")).assert_ends(1, &["broken.rs:2:12"]);
    }
    for command in ["tokens", "explain", "table", "report"] {
        folder.run(&call(command, "spec.rs")).assert_ends(2, &["`Token`, `Bytes`", "--enum"]);
    }
    folder.run("table spec.rs --enum Tok").assert_ends(2, &["no lexer `Tok`"]);
}

#[test]
fn the_specification_can_be_standard_input() {
    let folder = Folder::new("");
    assert_has(&folder.feed("table -", WORDS).printed(), &["Word"]);
    folder.feed("tokens -", WORDS).assert_ends(2, &["cannot both be standard input"]);
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let folder = Folder::new("ab ".repeat(10_000));
    for command in COMMANDS {
        let line = call(command, if command == "tokens" { "- spec.rs" } else { "-" });
        let mut child = folder.command(&line).spawn().unwrap();
        drop((child.stdout.take(), child.stderr.take()));
        child.stdin.take().unwrap().write_all(WORDS.as_bytes()).unwrap();
        assert_eq!(child.wait().unwrap().code(), Some(0), "{command}");
    }
}

#[test]
fn help_has_examples() {
    let folder = Folder::new("");
    for command in COMMANDS.into_iter().chain([""]) {
        let help = folder.run(&format!("{command} --help")).printed();
        assert_has(&help, &[&format!("Examples:\n  lexgen {command}")]);
    }
}

use std::io::Write;
use std::process::{Child, Command, Stdio};

use lexgen::Lexer;
use lexgen_examples::tiny::{OneLetterToken, Token};

const TINY: &str = env!("CARGO_BIN_EXE_tiny");
const C: &str = env!("CARGO_BIN_EXE_c");
const JSON: &str = env!("CARGO_BIN_EXE_json");

fn start(program: &str, arguments: &[&str]) -> Child {
    let mut command = Command::new(program);
    command.args(arguments).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command.spawn().unwrap()
}

/// The exit status, standard output and standard error.
fn finish(mut child: Child, input: &[u8]) -> (i32, String, String) {
    child.stdin.take().unwrap().write_all(input).unwrap();
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
}

fn run(program: &str, arguments: &[&str], input: impl AsRef<[u8]>) -> (i32, String, String) {
    finish(start(program, arguments), input.as_ref())
}

#[test]
fn each_program_scans_its_sample_by_default_and_as_a_file() {
    for (program, sample, expected) in [
        (TINY, "counter.tiny", "3:10-3:12\tInt(-3)\t\"-3\"\n"),
        (C, "checksum.c", "\tNumber\t\"1.5e-1\"\n"),
        (JSON, "stations.json", "\tNull\t\"null\"\n"),
        (env!("CARGO_BIN_EXE_rust"), "corners.rs", "\tIdent\t\"größe\"\n"),
        (env!("CARGO_BIN_EXE_python"), "report.py", "\tConversion\t\"!r\"\n"),
    ] {
        let (status, tokens, errors) = run(program, &[], "");
        assert_eq!((status, &*errors), (0, ""), "{sample}");
        assert!(tokens.contains(expected), "{tokens}");
        assert_eq!(run(program, &[&format!("samples/{sample}")], "").1, tokens);
    }
}

#[test]
fn tiny_prints_the_dfa_of_the_chosen_variant() {
    let (status, listing, _) = run(TINY, &["-"], "x");
    assert_eq!((status, listing), (1, format!("\n{}", Token::dfa())));
    let (status, listing, _) = run(TINY, &["--one-letter", "-"], "x");
    assert_eq!(
        (status, listing),
        (0, format!("1:1-1:2\tIdent\t\"x\"\n\n{}", OneLetterToken::dfa()))
    );
    assert_eq!(Token::dfa().state_count(), 13);
}

#[test]
fn an_error_shows_its_place_and_scanning_goes_on() {
    let (status, tokens, errors) = run(JSON, &["-"], "[\r\n\t\"日本\" @ 1]");
    assert_eq!(status, 1);
    assert_eq!(
        errors,
        "<stdin>:2:7: error: unexpected character `@`\n     \"日本\" @ 1]\n            ^\n"
    );
    assert!(tokens.ends_with("2:10-2:11\tRBracket\t\"]\"\n"));
}

#[test]
fn an_excerpt_is_short_and_has_no_control_characters() {
    let (_, _, errors) = run(JSON, &["-"], format!("{0}\x1B{0}", "1,".repeat(1000)));
    assert!(errors.starts_with("<stdin>:1:2001: error: unexpected character U+001B (escape)\n"));
    assert!(errors.len() < 300 && !errors.contains('\x1B'), "{errors}");
}

#[test]
fn byte_order_marks_and_utf16_are_read() {
    let plain = run(JSON, &["-"], "[\"é𝐀\"]");
    let marked = "\u{FEFF}[\"é𝐀\"]";
    assert_eq!(plain.0, 0);
    assert_eq!(run(JSON, &["-"], marked), plain);
    for bytes_of in [u16::to_le_bytes, u16::to_be_bytes] {
        let bytes = Vec::from_iter(marked.encode_utf16().flat_map(bytes_of));
        assert_eq!(run(JSON, &["-"], bytes), plain);
    }
}

#[test]
fn a_wrong_call_or_unreadable_input_names_the_cause() {
    for (arguments, input, cause) in [
        (&["missing.c"][..], &b""[..], "cannot read missing.c: "),
        (&["--fast", "a.c"], b"", "unexpected argument `--fast`\nusage: c [FILE]"),
        (&["a.c", "b.c"], b"", "unexpected argument `b.c`"),
        (&["-"], b"a\n\"\xE9\"", "<stdin>:2: byte 0xE9 is not valid UTF-8"),
    ] {
        let (status, tokens, errors) = run(C, arguments, input);
        assert_eq!((status, &*tokens), (2, ""));
        assert!(errors.contains(cause), "{errors}");
    }
}

#[test]
fn a_closed_pipe_ends_the_program_quietly() {
    let mut child = start(JSON, &["-"]);
    drop(child.stdout.take());
    assert_eq!(finish(child, "1 ".repeat(10_000).as_bytes()), (0, String::new(), String::new()));
}

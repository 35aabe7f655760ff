//! `lexgen tokens` gives what the derive gives.

use std::fmt::Debug;

use lexgen::{Lexer, Scanner};
use serde_json::{Value, json};

use super::awkward::{Bytes, Token};
use super::{AWKWARD, Folder, WORDS, assert_has, cases, texts};

#[test]
fn every_reference_case_holds() {
    for case in cases() {
        let folder = Folder::new(case["source"].as_str().unwrap());
        for run in case["runs"].as_array().unwrap() {
            let mut items = folder.tokens("Token", run["input"].as_str().unwrap());
            items.iter_mut().filter(|item| item[0].is_null()).for_each(|item| item[0] = "!".into());
            assert_eq!(Value::from(items), run["items"], "{}", case["id"]);
        }
    }
}

fn derived<'s, T: Lexer<'s> + Debug>(scanner: Scanner<'s, T>) -> Vec<Value> {
    let kind = |item: Result<T, _>| item.ok().map(|token| format!("{token:?}"));
    scanner.spanned().map(|(item, span)| json!([kind(item), span.start, span.end])).collect()
}

#[test]
fn modes_anchors_fallback_and_bytes_are_as_in_the_derive() {
    let (folder, texts) = (Folder::new(AWKWARD), texts(60));
    for text in
        texts.chunks(12).map(<[_]>::concat).chain(["", "1st", "@", "\"{\""].map(String::from))
    {
        assert_eq!(folder.tokens("Token", &text), derived(Token::lexer(&text)), "{text:?}");
        assert_eq!(
            folder.tokens("Bytes", &text),
            derived(Bytes::lexer(text.as_bytes())),
            "{text:?}"
        );
    }
}

#[test]
fn the_text_form_has_lines_columns_and_the_scanners_messages() {
    let output = Folder::new(AWKWARD).feed("tokens spec.rs --enum Token", "é $\r\n\t \"a");
    let expected = [
        r#"1:1     Word    "é""#,
        r#"1:3     error   "$"  unexpected character `$`"#,
        r#"2:1     Mark    "\t""#,
        r#"2:3     Open    "\"""#,
        r#"2:4     Chars   "a""#,
        r#"2:3     error   "\""  the input ends before `"` (Open) is closed"#,
        r#"2:5     End     """#,
    ];
    assert_eq!(Vec::from_iter(output.out.lines()), expected);
    output.assert_ends(1, &["<stdin>:1:3: unexpected character `$`, and 1 more error"]);
}

#[test]
fn json_has_the_text_and_nothing_more() {
    let out = Folder::new(WORDS).feed("tokens spec.rs --format json", "ab \"").out;
    let expected = [
        r#"{"kind":"Word","start":0,"end":2,"text":"ab"}"#,
        r#"{"kind":null,"start":3,"end":4,"text":"\""}"#,
    ];
    assert_eq!(Vec::from_iter(out.lines()), expected);
}

#[test]
fn bytes_need_not_be_text_and_any_mode_can_start() {
    let folder = Folder::new(AWKWARD);
    let out = folder.feed("tokens spec.rs --enum Bytes", b"\xFF\x80").printed();
    assert_has(&out, &[r#"1:1     Other b"\xff""#, r#"1:2     Tail  b"\x80""#]);
    assert_has(
        &folder.feed("tokens spec.rs --enum Token --mode Text", "a b").printed(),
        &["Chars"],
    );
}

#[test]
fn it_says_when_callbacks_are_left_out() {
    let spec = "#[derive(Lexer)] enum T { #[regex(\"[0-9]+\", |s| s.slice().parse())] Int(u8) }";
    Folder::new(spec)
        .feed("tokens spec.rs", "999")
        .assert_ends(0, &["callbacks are not run", "Int"]);
    assert_eq!(Folder::new(WORDS).feed("tokens spec.rs", "a").err, "");
}

#[test]
fn a_scan_that_backs_up_far_still_ends() {
    let out =
        Folder::new(AWKWARD).feed("tokens spec.rs --enum Bytes", "a".repeat(60_000)).printed();
    assert_eq!(out.lines().count(), 60_000);
}

//! `lexgen explain`.

use super::{AWKWARD, Folder, assert_has};
use crate::{Output, finish};

fn explain(spec: &str, text: &str) -> Output {
    let folder = Folder::new(spec);
    finish(folder.command("explain spec.rs --enum Token").arg(text).spawn().unwrap(), b"")
}

#[test]
fn each_step_of_the_matching_rule_is_given_as_a_reason() {
    let cases = [
        (r#"#[token("ab")] A, #[token("a")] B"#, "a shorter match"),
        (r#"#[token("ab")] A, #[regex("[a-z]+")] B"#, "priority 2 against 4"),
        (r#"#[regex(r"ab\b")] A, #[token("ab")] B"#, "look-ahead or anchor beats one without"),
        (r#"#[token("ab")] A, #[regex("a[a-z]")] B"#, "a #[token] beats a regex"),
        (r#"#[regex("a[a-c]")] A, #[regex("a[a-z]")] B"#, "strict subset"),
        (r#"#[regex("a[a-c]")] #[regex("a[b-z]")] A"#, "the result is the same"),
        (r#"#[token("ab")] A, #[token("ab", followed_by = "c")] B"#, "must be followed by `c`"),
        (r#"#[token("ab")] A, #[regex(r"ab\B")] B"#, "must come before a word character"),
    ];
    for (variants, reason) in cases {
        let out = explain(&format!("#[derive(Lexer)] enum Token {{ {variants} }}"), "ab").printed();
        assert_has(&out, &["1:1 A \"ab\"\n", "on \"ab\" wins", reason]);
    }
}

#[test]
fn errors_and_modes_are_explained() {
    let output = explain(AWKWARD, "-<!-x\"");
    assert_eq!(output.status, 1);
    assert_has(
        &output.out,
        &[
            "1:1 error \"-\" in mode Main\n  states  q0\n  stops   q0 has no move on \"-\"\n",
            "with [\\-] next, it could have become skip",
            "\"!-\" is scanned again",
            "pushes mode Text",
            "the input ends before `\"` (Open) is closed",
            "#[eof] comes once",
        ],
    );
}

#[test]
fn a_long_path_is_cut_short() {
    let out = explain("#[derive(Lexer)] enum Token { #[regex(\"(ab)+\")] A }", &"ab".repeat(5_000))
        .printed();
    assert_has(&out, &["9800 more moves"]);
    assert!(out.lines().count() < 50);
}

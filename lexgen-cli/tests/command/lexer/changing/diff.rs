//! `lexgen diff` on the edits that people make.

use serde_json::json;

use super::super::{C, Folder, WORDS, assert_has};
use super::{PYTHON, brackets, lexer, objects};
use crate::Output;

const RUST: &str = include_str!("../../../../../examples/src/rust.rs");

fn diff(old: &str, new: &str, flags: &str) -> Output {
    let folder = Folder::new(old);
    folder.write("new.rs", new);
    folder.run(&format!("diff spec.rs new.rs {flags}"))
}

/// The inputs on which the two differ.
#[track_caller]
fn inputs(old: &str, new: &str) -> Vec<String> {
    let output = diff(old, new, "--format json --enum Token");
    let found = objects(&output);
    assert_eq!(output.status, i32::from(!found.is_empty()), "{}", output.err);
    found.iter().map(|one| one["input"].as_str().unwrap().to_owned()).collect()
}

#[track_caller]
fn assert_same(old: &str, new: &str) {
    assert_eq!(inputs(old, new), [""; 0]);
}

#[track_caller]
fn edited(text: &str, from: &str, to: &str) -> String {
    assert!(text.contains(from), "{from}");
    text.replace(from, to)
}

#[test]
fn swapped_variants_give_one_input_for_each_pair_of_rules() {
    let old = lexer("", r#"#[token("<=")] Le, #[token(">=")] Ge"#);
    let new = lexer("", r#"#[token(">=")] Le, #[token("<=")] Ge"#);
    assert_eq!(inputs(&old, &new), ["<=", ">="]);
    let first = json!({
        "input": "<=", "old_rule": "Le (`<=`)", "new_rule": "Ge (`<=`)",
        "old": [{"kind": "Le", "start": 0, "end": 2}], "new": [{"kind": "Ge", "start": 0, "end": 2}],
    });
    assert_eq!(objects(&diff(&old, &new, "--format json"))[0], first);
    diff(&old, &new, "--spans").printed();
    diff(&old, &new, "--renamed Le=Ge --renamed Ge=Le").printed();
    diff(&old, &new, "--renamed Le=Ge").assert_ends(1, &[]);
    diff(&old, &new, "--renamed Le=Less").assert_ends(2, &["the new lexer gives no `Less`"]);
    diff(&old, &new, "--renamed Le=Le,Le=Ge").assert_ends(2, &["with both"]);
}

#[test]
fn how_skipped_text_is_divided_does_not_matter_but_where_a_token_starts_does() {
    let word = r#"#[regex("[a-z]+")] Word"#;
    assert_same(&lexer(r#"skip "[ \n]+""#, word), &lexer(r#"skip " ", skip "\n+""#, word));
    let spaced = lexer(r#"skip " ""#, r#"#[regex(" ?[a-z]+")] Word"#);
    assert_eq!(inputs(&lexer(r#"skip " ""#, word), &spaced), [" a"]);
}

#[test]
fn rewrites_from_one_feature_to_another_are_proved() {
    let other = r#"#[regex("[a-z/*]")] Other"#;
    let comment = |rule: &str| lexer("", &format!("#[regex({rule})] Comment, {other}"));
    let lazy = comment(r#"r"(?s)/\*.*?\*/""#);
    assert_same(&lazy, &comment(r#"r"/\*([^*]|\*+[^*/])*\*+/""#));
    assert_eq!(inputs(&lazy, &comment(r#"r"/\*([^*]|\*[^/])*\*/""#))[0], "/***/");

    let committed = comment(r#"r"(?s)/\*.*?\*/", commit = r"/\*""#);
    assert_eq!(inputs(&lazy, &committed), ["/*"]);
    let through = lexer(
        r#"modes(In), skip("(?s).", mode = In), skip(r"\*/", mode = In, pop)"#,
        &format!(r#"#[token("/*", through = In)] Comment, {other}"#),
    );
    assert_same(&committed, &through);
    let nested = edited(&through, "modes(In)", r#"modes(In), skip(r"/\*", mode = In, push = In)"#);
    assert_eq!(inputs(&through, &nested)[0], "/*/*/");

    let text = |rule: &str| lexer("", &format!(r#"{rule} Text, #[token("<")] Open"#));
    assert_same(&text(r#"#[regex("(?s).+", until = "<")]"#), &text(r#"#[regex("[^<]+")]"#));
    assert_same(&text("#[fallback]"), &text(r#"#[regex("[^<]+")]"#));
    assert_same(
        &text(r#"#[regex("a+(?m:$)")]"#),
        &text(r#"#[regex("a+", followed_by = r"\n|\z")]"#),
    );
}

#[test]
fn trailing_context_differs_from_a_look_ahead_only_by_its_length() {
    let numbers = |argument: &str, float: &str| {
        let int = format!(r#"#[regex("[0-9]+")] #[regex("[0-9]+", {argument} = "[.][.]")] Int"#);
        lexer("", &format!(r#"{int}, #[regex("[0-9]+[.]"{float})] Float, #[token("..")] Range"#))
    };
    let old = numbers("trailing_context", "");
    assert_eq!(inputs(&old, &numbers("followed_by", "")), ["0.."]);
    assert_same(&old, &numbers("followed_by", r#", not_followed_by = "[.]""#));
}

#[test]
fn a_push_differs_from_a_switch_only_where_it_is_left_open() {
    let string = |enter: &str, leave: &str| {
        let rules = r#"#[regex("[a-z]+", mode = S)] Text, #[token("<", ENTER = S)] Open"#;
        let rules =
            format!(r#"{}, #[token(">", mode = S, {leave})] Close"#, rules.replace("ENTER", enter));
        lexer("modes(S)", &rules)
    };
    let (pushed, switched) = (string("push", "pop"), string("switch", "switch = Main"));
    assert_eq!(inputs(&pushed, &switched), ["<"]);
    let [pushed, switched] = [(pushed, "pop"), (switched, "switch = Main")].map(|(text, leave)| {
        edited(&text, "modes(S)", &format!("modes(S), otherwise(mode = S, {leave})"))
    });
    assert_same(&pushed, &switched);
}

#[test]
fn a_difference_deep_in_the_stack_is_found() {
    let modes = Vec::from_iter((1..=12).map(|depth| format!("M{depth}")));
    let opens = ["Main".to_owned()].into_iter().chain(modes.clone()).zip(&modes);
    let opens = opens.map(|(from, to)| format!(r#"#[token("(", mode = {from}, push = {to})]"#));
    let rules = format!(
        r#"{} Open, #[token(")", mode(*), pop)] Close, #[token("!", mode = M12, switch = Main)] Bang"#,
        String::from_iter(opens)
    );
    let old = lexer(&format!("modes({})", modes.join(", ")), &rules);
    let new = edited(&old, "switch = Main", "switch = M1");
    assert_eq!(inputs(&old, &new)[0].len(), 12 + "!".len() + "(".repeat(12).len());
}

#[test]
fn stacks_that_drift_apart_give_no_proof() {
    let old = lexer("", r#"#[token("(", push = Main)] Open"#);
    let new = lexer("modes(In)", r#"#[token("(", push = In)] #[token("(", mode = In)] Open"#);
    let output = diff(&old, &new, "");
    output.assert_ends(2, &["there is no proof", "mode stack"]);
    assert_eq!(output.out, "");
}

#[test]
fn a_skip_that_pushes_beside_a_long_match_is_no_drift() {
    let both = lexer(r#"skip("b", push = Main)"#, r#"#[regex("b+!")] Shout"#);
    assert_same(&both, &both);
}

#[test]
fn an_otherwise_that_pops_a_deep_stack_is_no_drift() {
    let both = lexer(
        "modes(In), otherwise(mode = In, pop)",
        r#"#[token("a", mode(*), push = In)] A, #[token("b")] B"#,
    );
    assert_same(&both, &both);
}

#[test]
fn a_lexer_that_waits_while_the_other_pops_a_deep_stack_meets_the_limit() {
    let options = r#"modes(In), skip("b", mode = In, push = In), skip("c", mode = In, pop)"#;
    let new = lexer(options, r#"#[token("a", through = In)] A"#);
    let old = edited(&new, "modes(In)", "modes(In), otherwise(mode = In, pop)");
    let output = diff(&old, &new, "");
    output.assert_ends(1, &["there may be more", "mode stack"]);
    assert_has(&output.out, &["input \"a\""]);
}

#[test]
fn an_empty_match_that_would_push_for_ever_but_never_wins_is_no_drift() {
    let rules =
        r#"#[regex("a?", trailing_context = "b", push = Main)] A, #[regex("a?b", priority = 9)] B"#;
    let both = lexer("allow(unreachable_rule)", rules);
    assert_same(&both, &both);
}

#[test]
fn many_tokens_that_may_be_left_unclosed_do_not_multiply_the_work() {
    let rules = r#"Bracketed, #[regex("(?s).")] Other, #[token("0123456789")] Digits"#;
    let old = lexer("", &(brackets() + rules));
    assert_same(&old, &old);
    let new = edited(&old, "0123456789", "01234567899");
    assert_eq!(inputs(&old, &new), ["0123456789", "01234567899"]);
}

#[test]
fn a_difference_counts_only_if_the_token_before_it_allows_it() {
    // The opener takes every `a` that follows it, so `<a` is one token.
    let with = |options: &str| {
        let rules = r#"#[regex("<a*", switch = In)] Open, #[token("a", mode = In)] Inner"#;
        let old = lexer(&format!("modes(In), {options}"), rules);
        inputs(&old, &edited(&old, "Inner", "Other"))
    };
    assert_eq!(with(""), ["<ba"]);
    assert_eq!(with("otherwise(mode = In, switch = Main)"), [""; 0]);
}

#[test]
#[ignore = "slow"]
fn edits_of_the_examples() {
    assert_same(PYTHON, &edited(&edited(PYTHON, "RS3", "RawLong"), "[jJ]", "(j|J)"));
    let no_pop = edited(PYTHON, r#""'", mode(S, RS), pop"#, r#""'", mode(S, RS)"#);
    assert_eq!(inputs(PYTHON, &no_pop)[0], "f''");
    assert_same(RUST, &edited(RUST, "[^*/]+|[*/]", "(?s)."));
    assert_eq!(
        inputs(RUST, &edited(RUST, r#"not_followed_by = "[*/]""#, r#"not_followed_by = "[*]""#))[0],
        "/**/"
    );
    assert_same(C, C);
}

#[test]
fn five_hundred_keywords() {
    let keyword = |index: u32| {
        let word = format!("k{:x}", index.wrapping_mul(0x9E37_79B9) >> 8);
        format!(r#"#[token("{word}")] K{index},"#)
    };
    let with =
        |keywords: String| lexer(r#"skip " ""#, &(keywords + r#"#[regex("[a-z0-9]+")] Name"#));
    let old = with((0..500).map(keyword).collect());
    assert_eq!(inputs(&old, &with((1..500).rev().map(keyword).collect())), ["k0"]);
}

#[test]
fn what_the_proof_leaves_out_is_noted() {
    let old = lexer(
        "modes(Raw), allow(unused_mode)",
        r#"#[token("a", |_| true)] A, #[token("b", f)] B, #[token("c", mode = Raw)] C"#,
    );
    let new = edited(&edited(&old, "|_| true", "| _ |  false"), "\"c\"", "\"d\"");
    diff(&old, &new, "").assert_ends(0, &["they differ for: A in \"a\"\n", "with --mode: Raw"]);
    diff(&old, &new, "--mode Raw").assert_ends(1, &[]);
    diff(&old, &edited(&old, "|_| true", "| _ |  true"), "")
        .assert_ends(0, &["the functions that they call"]);
}

/// What `diff` notes about two lexers that it proves to be the same.
#[track_caller]
fn notes(old: &str, new: &str, flags: &str) -> String {
    let output = diff(old, new, flags);
    output.assert_ends(0, &[]);
    output.err
}

#[test]
fn a_text_that_reaches_another_callback_of_its_variant_is_noted() {
    let number = |zero: &str| {
        let rules =
            format!(r#"#[regex("[0-9]+", decimal)] #[regex("{zero}[0-7]+", octal)] Number"#);
        lexer("", &rules)
    };
    assert_has(&notes(&number("0"), &number("00"), ""), &["differ for: Number in \"00\"\n"]);
    let renamed = edited(&number("(0)"), "Number", "Integer");
    assert!(!notes(&number("0"), &renamed, "--spans").contains("differ"));

    let lines = |pattern: &str| lexer(&format!(r#"skip("{pattern}", count)"#), "#[token(\"a\")] A");
    assert_has(&notes(&lines(" "), &lines(" +"), ""), &["they differ for: skip\n"]);
}

#[test]
fn fields_and_trivia_are_noted() {
    let old = lexer("", r##"#[regex("[0-9]+")] Int(u64), #[regex("#.*")] Comment"##);
    assert_has(
        &notes(&old, &edited(&old, "u64", "u8"), ""),
        &["types are not compared, in: Int\n"],
    );
    let tagged = edited(&old, "Comment", "#[lexer(tag(trivia))] Comment");
    assert_has(&notes(&old, &tagged, ""), &["`trivia` on: Comment in \"#\"\n"]);
    assert!(!notes(&tagged, &tagged, "").contains("trivia"));
    assert_eq!(notes(WORDS, WORDS, ""), "");
}

#[test]
fn a_pipe_or_a_backup_is_read_as_the_other_file_is() {
    let folder = Folder::new(WORDS);
    let grammar = "lexer grammar Words;\nimport Space;\nWORD: [a-z]+ {ok()}?;\n";
    folder.write("g/Words.g4", grammar);
    folder.write("g/Words.g4.orig", edited(grammar, "z", "y"));
    folder.write("g/Space.g4", "lexer grammar Space;\nSPACE: ' ' -> skip;\n");
    let caveats = ["Space.g4 as it is today", "what its TODOs leave out is not compared"];
    folder.feed("diff - g/Words.g4", grammar).assert_ends(0, &caveats);
    folder.run("diff g/Words.g4.orig g/Words.g4").assert_ends(1, &[]);
    folder.write("words.l", "%%\n[a-z]+ \"WORD\"\n");
    folder.feed("diff words.l -", folder.read("words.l")).printed();

    folder.write("broken.rs", "enum {");
    folder.run("diff broken.rs g/Words.g4 --from antlr").assert_ends(2, &["broken.rs has 1 error"]);
    folder.run("diff spec.rs spec.rs --bytes").assert_ends(2, &["both files are Rust"]);
}

#[test]
fn bytes_that_are_not_text_are_given_as_numbers() {
    let [old, new] = ["FF", "FE"]
        .map(|last| lexer("utf8 = false", &format!(r#"#[regex(b"[\x80-\x{last}]")] High"#)));
    assert_eq!(objects(&diff(&old, &new, "--format json"))[0]["bytes"], json!([255]));
    diff(&old, WORDS, "").assert_ends(2, &["scans bytes"]);
}

#[test]
fn it_takes_pipes_logos_enums_and_files_of_other_tools() {
    let folder = Folder::new(lexer(r#"include = "space.lex""#, r#"#[regex("[a-z]+")] Word"#));
    folder.write("space.lex", r#"skip " +""#);
    folder.write("Words.g4", "lexer grammar Words;\nWORD: [a-z]+;\nSPACE: ' ' -> skip;\n");
    let logos = r#"#[derive(Logos)] #[logos(skip " ")] enum Old { #[regex("[a-z]+")] Word }"#;
    assert_has(&folder.feed("diff - spec.rs", logos).printed(), &["the same"]);
    folder.feed("diff - spec.rs --enum Old --new-enum Token", logos).printed();
    folder.run("diff Words.g4 spec.rs").printed();
    folder.feed("diff - spec.rs --from antlr", folder.read("Words.g4")).printed();
    folder.make_folder("elsewhere");
    let mut from_elsewhere = folder.command("diff - ../spec.rs");
    let child = from_elsewhere.current_dir(folder.0.path().join("elsewhere")).spawn().unwrap();
    let output = crate::finish(child, folder.read("spec.rs").as_bytes());
    output.assert_ends(0, &["an edit of these is not seen: space.lex\n"]);
    folder.run("diff - -").assert_ends(2, &["standard input"]);
    let broken = lexer("", r#"#[regex("(")] Word"#);
    folder.feed("diff - spec.rs", broken).assert_ends(2, &["<stdin> has 1 error", "not compared"]);
}

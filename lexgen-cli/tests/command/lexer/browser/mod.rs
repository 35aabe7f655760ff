//! The report, in a browser.

mod controls;

use serde_json::{Value, json};

use super::rules::{COMMITTED, RULES};
use super::{AWKWARD, C, Folder, assert_has, cases, texts};
use crate::chromium::{Browser, WIDE, browse};
use crate::finish;

const RUST: &str = include_str!("../../../../../examples/src/rust.rs");

/// Types each text into the report, holds its tokens to the command's, and gives all that
/// `driver.js` saw.
fn drive(spec: &str, name: &str, texts: &[String]) -> Value {
    drive_in(&mut Browser::start(WIDE), spec, name, texts)
}

fn drive_in(browser: &mut Browser, spec: &str, name: &str, texts: &[String]) -> Value {
    // A text box turns CR into LF.
    let texts: Vec<_> = texts.iter().map(|text| text.replace('\r', "")).collect();
    let folder = Folder::new(spec);
    let page = folder.run(&format!("report spec.rs --enum {name} -o -")).printed();
    let seen = browse(browser, &page, &json!(texts), include_str!("driver.js"));

    for (index, text) in texts.iter().enumerate() {
        assert_eq!(seen["tokens"][index], json!(folder.tokens(name, text)), "{text:?} with {spec}");
    }
    assert_eq!(seen["zooms"], true);
    assert_eq!(seen["title"], format!("{name} · lexgen report"));
    seen
}

#[test]
#[ignore = "needs Chromium"]
fn stepping_lights_the_state_in_diagram_and_table() {
    let spec = "#[derive(Lexer)] enum Token { #[regex(\"a(a|b)*\")] A, #[token(\"cd\")] Cd }";
    let seen = drive(spec, "Token", &["abcd".to_owned()]);
    let steps = [0, 1, 1, 0, 2, 3].map(|state| json!({"diagram": [state], "table": [state]}));
    assert_eq!(seen["steps"], json!(steps));
    assert_eq!(seen["stages"], json!([15, 6, 4]));
    assert_eq!(seen["narrowed"], json!([2, 3]));
}

#[test]
#[ignore = "needs Chromium"]
fn every_feature_scans_as_in_the_command() {
    let mut texts = texts(30);
    texts.push("</script><script>document.title='x'</script>1st 1sté \"é{@😀".to_owned());
    texts.push("12..a".to_owned());
    let stories = drive(AWKWARD, "Token", &texts)["stories"].to_string();
    assert_has(&stories, &["12 is Low. Its trailing context, ..a, is scanned again."]);
    drive(AWKWARD, "Bytes", &texts);
}

#[test]
#[ignore = "needs Chromium"]
fn markers_and_nested_tokens_scan_as_in_the_command_and_groups_are_shown() {
    let mut texts = texts(30);
    texts.push("{a{b}}<!--x--->1st {@}12.5 'é' 7<!--xaab{".to_owned());
    let stories = drive(RULES, "Token", &texts)["stories"].to_string();
    assert_has(
        &stories,
        &[
            "The group whole is 12, fraction is 5.",
            "The group whole is 7, fraction takes no part.",
            "The group text is é.",
            "because no rule matches @",
            "No rule matches, so it pops back to mode Main and tries again.",
        ],
    );
}

#[test]
#[ignore = "needs Chromium"]
fn unfinished_text_scans_as_in_the_command() {
    let texts = ["<a><b {'a {'a'}/**//* a".to_owned()];
    let stories = drive(COMMITTED, "Token", &texts)["stories"].to_string();
    assert_has(
        &stories,
        &[
            "<b begins with the commit pattern < and is not finished, so it is OpenTag.",
            "With [a-z] or > next, it could have become Tag.",
            "The whole of {'a is an error, because 'a is not finished.",
        ],
    );
}

/// The lines under "rules" in the output of `lexgen explain`.
fn explained_rules(folder: &Folder, text: &str) -> Vec<String> {
    let command = folder.command("explain spec.rs --enum Token").arg(text).spawn();
    let (out, mut title) = (finish(command.unwrap(), b"").out, String::new());
    let rules = out.lines().filter_map(|line| {
        let (head, rest) = line.strip_prefix("  ")?.split_at(8);
        if !head.trim().is_empty() {
            title = head.trim().to_owned();
        }
        (title == "rules").then(|| without_quotes(rest))
    });
    rules.collect()
}

/// The page and the command quote in different ways, so the marks and the scanned text are left out.
fn without_quotes(line: &str) -> String {
    let line = line.replace(['`', '\'', '(', ')'], "");
    let verdict = [" wins", " loses: ", " is out: "].iter().find_map(|words| line.rfind(words));
    format!("{}{}", line.split(" on ").next().unwrap(), &line[verdict.unwrap()..])
}

#[test]
#[ignore = "needs Chromium"]
fn rules_win_and_lose_for_the_reasons_that_explain_gives() {
    let ties = r#"#[derive(Lexer)] #[lexer(skip " ")] enum Token {
        #[regex(r"ab\b")] Edge, #[token("ab")] Ab, #[regex("a[a-z]")] Pair, #[regex("[a-z]+")] Word,
        #[regex("a[a-c]")] Few, #[regex(r"ab\B", priority = 1)] Inner, #[regex("x[a-c]")] #[regex("x[b-z]")] Same,
        #[token("ac", followed_by = "!")] Loud, #[token("!")] Bang }"#;
    let lexers = [
        (ties, vec!["ab abc ac ac! aa xb".to_owned()]),
        (RUST, vec!["1.e 1..2 0b1. /***/ ////x if iffy 'a' b'".to_owned()]),
        (COMMITTED, vec!["<a><b {'a {'a'}/**//* a".to_owned()]),
        (RULES, vec!["{a{b}}<!--x--->1st <!--xaab".to_owned()]),
        (AWKWARD, texts(25)),
    ];
    let mut browser = Browser::start(WIDE);
    for (spec, texts) in lexers {
        let folder = Folder::new(spec);
        browser.open(&folder.run("report spec.rs --enum Token -o -").printed());
        for text in texts.iter().map(|text| text.replace('\r', "")) {
            let script = r##"return storiesOf(text, () => one("#story .aside").textContent.includes("inside")
                || /There is a move/.test(one("#story").textContent) ? [] : all("#story li").map(textOf))"##;
            let rows = browser.run(&format!("const text = {}; {script}", json!(text)));
            let rows = rows.as_array().unwrap().iter().map(|row| row.as_str().unwrap());
            let mut rows = Vec::from_iter(rows.map(without_quotes));
            let mut expected = explained_rules(&folder, &text);
            // The page lists rules of one length and rank in the order of the source.
            rows.sort();
            expected.sort();
            assert_eq!(rows, expected, "{text:?}");
        }
    }
}

#[test]
#[ignore = "needs Chromium"]
fn failed_look_aheads_and_nested_comments_are_stepped_through() {
    let mut browser = Browser::start(WIDE);
    browser.open(&Folder::new(RUST).run("report spec.rs --enum Token -o -").printed());

    let steps = browser
        .run(r##"return storiesOf("1.e", () => [[textOf(one("#story")), !!one(".refused")]])"##);
    assert_eq!(steps[1][1], false);
    assert_eq!(steps[2][1], true, "the state for Float is marked as not accepting here");
    assert_has(
        steps[2][0].as_str().unwrap(),
        &[
            "At 1:1 in mode Main",
            "Integer (?&digits)(?&number_suffix)? on 1 wins",
            r"Float (?&digits)\. on 1. is out: it must not be followed by (?&not_a_fraction)",
            "It backs up to the last match, and . is scanned again.",
        ],
    );

    let steps = browser.run(
        r##"return storiesOf("/*a/*b*/*/x", () =>
            [[textOf(one("#story .aside")), textOf(one("#modes [aria-pressed=true]")), lit().diagram.length]])"##,
    );
    let mut steps = steps.as_array().unwrap().clone();
    steps.dedup();
    let inside = |column, depth| {
        let place = format!("At 1:{column} in mode Comment, at depth {depth}, inside BlockComment");
        json!([place, "Comment", 1])
    };
    let main = |column| json!([format!("At 1:{column} in mode Main"), "Main", 1]);
    let comment = [(3, 1), (4, 1), (6, 2), (7, 2), (9, 1)].map(|(at, depth)| inside(at, depth));
    assert_eq!(steps, [&[main(1)][..], &comment, &[main(11)]].concat());

    let in_comment = r##"one("#start-mode").value = "Comment"; return storiesOf("a*/", () => textOf(one("#story")))"##;
    assert_has(
        &browser.run(in_comment).to_string(),
        &["At 1:1 in mode Comment", "It pops back to mode Main."],
    );
}

#[test]
#[ignore = "needs Chromium"]
fn an_nfa_takes_a_move_under_an_anchor_only_where_it_holds() {
    let spec = r#"#[derive(Lexer)] enum Token { #[regex(r"a\b")] Edge, #[regex("[a-z]")] Letter }"#;
    let mut browser = Browser::start(WIDE);
    browser.open(&Folder::new(spec).run("report spec.rs -o -").printed());
    let accepted = browser.run(
        r##"one("#stages button").click();
        return storiesOf("aa", () => [all("#table .current .chip").map(textOf)])"##,
    );
    assert_eq!(accepted, json!([[], ["Letter"], [], ["Letter", "Edge"]]));
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_lexer_is_drawn_whole() {
    let sample = include_str!("../../../../../examples/samples/checksum.c");
    let seen = drive(C, "Token", &[sample.to_owned(), "_Static_assert".to_owned()]);
    let table = Folder::new(C).run("table spec.rs").printed();
    assert!(seen["openingScale"].as_f64().unwrap() >= 0.7, "it opens large enough to read");
    assert_eq!(seen["stages"][2], table.lines().filter(|line| line.starts_with('|')).count() - 2);
    let steps = seen["steps"].as_array().unwrap();
    assert_eq!(steps.len(), 15);
    assert!(
        steps.iter().all(|step| step["diagram"] == step["table"] && step["table"] != json!([]))
    );
}

#[test]
#[ignore = "needs Chromium"]
fn the_extended_reference_cases_scan_as_in_the_command() {
    let browser = &mut Browser::start(WIDE);
    for case in cases().filter(|case| case["level"] == "extended") {
        let runs = case["runs"].as_array().unwrap().iter();
        let texts: Vec<_> = runs.map(|run| run["input"].as_str().unwrap().to_owned()).collect();
        drive_in(browser, case["source"].as_str().unwrap(), "Token", &texts);
    }
}

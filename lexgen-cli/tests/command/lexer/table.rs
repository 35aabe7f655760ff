//! `lexgen table`.

use lexgen::Lexer;

use super::awkward::{Bytes, Token, TokenMode};
use super::{AWKWARD, C, Folder, WORDS, assert_has};
use crate::{finish, piped};

#[path = "../../../../examples/src/c.rs"]
#[allow(unreachable_pub)]
mod c;

#[test]
fn the_minimal_table_is_the_one_that_the_scanner_runs() {
    let folder = Folder::new(AWKWARD);
    let table = |options| folder.run(&format!("table spec.rs {options}")).printed();
    assert_eq!(table("--enum Token"), Token::dfa().to_string());
    assert_eq!(table("--enum Token --mode Text"), Token::mode_dfa(TokenMode::Text).to_string());
    assert_eq!(table("--enum Bytes"), Bytes::dfa().to_string());
    assert_eq!(Folder::new(C).run("table spec.rs").printed(), c::Token::dfa().to_string());
}

#[test]
fn each_stage_has_the_states_that_are_counted() {
    let folder = Folder::new("#[derive(Lexer)] enum T { #[regex(\"a(a|b)*\")] A }");
    for (stage, count) in [("nfa", 10), ("subset", 4), ("minimal", 2)] {
        let output = folder.run(&format!("table spec.rs --stage {stage} --format json"));
        output.assert_ends(0, &["states: nfa 10, subset 4, minimal 2"]);
        let json: serde_json::Value = serde_json::from_str(&output.out).unwrap();
        assert_eq!(json["version"], 1);
        assert_eq!(json["states"].as_array().unwrap().len(), count);
    }
}

#[test]
fn the_toolkit_reads_it_back() {
    let folder = Folder::new(AWKWARD);
    for lexer in ["Token", "Token --stage nfa", "Token --mode Text --stage subset", "Bytes"] {
        let table = |format| {
            folder.run(&format!("table spec.rs --enum {lexer} --format {format}")).printed()
        };
        let markdown = table("markdown");
        for text in [markdown.clone(), table("json"), table("jflap")] {
            assert_eq!(folder.feed("fa show -", text).printed(), markdown, "{lexer}");
        }
    }
}

#[test]
fn a_list_keeps_a_wide_automaton_narrow() {
    let folder = Folder::new(C);
    folder.run("table spec.rs").assert_ends(0, &["--layout list is narrower"]);
    let list = folder.run("table spec.rs --layout list").printed();
    assert!(list.lines().all(|line| line.chars().count() <= 120));
    let states = list.lines().filter(|line| line.trim_start_matches(['>', '*']).starts_with('q'));
    assert_eq!(states.count(), c::Token::dfa().state_count());
    assert_has(&list, &["[0-9] → q", " StaticAssert "]);
}

#[test]
fn long_classes_go_by_their_names() {
    let spec = r#"#[derive(Lexer)] #[lexer(subpattern letter = r"\p{L}")]
        enum T { #[regex("(?&letter)+")] Word, #[token("i")] I }"#;
    let folder = Folder::new(spec);
    assert_has(
        &folder.run("table spec.rs").printed(),
        &["| letter#1 |", "\n- letter#1 = [A-Za-hj-z"],
    );
    assert_has(&folder.run("table spec.rs --format mermaid").printed(), &["|\"letter\"|"]);
}

#[test]
fn users_text_stays_text() {
    let folder = Folder::new(AWKWARD);
    for format in ["markdown", "json", "dot", "mermaid", "jflap"] {
        let text = folder.run(&format!("table spec.rs --enum Token --format {format}")).printed();
        assert!(!text.contains(|c: char| c.is_control() && c != '\n'), "{format}");
        assert!(format == "dot" || !text.replace("\\<", "").contains("<b>"), "{format}");
    }
    let page = folder.feed("report spec.rs --enum Token -o - --input -", "</script><!--").printed();
    assert_eq!(page.matches("</script").count(), 2);
    assert!(!page.contains("<!--") && !page.contains("://"));
}

#[test]
fn options_that_do_not_fit_are_refused() {
    let folder = Folder::new(WORDS);
    folder.run("table spec.rs --mode Str").assert_ends(2, &["no mode `Str`: it has Main"]);
    folder.run("table spec.rs --format dot --layout list").assert_ends(2, &["is for markdown"]);
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_accepts_the_diagrams() {
    let folder = Folder::new(AWKWARD);
    folder.write("c.rs", C);
    let tables =
        ["--enum Token", "--enum Token --stage nfa", "--enum Token --stage subset", "--enum Bytes"];
    for table in
        tables.map(|options| format!("spec.rs {options}")).into_iter().chain(["c.rs".into()])
    {
        let dot = folder.run(&format!("table {table} --format dot")).printed();
        let drawn =
            finish(piped("dot").arg("-Tsvg").spawn().expect("dot is on the PATH"), dot.as_bytes());
        assert_eq!((drawn.status, drawn.err.as_str()), (0, ""), "{table}");
        assert!(drawn.out.contains(">q1</text>") && !drawn.out.contains("<b>"), "{table}");
    }
}

#[test]
fn a_raw_name_is_the_name_itself() {
    let spec = r#"#[derive(Lexer)] #[lexer(modes(r#in))] enum T { #[token("a", mode = r#in)] A }"#;
    assert_has(&Folder::new(spec).run("table spec.rs --mode in").printed(), &["| A "]);
    let twice = r#"#[derive(Lexer)] #[lexer(subpattern a = "x", subpattern r#a = "y")] enum T {}"#;
    Folder::new(twice).run("table spec.rs").assert_ends(1, &["is given twice"]);
}

#[test]
fn an_escaped_byte_is_that_byte() {
    let table = |pattern| {
        let spec =
            format!("#[derive(Lexer)] #[lexer(utf8 = false)] enum T {{ #[regex({pattern})] A }}");
        Folder::new(spec).run("table spec.rs").printed()
    };
    assert_eq!(table(r#"b"\\\xFF\\\\\xFE""#), table(r#"br"\xFF\\\xFE""#));
}

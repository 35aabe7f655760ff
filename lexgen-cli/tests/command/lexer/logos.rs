//! Files that are written for logos.

use serde_json::json;

use super::{Folder, assert_has};

const LOGOS: &str = r#"use logos::{Lexer, Logos};

#[derive(Logos, Debug, thiserror::Error)]
#[cfg_attr(all(), logos(skip " *", source = [u8]))]
enum Token {
    #[error("a word")]
    #[regex("[a-z]+")]
    Word,
    #[token("if")]
    If,
    #[token("\n", logos::skip)]
    Newline,
}
"#;

#[test]
fn every_command_reads_them_as_they_stand() {
    let folder = Folder::new(LOGOS);
    let items =
        [json!(["If", 0, 2]), json!(["Word", 3, 7]), json!([null, 8, 9]), json!([null, 9, 10])];
    assert_eq!(folder.tokens("Token", "if iffy\né"), items);
    folder.run("check spec.rs").assert_ends(0, &[]);
    assert_has(&folder.run("explain spec.rs if").out, &["If", "Word", "priority"]);
    assert_has(&folder.run("table spec.rs").out, &["If", "Word"]);
    folder.run("report spec.rs -o report.html").assert_ends(0, &[]);
    assert_has(&folder.read("report.html"), &["Word"]);
}

#[test]
fn generated_code_is_for_lexgen_logos() {
    let code = Folder::new(LOGOS).run("generate spec.rs").out;
    let parts = ["#[derive(Debug, thiserror::Error)]", "\n    #[error(", "::logos::lexgen::Lexer<"];
    assert_has(&code, &parts);
    assert_has(&code, &["type Error = ();", "// #[cfg_attr(all(), logos("]);
}

#[test]
fn the_derive_may_be_renamed() {
    let folder =
        Folder::new("use logos::Logos as Scan; #[derive(Scan)] enum T { #[token(\"a\")] A }");
    assert_eq!(folder.tokens("T", "a"), [json!(["A", 0, 1])]);
}

#[test]
fn beside_a_lexer_of_ours_they_are_left_to_logos() {
    let ours =
        "#[derive(lexgen::Lexer, Logos)] #[logos(skip \"a\")] enum Ours { #[token(\"a\")] A }";
    let folder = Folder::new(format!("{LOGOS}{ours}"));
    assert_has(&folder.feed("tokens spec.rs", "a").out, &["A"]);
    let (_, token) = LOGOS.split_once("\n\n").unwrap();
    assert_has(&folder.run("generate spec.rs").out, &[token]);
}

#[test]
fn leftovers_get_the_way_forward() {
    for derive in ["Lexer", "Logos"] {
        let folder = Folder::new(format!("#[derive({derive})]\nenum T {{ #[error] Error }}"));
        folder.run("check spec.rs").assert_ends(1, &["spec.rs:2:12", "logos 0.12", "#[fallback]"]);
    }
    let folder = Folder::new("#[derive(Lexer)]\n#[logos(skip \" \")] enum T {}");
    folder.run("check spec.rs").assert_ends(1, &["spec.rs:2:3", "rename it to `#[lexer(...)]`"]);
}

//! Parsing the tokens of a file.

use super::cf;
use crate::Output;

fn json(operation: &str, file: &str, input: &str) -> Output {
    cf(&[operation, "grammars/json.grammar", file, "--lexer", "src/json.rs"], input)
}

#[test]
fn the_shipped_grammars_parse_their_samples() {
    assert!(json("run", "samples/stations.json", "").printed().ends_with("\naccepted\n"));
    let args = [
        "tree",
        "grammars/calculator.grammar",
        "samples/budget.calc",
        "--lexer",
        "calculator/src/token.rs",
    ];
    assert_eq!(cf(&args, "").printed().matches("─ Number \"").count(), 9);
}

#[test]
fn a_rejected_file_gets_its_first_mistake_and_what_could_have_come() {
    for (text, message) in [
        ("{\"a\": 1\n  \"b\": @}", r#"<stdin>:2:3: expected "}" or ",", not String "\"b\"""#),
        ("[1, 2", r#"<stdin>:1:6: expected "]" or ",", not the end"#),
        ("[] []", r#"<stdin>:1:4: expected the end, not LBracket "[""#),
        ("[1, @]", "<stdin>:1:5: "),
        ("[1] @", "<stdin>:1:5: "),
    ] {
        let output = json("run", "-", text);
        assert!(
            output.status == 1 && output.out.starts_with(&format!("rejected: {message}")),
            "{}",
            output.out
        );
    }
}

#[test]
fn an_end_token_counts_only_if_the_grammar_has_it() {
    let folder = tempfile::tempdir().unwrap();
    let [spec, text] =
        ["spec.rs", "text"].map(|name| folder.path().join(name).display().to_string());
    let lexers =
        "#[derive(Lexer)] enum A { #[token(\"a\")] A, #[eof] End }\n#[derive(Lexer)] enum B {}";
    std::fs::write(&spec, lexers).unwrap();
    std::fs::write(&text, "a").unwrap();
    for (grammar, tree) in [("s -> A", "s\n└─ \"a\"\n"), ("s -> 'a' End", "s\n├─ \"a\"\n└─ End\n")]
    {
        assert_eq!(
            cf(&["tree", "-", &text, "--lexer", &spec, "--enum", "A"], grammar).printed(),
            tree
        );
    }
    let unknown = cf(&["run", "-", &text, "--lexer", &spec, "--enum", "A"], "s -> 'b'");
    assert!(
        unknown.status == 2 && unknown.err.contains("<stdin>:1: `b` is no variable"),
        "{}",
        unknown.err
    );
}

#[test]
fn deep_nesting_needs_no_deep_stack() {
    let output = json("run", "-", &("[".repeat(50_000) + &"]".repeat(50_000))).printed();
    assert!(output.ends_with("… the first 1000 of 149999 steps\naccepted\n"));
}

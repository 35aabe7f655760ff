//! A test for each line of `cases/lexers.jsonl` on each back end.

use serde_json::Value;

use crate::BACKENDS;

pub(crate) fn tests() -> String {
    let mut tests = String::new();
    for line in include_str!("../cases/lexers.jsonl").lines() {
        let case: Value = serde_json::from_str(line).expect("each line is JSON");
        let checks: String = list(&case["runs"]).map(check).collect();
        tests += &format!("mod case_{} {{\n", text(&case["id"]).replace('-', "_"));
        for backend in BACKENDS {
            let source = text(&case["source"])
                .replace("enum Token", &format!("#[lexer(backend = {backend:?})]\nenum Token"));
            tests += &format!(
                "#[test]\nfn on_{backend}() {{\nuse lexgen::Lexer;\n{source}\n{checks}}}\n"
            );
        }
        tests += "}\n";
    }
    tests
}

fn check(run: &Value) -> String {
    let item = |item: &Value| format!("{} {}..{}", text(&item[0]), item[1], item[2]);
    let items = list(&run["items"]).map(item).collect::<Vec<_>>().join(", ");
    format!("assert_eq!(crate::spans(Token::lexer({:?})), {items:?});\n", text(&run["input"]))
}

fn text(value: &Value) -> &str {
    value.as_str().expect("this field is a string")
}

fn list(value: &Value) -> impl Iterator<Item = &Value> {
    value.as_array().expect("this field is an array").iter()
}

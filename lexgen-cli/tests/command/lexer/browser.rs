//! The report, in headless Chromium. `CHROMIUM` names the program if it is not `chromium`.

use serde_json::{Value, json};

use super::{AWKWARD, C, Folder, cases, texts};
use crate::{finish, piped};

/// Chromium will not start as root unless its sandbox is off.
fn is_root() -> bool {
    piped("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n")
}

/// Types each text into the report, holds its tokens to the command's, and gives all that
/// `driver.js` saw.
fn drive(spec: &str, name: &str, texts: &[String]) -> Value {
    // A text box turns CR into LF.
    let texts: Vec<_> = texts.iter().map(|text| text.replace('\r', "")).collect();
    let folder = Folder::new(spec);
    let page = folder.run(&format!("report spec.rs --enum {name} -o -")).printed();
    let (data, driver) =
        (json!(texts).to_string().replace('<', "\\u003c"), include_str!("driver.js"));
    let scripts = format!(
        "<script id=\"texts\" type=\"application/json\">{data}</script><script type=\"module\">{driver}</script>"
    );
    folder.write("report.html", page + &scripts);

    let mut command = piped(&std::env::var("CHROMIUM").unwrap_or_else(|_| "chromium".to_owned()));
    let options = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --window-size=1440,900 \
        --enable-logging=stderr --dump-dom";
    command.args(options.split(' ')).args(is_root().then_some("--no-sandbox"));
    command.arg(format!("--user-data-dir={}", folder.0.path().join("profile").display()));
    let browser = command.arg(folder.0.path().join("report.html")).spawn();
    let output = finish(browser.expect("Chromium is on the PATH"), b"");
    assert_eq!(output.err.lines().find(|line| line.contains("Uncaught")), None);
    let seen =
        output.out.split_once("<output id=\"seen\">").and_then(|(_, rest)| rest.split_once('<'));
    let seen: Value = serde_json::from_str(seen.expect(&output.err).0).unwrap();

    for (index, text) in texts.iter().enumerate() {
        assert_eq!(seen["tokens"][index], json!(folder.tokens(name, text)), "{text:?} with {spec}");
    }
    assert_eq!([&seen["zooms"], &seen["hasBadNumber"]], [true, false]);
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
    drive(AWKWARD, "Token", &texts);
    drive(AWKWARD, "Bytes", &texts);
}

#[test]
#[ignore = "needs Chromium"]
fn a_large_lexer_is_drawn_whole() {
    let sample = include_str!("../../../../examples/samples/checksum.c");
    let seen = drive(C, "Token", &[sample.to_owned(), "_Static_assert".to_owned()]);
    let table = Folder::new(C).run("table spec.rs").printed();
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
    for case in cases().filter(|case| case["level"] == "extended") {
        let runs = case["runs"].as_array().unwrap().iter();
        let texts: Vec<_> = runs.map(|run| run["input"].as_str().unwrap().to_owned()).collect();
        drive(case["source"].as_str().unwrap(), "Token", &texts);
    }
}

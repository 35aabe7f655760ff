//! Opens a page in headless Chromium. `CHROMIUM` names the program if it is not `chromium`.

use serde_json::Value;

use crate::{finish, piped};

/// What a driver has at hand. It leaves what the page showed in `seen`.
const PROLOGUE: &str = r##"
    const one = (selector) => document.querySelector(selector);
    const all = (selector) => [...document.querySelectorAll(selector)];
    const states = (selector) => [...new Set(all(selector).map((e) => Number(e.dataset.state)))];
    const lit = () => ({ diagram: states("#diagram .current"), table: states("#table .current") });
    const [texts, seen] = [JSON.parse(one("#texts").textContent), {}];
"##;

const EPILOGUE: &str = r##"
    seen.hasBadNumber = /NaN|undefined|Infinity/.test(one("#diagram").outerHTML);
    const result = Object.assign(document.createElement("output"), { id: "seen" });
    result.textContent = JSON.stringify(seen).replace(/[<>&]/g, "?");
    document.body.append(result);
"##;

/// Chromium will not start as root unless its sandbox is off.
fn is_root() -> bool {
    piped("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n")
}

/// Runs `driver` after the page's own script, and gives what it saw.
pub(crate) fn browse(page: &str, texts: &Value, driver: &str) -> Value {
    let texts = texts.to_string().replace('<', "\\u003c");
    let scripts = format!(
        "<script id=\"texts\" type=\"application/json\">{texts}</script>\
         <script type=\"module\">{PROLOGUE}{driver}{EPILOGUE}</script>"
    );
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("report.html"), format!("{page}{scripts}")).unwrap();

    let mut command = piped(&std::env::var("CHROMIUM").unwrap_or_else(|_| "chromium".to_owned()));
    let options = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
        --disable-background-networking --disable-component-update --window-size=1440,900 \
        --enable-logging=stderr --dump-dom";
    command.args(options.split(' ')).args(is_root().then_some("--no-sandbox"));
    command.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
    let browser = command.arg(folder.path().join("report.html")).spawn();
    let output = finish(browser.expect("Chromium is on the PATH"), b"");
    assert_eq!(output.err.lines().find(|line| line.contains("Uncaught")), None);
    let seen =
        output.out.split_once("<output id=\"seen\">").and_then(|(_, rest)| rest.split_once('<'));
    let seen: Value = serde_json::from_str(seen.expect(&output.err).0).unwrap();
    assert_eq!(seen["hasBadNumber"], false);
    seen
}

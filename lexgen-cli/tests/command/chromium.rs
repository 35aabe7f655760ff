//! Drives a page in headless Chromium. `CHROMIUM` names the program if it is not `chromium`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::piped;

#[derive(Clone, Copy)]
pub(crate) struct Screen {
    width: u32,
    height: u32,
    has_touch: bool,
}

pub(crate) const WIDE: Screen = Screen { width: 1440, height: 900, has_touch: false };
pub(crate) const PHONE: Screen = Screen { width: 390, height: 720, has_touch: true };

const OPTIONS: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-sync \
    --disable-background-networking --disable-component-update --disable-smooth-scrolling \
    --force-prefers-reduced-motion --remote-debugging-pipe";

/// A browser with one tab. Keys and touches go through the DevTools protocol, because events that a
/// script makes neither move the focus nor scroll.
pub(crate) struct Browser {
    process: Child,
    replies: BufReader<ChildStdout>,
    session: Option<Value>,
    last_call: u64,
    has_loaded: bool,
    folder: TempDir,
}

impl Browser {
    pub(crate) fn start(Screen { width, height, has_touch }: Screen) -> Self {
        let folder = TempDir::new().unwrap();
        // The protocol runs on the descriptors 3 and 4, which only a shell can set up portably.
        let mut command = piped("sh");
        command.args([
            "-c",
            r#"exec "${CHROMIUM:-chromium}" "$@" 3<&0 4>&1 </dev/null >/dev/null"#,
            "sh",
        ]);
        command.args(OPTIONS.split(' ')).args(is_root().then_some("--no-sandbox"));
        command.arg(format!("--user-data-dir={}", folder.path().join("profile").display()));
        let mut process = command.stderr(Stdio::null()).spawn().unwrap();
        let replies = BufReader::new(process.stdout.take().unwrap());
        let mut browser =
            Self { process, replies, session: None, last_call: 0, has_loaded: false, folder };

        let tab = browser.call("Target.createTarget", json!({"url": "about:blank"}));
        let tab = json!({"targetId": tab["targetId"], "flatten": true});
        browser.session = Some(browser.call("Target.attachToTarget", tab)["sessionId"].take());
        let size =
            json!({"width": width, "height": height, "deviceScaleFactor": 1, "mobile": has_touch});
        browser.call("Emulation.setDeviceMetricsOverride", size);
        browser.call("Emulation.setTouchEmulationEnabled", json!({"enabled": has_touch}));
        browser.call("Emulation.setFocusEmulationEnabled", json!({"enabled": true}));
        browser.call("Runtime.enable", json!({}));
        browser.call("Page.enable", json!({}));
        browser
    }

    pub(crate) fn open(&mut self, page: &str) {
        let path = self.folder.path().join(format!("{}.html", self.last_call));
        std::fs::write(&path, page).unwrap();
        self.call("Page.navigate", json!({"url": format!("file://{}", path.display())}));
        self.has_loaded = false;
        while !self.has_loaded {
            self.receive();
        }
    }

    /// Waits for the page to be drawn, runs the body of a function in it, and gives the result.
    pub(crate) fn run(&mut self, script: &str) -> Value {
        let drawn = "for (const _ of [1, 2]) await new Promise(requestAnimationFrame);";
        let code =
            format!("(async () => {{ {} {drawn} {script} }})()", include_str!("chromium.js"));
        let call = json!({"expression": code, "awaitPromise": true, "returnByValue": true});
        let mut reply = self.call("Runtime.evaluate", call);
        assert!(reply["exceptionDetails"].is_null(), "{script}\n{}", reply["result"]);
        reply["result"]["value"].take()
    }

    #[track_caller]
    pub(crate) fn assert(&mut self, condition: &str) {
        assert_eq!(self.run(&format!("return Boolean({condition})")), true, "{condition}");
    }

    pub(crate) fn press(&mut self, key: &str) {
        let (code, text) = match key {
            "Tab" => (9, ""),
            "Enter" => (13, "\r"),
            "ArrowLeft" => (37, ""),
            "ArrowUp" => (38, ""),
            "ArrowRight" => (39, ""),
            "ArrowDown" => (40, ""),
            _ => (0, key),
        };
        for (kind, text) in [("keyDown", text), ("keyUp", "")] {
            let event =
                json!({"type": kind, "key": key, "text": text, "windowsVirtualKeyCode": code});
            self.call("Input.dispatchKeyEvent", event);
        }
    }

    /// Puts `fingers` side by side on the middle of an element, and moves them up.
    pub(crate) fn swipe_up(&mut self, selector: &str, fingers: u32) {
        let place = self.run(&format!("return one({selector:?}).getBoundingClientRect().toJSON()"));
        let middle =
            |from, length| place[from].as_f64().unwrap() + place[length].as_f64().unwrap() / 2.0;
        let (x, y) = (middle("x", "width"), middle("y", "height"));
        for step in 0..10 {
            let finger =
                |id| json!({"id": id, "x": x + f64::from(60 * id), "y": y - f64::from(10 * step)});
            let kind = if step == 0 { "touchStart" } else { "touchMove" };
            let points = Vec::from_iter((0..fingers).map(finger));
            self.call("Input.dispatchTouchEvent", json!({"type": kind, "touchPoints": points}));
        }
        self.call("Input.dispatchTouchEvent", json!({"type": "touchEnd", "touchPoints": []}));
    }

    fn send(&mut self, method: &str, params: Value) -> std::io::Result<()> {
        self.last_call += 1;
        let mut message = json!({"id": self.last_call, "method": method, "params": params});
        if let Some(session) = &self.session {
            message["sessionId"] = session.clone();
        }
        self.process.stdin.as_mut().unwrap().write_all(format!("{message}\0").as_bytes())
    }

    fn call(&mut self, method: &str, params: Value) -> Value {
        self.send(method, params).expect("Chromium is on the PATH");
        loop {
            let mut message = self.receive();
            if message["id"] == self.last_call {
                assert!(message["error"].is_null(), "{method}: {message}");
                return message["result"].take();
            }
        }
    }

    fn receive(&mut self) -> Value {
        let mut bytes = Vec::new();
        self.replies.read_until(0, &mut bytes).unwrap();
        assert_eq!(bytes.pop(), Some(0), "Chromium is on the PATH, and keeps running");
        let message: Value = serde_json::from_slice(&bytes).unwrap();
        assert_ne!(message["method"], "Runtime.exceptionThrown", "{message}");
        self.has_loaded |= message["method"] == "Page.loadEventFired";
        message
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        self.session = None;
        let _ = self.send("Browser.close", json!({}));
        let _ = self.process.wait();
    }
}

/// Chromium will not start as root unless its sandbox is off.
fn is_root() -> bool {
    piped("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n")
}

/// Runs `driver`, which is given `texts`, on a wide screen, and gives what it left in `seen`.
pub(crate) fn browse(browser: &mut Browser, page: &str, texts: &Value, driver: &str) -> Value {
    browser.open(page);
    let seen = browser.run(&format!("const [texts, seen] = [{texts}, {{}}]; {driver} return seen"));
    browser.assert(r##"!/NaN|undefined|Infinity/.test(one("#diagram").outerHTML)"##);
    seen
}

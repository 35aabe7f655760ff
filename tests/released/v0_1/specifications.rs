//! Stored specifications scan as that release's command scanned them, however they are compiled.

use std::fmt::Debug;

use lexgen::Lexer;
use serde_json::Value;

mod derived {
    include!("specs/script.rs");
    include!("specs/packet.rs");
}

mod table {
    include!(concat!(env!("OUT_DIR"), "/v0_1/table/script.rs"));
    include!(concat!(env!("OUT_DIR"), "/v0_1/table/packet.rs"));
}

mod direct {
    include!(concat!(env!("OUT_DIR"), "/v0_1/match/script.rs"));
    include!(concat!(env!("OUT_DIR"), "/v0_1/match/packet.rs"));
}

fn check<T>(source: &'static T::Source, stored: &str)
where
    T: Lexer<'static, Extras = (), Error = lexgen::Error> + Debug,
{
    let items = T::lexer(source).spanned().map(|(item, span)| match item {
        Ok(token) => (Some(format!("{token:?}")), span),
        Err(_) => (None, span),
    });
    let stored = stored.lines().map(|line| {
        let item: Value = serde_json::from_str(line).unwrap();
        let [start, end] = ["start", "end"].map(|key| item[key].as_u64().unwrap() as usize);
        (item["kind"].as_str().map(String::from), start..end)
    });
    assert_eq!(Vec::from_iter(items), Vec::from_iter(stored));
}

#[test]
fn over_text() {
    let (source, stored) = (include_str!("specs/script.txt"), include_str!("written/script.jsonl"));
    check::<derived::Script>(source, stored);
    check::<table::Script>(source, stored);
    check::<direct::Script>(source, stored);
}

#[test]
fn over_bytes() {
    let (source, stored) =
        (include_bytes!("specs/packet.txt"), include_str!("written/packet.jsonl"));
    check::<derived::Packet>(source, stored);
    check::<table::Packet>(source, stored);
    check::<direct::Packet>(source, stored);
}

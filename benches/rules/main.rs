//! Captured fields and `until`, each beside the logos callback that it replaces.

mod lexers;

use std::hint::black_box;

use lexgen_benches::comparison::ROUNDS;
use lexgen_benches::report::{print_table, row};
use lexgen_benches::timing::interleaved;

const INPUT_LENGTH: usize = 2_000_000;

/// A row for one of [`lexers`], on a text made of pieces. Both must give the same items.
macro_rules! compare {
    ($name:literal, $module:ident, $piece:expr) => {{
        let text = repeated($piece);
        let ours = || <lexers::$module::Token as lexgen::Lexer>::lexer(black_box(&text)).spanned();
        let theirs = || <lexers::$module::Peer as logos::Logos>::lexer(black_box(&text)).spanned();
        assert!(ours().eq(theirs().map(|(item, span)| (Ok(item.unwrap().into()), span))), $name);
        let times = interleaved(
            ROUNDS,
            &mut [
                Box::new(|| theirs().for_each(|(item, _)| _ = black_box(item.ok()))),
                Box::new(|| ours().for_each(|(item, _)| _ = black_box(item.ok()))),
            ],
        );
        let speed = |seconds: f64| format!("{:.0}", text.len() as f64 / 1e6 / seconds);
        let length = (text.len() / ours().count()).to_string();
        row([
            $name,
            &length,
            &speed(times[0]),
            &speed(times[1]),
            &format!("{:.2}", times[0] / times[1]),
        ])
    }};
}

fn main() {
    let rows = [
        row(["rule", "bytes an item", "logos, MB/s", "lexgen, MB/s", "ratio"]),
        compare!("a string without its quotes", quoted, |rng| format!("\"{}\" ", prose(rng, 30))),
        compare!("an integer", integer, |rng| format!("{} ", rng.u64(..) >> rng.u8(32..64))),
        compare!("an amount and a unit", length, |rng| {
            let fraction = if rng.bool() { format!(".{}", rng.u8(..100)) } else { String::new() };
            format!("{}{fraction}{} ", rng.u16(..500), ["px", "em", ""][rng.usize(..3)])
        }),
        compare!("a key and a value", pair, |rng| format!("{}={};", word(rng), prose(rng, 30))),
        compare!("a group in a callback", colour, |rng| format!("#{:06x} ", rng.u32(..1 << 24))),
        compare!("short text until `{{`", template, |rng| format!(
            "{} {{{{{}}}}}",
            prose(rng, 60),
            word(rng)
        )),
        compare!("long text until `{{`", template, |rng| {
            format!("{} {{ {} {{{{{}}}}}", prose(rng, 1000), prose(rng, 1000), word(rng))
        }),
        compare!("the same, with memmem", template_by_memmem, |rng| {
            format!("{} {{ {} {{{{{}}}}}", prose(rng, 1000), prose(rng, 1000), word(rng))
        }),
    ];
    print_table("Rule arguments: times as fast as a logos callback", &rows);
}

fn repeated(mut piece: impl FnMut(&mut fastrand::Rng) -> String) -> String {
    let (mut rng, mut text) = (fastrand::Rng::with_seed(1), String::new());
    while text.len() < INPUT_LENGTH {
        text += &piece(&mut rng);
    }
    text
}

fn word(rng: &mut fastrand::Rng) -> String {
    (0..rng.usize(2..10)).map(|_| rng.lowercase()).collect()
}

fn prose(rng: &mut fastrand::Rng, longest: usize) -> String {
    (0..rng.usize(1..=longest / 6)).map(|_| word(rng)).collect::<Vec<_>>().join(" ")
}

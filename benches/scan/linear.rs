//! How time grows with the input, on ordinary text and on texts that defeat other scanners.

use std::hint::black_box;

use lexgen::Lexer;
use lexgen_benches::report::{print_table, row};
use lexgen_benches::timing::interleaved;

use crate::lexers::c::with_auto as c;

#[derive(Lexer)]
enum Rescan {
    #[token("a")]
    One,
    #[regex("a+b")]
    Many,
}

pub(crate) fn report(c_source: &str) {
    let scan_c: fn(&str) -> usize = |text| c::Token::lexer(text).count();
    let cases = [
        ("C source", c_source, 1, scan_c),
        ("C comments that never close", "/* ", 30_000, scan_c),
        ("C strings with no space between", "\"a,b,c,d,e,f,g,h\",", 30_000, scan_c),
        ("`a`s, with the rules `a` and `a+b`", "a", 100_000, |text| Rescan::lexer(text).count()),
    ];
    let mut rows = vec![row(["input", "MB/s", "time for 10 times as much"])];
    for (name, piece, count, scan) in cases {
        let [short, long] = [count, 10 * count].map(|count| piece.repeat(count));
        let times = interleaved(
            7,
            &mut [&short, &long].map(|text| Box::new(move || _ = black_box(scan(text))) as _),
        );
        rows.push(row([
            name,
            &format!("{:.0}", long.len() as f64 / 1e6 / times[1]),
            &format!("{:.1} times", times[1] / times[0]),
        ]));
    }
    print_table("Growth with the input", &rows);
}

//! A stream against a scanner over the same text in memory, with the same consumer.

use lexgen::{ReadStream, Span, Stream};
use lexgen_benches::comparison::{ROUNDS, repeatable};
use lexgen_benches::consumers::{Consumer, fold, kind};
use lexgen_benches::inputs::{Input, Language};
use lexgen_benches::report::{print_table, row};
use lexgen_benches::timing::{geometric_mean, interleaved};

use crate::lexers::{c, cpp, json, rust};

const CHUNK: usize = 4096;

/// In memory, through a `ReadStream`, and through a `Stream`.
macro_rules! ways {
    ($lexer:ident) => {{
        use $lexer::with_auto::{CONSUMERS, Token};
        [
            CONSUMERS.fold,
            |texts| {
                let mut sum = 0;
                for item in ReadStream::<Token, _>::new(texts[0].as_bytes()) {
                    sum = step(sum, item);
                }
                sum
            },
            |texts| {
                let (mut sum, mut stream) = (0, Stream::<Token>::new());
                for chunk in texts[0].as_bytes().chunks(CHUNK).map(Some).chain([None]) {
                    match chunk {
                        Some(chunk) => stream.push(chunk),
                        None => stream.finish(),
                    }
                    while let Some(item) = stream.next_item() {
                        sum = step(sum, item);
                    }
                }
                sum
            },
        ]
    }};
}

#[inline(always)]
fn step<T, E>(sum: u64, (item, span): (Result<T, E>, Span)) -> u64 {
    fold(sum, kind(item), span)
}

pub(crate) fn report(inputs: &[Input]) {
    let mut rows = vec![row(["input", "in memory, MB/s", "ReadStream", "Stream, 4 KB a push"])];
    let mut columns = [Vec::new(), Vec::new()];
    for Input { name, language, text } in inputs {
        let ways: [Consumer; 3] = match language {
            Language::C => ways!(c),
            Language::Cpp => ways!(cpp),
            Language::Rust => ways!(rust),
            Language::Json => ways!(json),
        };
        let texts = [text.as_str()];
        let sums = ways.map(|consume| consume(&texts));
        assert_eq!(sums, [sums[0]; 3], "{name}: a stream's checksum differs");
        let times = interleaved(ROUNDS, &mut ways.map(|consume| repeatable(consume, &texts)));
        let mut cells = row([name, &format!("{:.0}", text.len() as f64 / 1e6 / times[0])]);
        for (ratios, time) in columns.iter_mut().zip(&times[1..]) {
            ratios.push(times[0] / time);
            cells.push(format!("{:.2}", times[0] / time));
        }
        rows.push(cells);
    }
    let [read, pushed] = columns.map(|ratios| format!("{:.2}", geometric_mean(&ratios)));
    rows.push(row(["geometric mean", "", &read, &pushed]));
    print_table("Streams: times as fast as scanning in memory", &rows);
}

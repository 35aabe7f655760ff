//! Any text is an automaton or an error, and an automaton reads back from each stored format.

#![no_main]

use automata_engine::toolkit::read;
use automata_engine::{Format, Table, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(nfa) = decode(bytes).and_then(|text| read(&text)) else { return };
    for format in [Format::Markdown, Format::Json, Format::Jflap] {
        let written = Table::from(&nfa).render(format);
        lexgen_fuzz::assert_reads_back(&nfa, &written, read(&written));
    }
});

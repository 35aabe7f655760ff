//! Scans a stream of 1 GB, and checks that memory stays bounded.

use std::alloc::{GlobalAlloc, Layout, System};
use std::io::{self, Read};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use lexgen::{Lexer, ReadStream};
use lexgen_benches::inputs::Packages;
use lexgen_benches::report::{print_table, row};

use c::with_auto::Token;

lexgen_benches::lexers!(c);

const STREAM_LENGTH: usize = 1_000_000_000;
const MEMORY_LIMIT: usize = 16_000_000;

static IN_USE: AtomicUsize = AtomicUsize::new(0);
static PEAK: AtomicUsize = AtomicUsize::new(0);

struct Counting;

// SAFETY: every request goes to the system allocator unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        PEAK.fetch_max(IN_USE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
        // SAFETY: the caller keeps the same contract.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
        IN_USE.fetch_sub(layout.size(), Relaxed);
        // SAFETY: likewise.
        unsafe { System.dealloc(pointer, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

fn main() {
    let text = Packages::find().sqlite();
    let copies = STREAM_LENGTH.div_ceil(text.len());
    let reader = Repeated { text: text.as_bytes(), rest: &[], copies };

    let before = IN_USE.load(Relaxed);
    PEAK.store(before, Relaxed);
    let streamed = ReadStream::<Token, _>::new(reader).count();
    let peak = PEAK.load(Relaxed) - before;

    assert_eq!(streamed, copies * Token::lexer(&text).count());
    assert!(peak < MEMORY_LIMIT, "the stream took {peak} bytes");
    let length = format!("{:.2}", (copies * text.len()) as f64 / 1e9);
    let rows = [
        row(["GB", "items", "peak heap, MB"]),
        row([&length, &streamed.to_string(), &format!("{:.2}", peak as f64 / 1e6)]),
    ];
    print_table("sqlite3.c over and over, through ReadStream", &rows);
}

struct Repeated<'a> {
    text: &'a [u8],
    rest: &'a [u8],
    copies: usize,
}

impl Read for Repeated<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.rest.is_empty() && self.copies > 0 {
            (self.rest, self.copies) = (self.text, self.copies - 1);
        }
        self.rest.read(buffer)
    }
}

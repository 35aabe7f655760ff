//! Each way of getting items out of a lexer.

use std::io::{self, Read};

use lexgen_oracle::{Item, Oracle, Rng, RuleSet, Steering, rule_set};

use crate::subject::Items;
use crate::{SEED, SUBJECTS, Subject, Typist};

/// One of the random lexers, with its oracle.
pub struct Trial {
    /// The rules.
    pub set: RuleSet,
    index: usize,
    oracle: Oracle,
}

type Driver = fn(&mut Run<'_>);

const DRIVERS: [(&str, Driver); 7] = [
    ("next", by_next),
    ("peek", with_peeks),
    ("clone", with_clones),
    ("tokenize_into", in_bulk),
    ("new_partial", in_part),
    ("Stream", pushed),
    ("ReadStream", read),
];

impl Trial {
    /// The trial of entry `index` of [`SUBJECTS`].
    pub fn new(index: usize) -> Self {
        let set = rule_set(SEED, index);
        Self { index, oracle: Oracle::new(&set), set }
    }

    /// Scans `text` on each back end in each way, with `seed` for the choices that those make.
    /// It returns `false` if the text is too hard for the oracle.
    ///
    /// # Panics
    /// If any result differs from the oracle's.
    pub fn check(&mut self, text: &[u8], steering: &Steering, seed: u64) -> bool {
        let Some(expected) = &self.oracle.scan(text, steering) else { return false };
        let mut rng = Rng::with_seed(seed);
        for subject in &SUBJECTS[self.index] {
            for (driver, drive) in DRIVERS {
                let (set, rng) = (&self.set, rng.fork());
                drive(&mut Run { set, subject, driver, text, steering, expected, taken: 0, rng });
            }
        }
        true
    }

    /// Lets `typist` edit a `TokenList`.
    ///
    /// # Panics
    /// If the list ever differs from a fresh scan.
    pub fn check_edits(&self, typist: Typist<'_>) {
        let edit = SUBJECTS[self.index].iter().find_map(|subject| subject.edit);
        edit.expect("one back end has a list")(typist);
    }
}

struct Run<'a> {
    set: &'a RuleSet,
    subject: &'a Subject,
    driver: &'static str,
    text: &'a [u8],
    steering: &'a Steering,
    expected: &'a [Item],
    taken: usize,
    rng: Rng,
}

impl<'a> Run<'a> {
    fn expect(&self, item: Option<&Item>) {
        assert_eq!(item, self.expected.get(self.taken), "item {}", self.taken);
    }

    /// Checks the next item, makes the parser's change of mode, and says whether there was an item.
    fn take(&mut self, item: Option<Item>, items: &mut dyn Items) -> bool {
        self.expect(item.as_ref());
        let Some((_, span)) = item else { return false };
        if let Some(&change) = self.steering.get(&self.taken).filter(|_| !span.is_empty()) {
            items.steer(change);
        }
        self.taken += 1;
        true
    }

    fn step(&mut self, items: &mut dyn Items) -> bool {
        self.take(items.next_item(), items)
    }

    /// How often something happens in this run: at every few items, or rarely.
    fn period(&mut self) -> usize {
        [1, 3, 50, 3000][self.rng.usize(..if self.text.len() < 200 { 2 } else { 4 })]
    }

    fn chunks(&mut self) -> Chunks<'a> {
        let longest = [1, 5, 300, 20_000][self.rng.usize(..4)].max(self.text.len() / 2000);
        Chunks { text: self.text, longest, rng: self.rng.fork() }
    }
}

/// Says where a run was when it, or the scanner, panicked.
impl Drop for Run<'_> {
    fn drop(&mut self) {
        if std::thread::panicking() {
            let start = self.expected[..self.taken].last().map_or(0, |(_, span)| span.start);
            eprintln!(
                "{}\nthrough {}, steered by {:?}, in {} bytes, which from byte {start} are \"{}\"",
                self.set.source(self.subject.backend),
                self.driver,
                self.steering,
                self.text.len(),
                self.text[start..self.text.len().min(start + 200)].escape_ascii(),
            );
        }
    }
}

fn by_next(run: &mut Run<'_>) {
    let mut scanner = (run.subject.scanner)(run.text, false);
    while run.step(&mut *scanner) {}
    assert_eq!(scanner.next_item(), None);
    assert_eq!(scanner.current_span(), run.text.len()..run.text.len());
}

fn with_peeks(run: &mut Run<'_>) {
    let (mut scanner, period) = ((run.subject.scanner)(run.text, false), run.period().min(50));
    loop {
        let (item, span) = (scanner.next_item(), scanner.current_span());
        // This peek comes before the change of mode, which must undo it.
        if run.rng.usize(..period) == 0 {
            scanner.peek_item();
            assert_eq!(scanner.current_span(), span);
        }
        if !run.take(item, &mut *scanner) {
            return;
        }
        if run.rng.usize(..period) == 0 {
            run.expect(scanner.peek_item().as_ref());
        }
    }
}

fn with_clones(run: &mut Run<'_>) {
    let mut scanner = (run.subject.scanner)(run.text, false);
    let period = run.period();
    while run.step(&mut *scanner) {
        if run.rng.usize(..period) == 0 {
            if run.rng.bool() {
                scanner.peek_item();
            }
            let mut other = scanner.fork();
            if run.rng.bool() {
                std::mem::swap(&mut scanner, &mut other);
            }
            run.expect(other.next_item().as_ref());
        }
    }
}

fn in_bulk(run: &mut Run<'_>) {
    let mut scanner = (run.subject.scanner)(run.text, false);
    let unsteered = run.steering.keys().last().map_or(0, |last| last + 1);
    let first = unsteered + if run.rng.bool() { 0 } else { run.rng.usize(..=run.expected.len()) };
    while run.taken < first && run.step(&mut *scanner) {}
    if run.rng.bool() {
        scanner.peek_item();
    }
    for item in scanner.rest_in_bulk() {
        run.take(Some(item), &mut *scanner);
    }
    run.expect(None);
    assert_eq!(scanner.current_span(), run.text.len()..run.text.len());
}

fn in_part(run: &mut Run<'_>) {
    let mut part = &run.text[..run.rng.usize(..=run.text.len())];
    if run.set.utf8 {
        part = part.utf8_chunks().next().map_or(part, |chunk| chunk.valid().as_bytes());
    }
    let mut scanner = (run.subject.scanner)(part, true);
    while let Some(item) = scanner.next_item() {
        run.take(Some(item), &mut *scanner);
    }
    let last_end = run.expected[..run.taken].last().map_or(0, |(_, span)| span.end);
    let next_start = run.expected.get(run.taken).map_or(run.text.len(), |(_, span)| span.start);
    assert!(
        (last_end..=next_start).contains(&scanner.current_span().end),
        "the remainder is wrong"
    );
}

fn pushed(run: &mut Run<'_>) {
    let mut no_reader = io::empty();
    let mut stream = (run.subject.stream)(&mut no_reader);
    let mut chunks = run.chunks();
    while let chunk @ [_, ..] = chunks.take_chunk(usize::MAX) {
        stream.push_or_finish(Some(chunk));
        // A caller need not take every item that is ready before it pushes again.
        let wanted = if run.rng.u8(..4) == 0 { run.rng.usize(..=chunk.len()) } else { usize::MAX };
        for _ in 0..wanted {
            let Some(item) = stream.take_item() else { break };
            run.take(Some(item), &mut *stream);
        }
    }
    stream.push_or_finish(None);
    while run.take(stream.take_item(), &mut *stream) {}
}

fn read(run: &mut Run<'_>) {
    let mut chunks = run.chunks();
    let mut stream = (run.subject.stream)(&mut chunks);
    while run.step(&mut *stream) {}
}

struct Chunks<'a> {
    text: &'a [u8],
    longest: usize,
    rng: Rng,
}

impl<'a> Chunks<'a> {
    fn take_chunk(&mut self, limit: usize) -> &'a [u8] {
        let length = self.rng.usize(1..=self.longest).min(limit).min(self.text.len());
        let chunk;
        (chunk, self.text) = self.text.split_at(length);
        chunk
    }
}

impl Read for Chunks<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.take_chunk(buffer.len()).read(buffer)
    }
}

//! Programs of calls, which run alike on a scanner and on the model.

use std::cell::{Cell, RefCell};

use lexgen::{ErrorKind, Span};

/// Callbacks this deep stop scanning ahead at random, which would take exponential time.
const BUSY_DEPTH: usize = 3;

pub(super) const CLOSER: &str = ")é";

/// A token by its variant's name, or an error.
pub(super) type Item = Result<&'static str, Failure>;

/// What `error()` gave at the end of the error callback.
pub(super) type Failure = Option<(ErrorKind, Span)>;

/// What a program can call. Modes are numbers.
pub(super) trait Calls: Clone {
    type Checkpoint;
    type Modes;
    /// The scanner of the other lexer.
    type Other: Calls<Other = Self>;

    fn next(&mut self) -> Option<Item>;
    fn peek(&mut self) -> (Option<Item>, Span);
    fn span(&self) -> Span;
    /// The text before the item, in it and after it.
    fn texts(&self) -> [&str; 3];
    fn error(&self) -> Failure;
    fn wait_for_input(&mut self) -> bool;
    fn bump(&mut self, length: usize);
    fn bump_through_closer(&mut self) -> bool;
    fn seek(&mut self, offset: usize);
    fn checkpoint(&self) -> Self::Checkpoint;
    fn rewind(&mut self, checkpoint: &Self::Checkpoint);
    fn set_mode(&mut self, mode: usize);
    fn push_mode(&mut self, mode: usize);
    fn pop_mode(&mut self);
    fn modes(&self) -> Self::Modes;
    fn set_modes(&mut self, modes: &Self::Modes);
    /// The modes as `Modes` prints them.
    fn mode_names(&self) -> String;
    fn morph(self) -> Self::Other;
}

/// Why a callback runs.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Cause {
    Rule,
    /// A rule whose callback always peeks, so that a row of them reaches the limit of depth.
    Chain,
    Error,
}

/// The programs of one run, and all that they have seen.
#[derive(Default)]
pub(super) struct Script {
    pub(super) text: String,
    /// Each byte is a call or its argument. It is not empty, and wraps around.
    pub(super) tape: Vec<u8>,
    pub(super) log: RefCell<Vec<String>>,
    depth: Cell<usize>,
    /// Where the last outermost callback started, in the text and in the log.
    last_run: Cell<(usize, usize)>,
    /// Whether a stream has asked for input since then.
    pub(super) has_starved: Cell<bool>,
}

impl Script {
    pub(super) fn new(text: &str, tape: &[u8]) -> Self {
        let last_run = Cell::new((usize::MAX, 0));
        Self { text: text.to_owned(), tape: tape.to_vec(), last_run, ..Self::default() }
    }

    pub(super) fn note(&self, event: String) {
        self.log.borrow_mut().push(format!("{:1$}{event}", "", 2 * self.depth.get()));
    }

    pub(super) fn tape_from(&self, start: usize) -> impl FnMut() -> usize {
        let mut bytes = self.tape.iter().cycle().skip(start % self.tape.len());
        move || bytes.next().map_or(0, |&byte| byte.into())
    }

    /// The callback of every rule. Its calls depend only on where it starts and how deep it is. It
    /// never ends before its first character does, so the scan gets on.
    pub(super) fn callback(&self, scanner: &mut impl Calls, cause: Cause) {
        let (start, depth) = (scanner.span().start, self.depth.get());
        if depth == 0 {
            // A run that has waited does not count.
            let (last_start, logged) = self.last_run.get();
            if self.has_starved.replace(false) && last_start == start {
                self.log.borrow_mut().truncate(logged);
            }
            self.last_run.set((start, self.log.borrow().len()));
        }
        self.depth.set(depth + 1);
        self.observe(scanner, format!("callback for {cause:?}"));
        if cause == Cause::Chain || matches!(scanner.error(), Some((ErrorKind::TooDeep, _))) {
            let peeked = scanner.peek();
            self.observe(scanner, format!("peek {peeked:?}"));
        } else if depth < BUSY_DEPTH {
            let mut tape = self.tape_from(7 * start + depth);
            self.run(scanner, tape() % 8 / 2, &mut tape, start + 1);
        }
        self.depth.set(depth);
    }

    /// Makes `count` calls. None goes back before `floor`.
    pub(super) fn run<S: Calls>(
        &self,
        scanner: &mut S,
        count: usize,
        tape: &mut dyn FnMut() -> usize,
        floor: usize,
    ) {
        let (mut checkpoint, mut modes) = (scanner.checkpoint(), scanner.modes());
        for _ in 0..count {
            let call = match tape() % 24 {
                0..6 => format!("next {:?}", scanner.next()),
                6..11 => format!("peek {:?}", scanner.peek()),
                11 => {
                    let from = scanner.span().end;
                    let Some(end) = self.reach(scanner, from + tape() % 4) else { return };
                    done("bump", scanner.bump(end - from))
                }
                12 => {
                    let offset = floor.max((scanner.span().end + tape() % 12).saturating_sub(8));
                    let Some(offset) = self.reach(scanner, offset) else { return };
                    done("seek", scanner.seek(offset))
                }
                13 => done(
                    "checkpoint",
                    (checkpoint, modes) = (scanner.checkpoint(), scanner.modes()),
                ),
                14 | 15 => done("rewind", scanner.rewind(&checkpoint)),
                16 => done("set_modes", scanner.set_modes(&modes)),
                17 => done("set_mode", scanner.set_mode(tape() % 3)),
                18 => done("push_mode", scanner.push_mode(tape() % 3)),
                19 => done("pop_mode", scanner.pop_mode()),
                20 => format!("bump_through {}", scanner.bump_through_closer()),
                call => {
                    let (mut clone, count) = (scanner.clone(), tape() % count.min(5));
                    if call == 21 {
                        self.run(&mut clone, count, tape, floor);
                    } else {
                        let mut other = clone.morph();
                        self.observe(&other, "morph".to_owned());
                        self.run(&mut other, count, tape, floor);
                        clone = other.morph();
                    }
                    match tape() % 3 {
                        0 => done("drop the clone", ()),
                        _ => done("take the clone", *scanner = clone),
                    }
                }
            };
            self.observe(scanner, call);
        }
    }

    /// The first boundary of a character from `offset` on, unless the scanner must wait for it.
    fn reach(&self, scanner: &mut impl Calls, offset: usize) -> Option<usize> {
        let length = self.text.len();
        let offset = (offset..length).find(|&at| self.text.is_char_boundary(at)).unwrap_or(length);
        let has_arrived = offset <= scanner.span().end + scanner.texts()[2].len();
        assert!(has_arrived || scanner.wait_for_input(), "the remainder is too short");
        has_arrived.then_some(offset)
    }

    fn observe(&self, scanner: &impl Calls, call: String) {
        let (span, [before, slice, remainder]) = (scanner.span(), scanner.texts());
        assert!(self.text[..span.start].ends_with(before) && before.len() >= span.start.min(64));
        assert!(self.text[span.clone()] == *slice && self.text[span.end..].starts_with(remainder));
        self.note(format!("{call}: {span:?} {} {:?}", scanner.mode_names(), scanner.error()));
    }
}

fn done(call: &str, (): ()) -> String {
    call.to_owned()
}

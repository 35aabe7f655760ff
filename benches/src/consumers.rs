//! The loops that consume tokens, written once for logos and for lexgen.

use std::hash::{Hash, Hasher};
use std::hint::black_box;
use std::ops::Range;

/// Consumes a text, and gives a checksum.
pub type Consumer = fn(&str) -> u64;

/// A kind and a span for each item.
pub type Items = Vec<(u64, Range<usize>)>;

/// The kind that an error counts as.
pub const ERROR: u64 = 255;

/// The ways to run one lexer.
#[derive(Debug)]
pub struct Scanner {
    /// Lists the items.
    pub items: fn(&str) -> Items,
    /// Folds each kind and span into the checksum.
    pub fold: Consumer,
    /// The same with a new scanner for each line.
    pub lines: Consumer,
    /// Branches on each kind, as a parser does.
    pub branch: Consumer,
    /// Stores the kinds and spans. It makes a buffer, then fills it each time it is called.
    pub store: for<'s> fn(&'s str) -> Box<dyn FnMut() + 's>,
}

/// Reads an enum's discriminant, which compiles to nothing.
#[derive(Default)]
struct Discriminant(u64);

impl Hasher for Discriminant {
    fn write(&mut self, _: &[u8]) {
        unreachable!("a discriminant is an isize");
    }

    fn write_isize(&mut self, value: isize) {
        self.0 = value as u64;
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

/// An item's kind as a number.
#[inline(always)]
pub fn kind<T: Copy, E>(item: &Result<T, E>) -> u64 {
    let Ok(token) = item else { return ERROR };
    let mut discriminant = Discriminant::default();
    std::mem::discriminant(token).hash(&mut discriminant);
    if size_of::<T>() > 2 {
        // Keeps the work that made the token's value.
        black_box(*token);
    }
    discriminant.finish()
}

/// Adds an item to a checksum. The C peers compute the same.
#[inline(always)]
pub fn fold(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    sum.rotate_left(1) ^ (kind + 3 * span.start as u64 + 5 * span.end as u64)
}

/// Branches on an item's kind. The `black_box`es keep the compiler from turning the branches into arithmetic.
#[inline(always)]
pub fn branch(sum: u64, kind: u64, span: Range<usize>) -> u64 {
    match kind {
        0 => sum ^ u64::from(black_box(span.len() as u8)),
        1..=3 => sum.wrapping_add(black_box(span.start as u16).into()),
        _ if kind.is_multiple_of(2) => sum.rotate_left(black_box(3)),
        _ => sum.wrapping_sub(black_box(span.end as u64)),
    }
}

/// Defines `SCANNER` for the `Token` in scope, which stores its tokens by `pushing` or in `bulk`.
#[macro_export]
macro_rules! consumers {
    (pushing) => {
        $crate::consumers!(@ |text| {
            let (mut kinds, mut spans) = (Vec::new(), Vec::new());
            Box::new(move || {
                kinds.clear();
                spans.clear();
                for (item, span) in Token::lexer(text).spanned() {
                    kinds.push(item.ok());
                    spans.push([span.start as u32, span.end as u32]);
                }
                std::hint::black_box((&kinds, &spans));
            })
        });
    };
    (bulk) => {
        $crate::consumers!(@ |text| {
            let mut buffer = lexgen::TokenBuffer::new();
            Box::new(move || {
                Token::lexer(text).tokenize_into(&mut buffer).unwrap();
                std::hint::black_box(&buffer);
            })
        });
    };
    (@ $store:expr) => {
        use $crate::consumers::{Scanner, branch, fold, kind};

        #[inline(always)]
        fn consume(mut sum: u64, text: &str, step: impl Fn(u64, u64, std::ops::Range<usize>) -> u64) -> u64 {
            let mut scanner = Token::lexer(text);
            while let Some(item) = scanner.next() {
                sum = step(sum, kind(&item), scanner.span());
            }
            sum
        }

        #[allow(unreachable_pub)]
        pub const SCANNER: Scanner = Scanner {
            items: |text| Token::lexer(text).spanned().map(|(item, span)| (kind(&item), span)).collect(),
            fold: |text| consume(0, text, fold),
            lines: |text| text.split_inclusive('\n').fold(0, |sum, line| consume(sum, line, fold)),
            branch: |text| consume(0, text, branch),
            store: $store,
        };
    };
}

//! The statics and small functions that direct code calls. Equal ones are written once.
//!
//! A loop over a run has a function of its own, which the optimiser inlines. Written in place, each
//! would add to the stack frame of an unoptimised build.

use super::byte_set::{ByteSet, byte_literal};

#[derive(Default)]
pub(super) struct Helpers {
    /// Sets that take too many comparisons, and get a table of 256 flags.
    sets: Vec<ByteSet>,
    /// The bodies of the functions that pass over runs.
    runs: Vec<String>,
    has_class_lookup: bool,
}

impl Helpers {
    /// An expression that is true if the `u8` expression `byte` is in `set`.
    pub(super) fn test(&mut self, set: &ByteSet, byte: &str) -> String {
        match set.ranges()[..] {
            [(first, last)] if first == last => format!("{byte} == {}", byte_literal(first)),
            [(first, last)] => {
                format!("{byte}.wrapping_sub({}) <= {}", byte_literal(first), last - first)
            }
            _ => {
                let index = index_in(&mut self.sets, set.clone());
                format!("__LEXGEN_SET_{index}[{byte} as __lexgen::usize] == b'1'")
            }
        }
    }

    /// The name of a function from bytes and a position to the end of the run there, of bytes that
    /// are in `ranges`, or not in them if `negated`.
    pub(super) fn run(&mut self, ranges: &[(u8, u8)], negated: bool) -> String {
        let pair = |&(first, last): &(u8, u8)| {
            format!("({}, {}),", byte_literal(first), byte_literal(last))
        };
        let ranges: String = ranges.iter().map(pair).collect();
        self.function(format!("skip_run(__lexgen_bytes, __lexgen_at, [{ranges}], {negated})"))
    }

    /// Likewise for a run of characters that are not ASCII, and whose class matches `pattern`.
    pub(super) fn wide_run(&mut self, pattern: &str) -> String {
        self.function(format!(
            "skip_wide_run(&__LEXGEN_TABLES.classes, __lexgen_bytes, __lexgen_at,
                |__lexgen_class| ::core::matches!(__lexgen_class, {pattern}))"
        ))
    }

    /// The name of a function, never inlined, that gives the class and length of a longer character.
    pub(super) fn class_lookup(&mut self) -> &'static str {
        self.has_class_lookup = true;
        "__lexgen_wide_at"
    }

    fn function(&mut self, call: String) -> String {
        format!("__lexgen_run_{}", index_in(&mut self.runs, call))
    }

    pub(super) fn items(&self) -> String {
        let run = |(index, call)| {
            format!(
                "#[inline]
                fn __lexgen_run_{index}(__lexgen_bytes: &[__lexgen::u8], __lexgen_at: __lexgen::usize) -> __lexgen::usize {{
                    __lexgen::{call}
                }}"
            )
        };
        let set = |(index, set): (_, &ByteSet)| {
            let flags: String =
                (0..=u8::MAX).map(|byte| if set.contains(byte) { '1' } else { '0' }).collect();
            format!("static __LEXGEN_SET_{index}: [__lexgen::u8; 256] = *b\"{flags}\";")
        };
        let class_lookup = self.has_class_lookup.then(|| {
            "#[inline(never)]
            fn __lexgen_wide_at(__lexgen_bytes: &[__lexgen::u8], __lexgen_at: __lexgen::usize) -> (__lexgen::usize, __lexgen::usize) {
                __LEXGEN_TABLES.classes.wide_at(__lexgen_bytes, __lexgen_at)
            }"
            .to_owned()
        });
        let runs = self.runs.iter().enumerate().map(run);
        runs.chain(self.sets.iter().enumerate().map(set)).chain(class_lookup).collect()
    }
}

fn index_in<T: PartialEq>(items: &mut Vec<T>, item: T) -> usize {
    items.iter().position(|known| *known == item).unwrap_or_else(|| {
        items.push(item);
        items.len() - 1
    })
}

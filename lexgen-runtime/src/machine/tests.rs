//! Tests that need to see inside the machine: linear time by counting steps, and the vector loops.

#![allow(unreachable_pub, reason = "only in this crate does the lint look into generated code")]

use std::boxed::Box;
use std::string::String;
use std::vec::Vec;

use lexgen_macro::Lexer;
use lexgen_tables::Chunks;
use lexgen_tables::chunks::{BLOCK, Hash, SETS};

use super::best_vector as vector;
use super::runs;
use super::steps::STEPS;
use super::vector::portable;
use crate::{Lexer, Scanner, Stream, Streamable};

/// Checks that 4 times the input takes at most 5 times the steps, and few for each byte.
fn assert_linear(piece: &str, steps_per_byte: usize, scan: impl Fn(&str)) {
    let [short, long] = [5_000, 20_000].map(|length| {
        let text = piece.repeat(length / piece.len());
        STEPS.set(0);
        scan(&text);
        STEPS.get()
    });
    assert!(short > 0 && long <= 5 * short.max(5_000), "{piece:?}: {short} steps, then {long}");
    assert!(long <= steps_per_byte * 20_000, "{piece:?}: {long} steps");
}

fn whole<T: for<'s> Lexer<'s, Source = str, Extras = ()>>(text: &str) {
    let mut scanner = Scanner::<T>::new(text);
    scanner.by_ref().for_each(drop);
    assert_eq!(scanner.span(), text.len()..text.len());
}

fn byte_by_byte<T: Lexer<'static, Extras = ()> + for<'b> Streamable<'b>>(text: &str) {
    let mut stream = Stream::<T>::new();
    for byte in text.bytes() {
        stream.push([byte]);
        while stream.next_item().is_some() {}
    }
    stream.finish();
    while stream.next_item().is_some() {}
}

/// Each input is an allocation of its exact size, so that valgrind sees any read past its end.
fn every_length<T: for<'s> Lexer<'s, Source = str, Extras = ()>>() {
    const PIECE: &str = "aab é, \"a é\" ";
    const SPANS: [(usize, usize); 4] = [(0, 3), (4, 6), (6, 7), (8, 14)];
    for length in 0..4 * BLOCK {
        let pieces = length / PIECE.len();
        let text = Box::<str>::from(PIECE.repeat(pieces) + &" ".repeat(length % PIECE.len()));
        let starts = (0..pieces).map(|piece| piece * PIECE.len());
        let expected = starts.flat_map(|at| SPANS.map(|(start, end)| at + start..at + end));
        assert!(Scanner::<T>::new(&text).spanned().map(|(_, span)| span).eq(expected), "{length}");
    }
}

macro_rules! on_each_backend {
    ($($name:ident: $backend:literal),*) => {$(
        mod $name {
            use super::*;

            #[derive(Lexer)]
            #[lexer(crate = crate, backend = $backend, skip r"(?s)/\*.*?\*/", skip " +")]
            enum Token {
                #[token("a")]
                #[token("c")]
                #[token("é")]
                #[token("/")]
                #[token("*")]
                #[token(",")]
                One,
                #[regex("a+b")]
                #[regex("(c{3})+d")]
                #[regex("é[é$]*!")]
                Many,
                #[regex("x+", followed_by = ";")]
                Guarded,
                #[token("x")]
                X,
                #[regex(r#""[^"]*""#)]
                Text,
                #[fallback]
                Other,
            }

            #[test]
            fn failing_far_past_each_match_stays_linear() {
                for piece in ["a", "c", "é", "é$", "/* ", "x"] {
                    assert_linear(piece, 100, whole::<Token>);
                    assert_linear(piece, 100, byte_by_byte::<Token>);
                }
            }

            #[test]
            fn one_long_item_fed_a_byte_at_a_time_stays_linear() {
                for piece in [" ", "?"] {
                    assert_linear(piece, 20, byte_by_byte::<Token>);
                }
                assert_linear("é?", 20, |text| byte_by_byte::<Token>(&(String::from("\"") + text)));
            }

            #[test]
            fn a_long_look_ahead_fed_a_byte_at_a_time_stays_linear() {
                #[derive(Lexer)]
                #[lexer(crate = crate, backend = $backend)]
                enum Marked {
                    #[regex("a.*", until = " *;")]
                    Text,
                    // The first look-ahead is long and fails, while the second is still running.
                    #[token("b", followed_by = " *;", priority = 3)]
                    First,
                    #[token("b", followed_by = " +-", not_followed_by = "[- ]*;", priority = 2)]
                    Second,
                    #[regex("[- ]+")]
                    Rest,
                }

                assert_linear(" ", 100, |text| byte_by_byte::<Marked>(&["a", text, "x"].concat()));
                assert_linear(" ", 100, |text| byte_by_byte::<Marked>(&["b", text, "-", text].concat()));
            }

            #[test]
            fn every_length_around_a_vector_and_a_block_scans_whole() {
                every_length::<Token>();
                every_length::<Words>();
            }

            /// It has a chunk table, unless the back end is `match`.
            #[derive(Lexer)]
            #[lexer(crate = crate, backend = $backend, skip " +")]
            enum Words {
                #[regex("[a-zé]+")]
                #[regex(r#""[^"]*""#)]
                #[regex("([a-z]+,)+!")]
                #[token(",")]
                Any,
            }

            #[test]
            fn chunks_leave_time_linear() {
                for piece in ["ab,", "a", " ", "é"] {
                    assert_linear(piece, 100, whole::<Words>);
                    assert_linear(piece, 100, byte_by_byte::<Words>);
                }
            }

            #[test]
            fn a_fallback_that_fails_far_from_each_start_stays_linear() {
                #[derive(Lexer)]
                #[lexer(crate = crate, backend = $backend)]
                enum Sparse {
                    #[regex("a+b|(éc){2,}d")]
                    Found,
                    #[fallback]
                    Other,
                }

                for piece in ["a", "éc"] {
                    assert_linear(piece, 100, whole::<Sparse>);
                    assert_linear(piece, 100, byte_by_byte::<Sparse>);
                }
            }
        }
    )*};
}

on_each_backend!(auto: "auto", table: "table", direct_code: "match");

#[test]
fn a_run_ends_in_the_right_place_for_every_length_around_a_vector() {
    for length in 0..70 {
        for end in 0..=length {
            // An exact allocation lets valgrind see any read past the end.
            let bytes: Vec<u8> =
                (0..length).map(|index| if index == end { b'-' } else { b'7' }).collect();
            for from in 0..=end {
                assert!(from == end || runs::skip_copies(&bytes, from) == end);
                for last in [b'7', b'9', b'z'] {
                    assert_eq!(runs::skip_run(&bytes, from, [(b'7', last)], false), end);
                }
                assert_eq!(runs::skip_run(&bytes, from, [(b'-', b'-')], true), end);
            }
        }
    }
}

#[test]
fn a_narrow_run_stops_at_every_byte_outside_it() {
    for first in 0..0x80 {
        for last in first..(first + 16).min(0x80) {
            for byte in 0..=u8::MAX {
                let bytes = [first, last, byte, last, !byte, 0xFF, 0, 0xFF, 0xFF];
                let expected = bytes.iter().position(|byte| !(first..=last).contains(byte));
                assert_eq!(Some(runs::skip_run(&bytes, 0, [(first, last)], false)), expected);
            }
        }
    }
}

#[test]
fn vector_tests_agree_with_the_portable_ones_and_with_comparisons() {
    let mut random = fastrand::Rng::with_seed(3);
    for _ in 0..2_000 {
        let sixteen: [u8; 16] = core::array::from_fn(|_| random.u8(..));
        let ranges = [(); 2]
            .map(|()| random.u8(..))
            .map(|first| (first, random.u8(first..=first.saturating_add(254))));
        let is_in = |byte| ranges.iter().any(|&(first, last)| (first..=last).contains(&byte));
        let outcome = random.bool();
        let expected = sixteen.iter().position(|&byte| is_in(byte) == outcome);
        assert_eq!(vector::first_in_ranges(&sixteen, ranges, outcome), expected);
        assert_eq!(portable::first_in_ranges(&sixteen, ranges, outcome), expected);
        let run = core::array::from_fn(|_| random.u8(..));
        assert_eq!(
            vector::first_outside_run(&sixteen, &run),
            portable::first_outside_run(&sixteen, &run)
        );
    }
}

#[test]
#[cfg(all(target_arch = "x86_64", not(feature = "forbid_unsafe")))]
fn avx2_is_found_where_the_standard_library_finds_it() {
    use std::is_x86_feature_detected as has;
    assert_eq!(
        super::unchecked::best::ask_for_avx2(),
        has!("avx2") && has!("bmi1") && has!("bmi2")
    );
}

#[test]
fn the_members_of_any_sets_are_found_by_vectors_and_without() {
    #[cfg(target_arch = "x86_64")]
    if !std::is_x86_feature_detected!("avx2") {
        // Past the harness, which hides what a test that passes prints.
        let note = b"skipped: the AVX2 code, which this processor cannot run\n";
        std::io::Write::write_all(&mut std::io::stderr(), note).unwrap();
    }
    let mut random = fastrand::Rng::with_seed(5);
    for _ in 0..200 {
        let sets: [[u8; 16]; SETS] = [(); SETS].map(|()| random.u128(..).to_le_bytes());
        let has =
            |set: usize, byte: usize| byte < 0x80 && sets[set][byte & 15] >> (byte >> 4) & 1 != 0;
        let membership = |byte| (0..SETS).map(move |set| u64::from(has(set, byte)) << (16 * set));
        let chunks = Chunks {
            sets: &sets,
            memberships: &core::array::from_fn(|byte| membership(byte).sum::<u64>().to_le_bytes()),
            skips_spaces: false,
            firsts: &[[0; 4]; 256],
            followers: &[[0; 2]; 256],
            paddings: &[[0; 8]; BLOCK],
            hash: Hash { multiplier: 1, slot_bits: 1 },
            displacements: &[],
            keys: &[],
            actions: &[],
        };
        let bytes = core::array::from_fn(|_| random.u8(..));
        let expected: [u64; SETS] = core::array::from_fn(|set| {
            bytes.iter().rev().fold(0, |mask, &byte| mask << 1 | u64::from(has(set, byte.into())))
        });
        vector::with_members(&bytes, &chunks, |_, sets| assert_eq!(sets, expected));
        assert_eq!(portable::members(&bytes, &chunks), expected);
    }
}

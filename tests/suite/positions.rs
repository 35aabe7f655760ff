//! Lines and columns.

use fastrand::Rng;
use lexgen::ColumnUnit::{Bytes, Chars, Utf16};
use lexgen::{LineIndex, Position};

#[test]
fn columns_count_characters_utf16_units_or_bytes() {
    let text = "ab\r\n\né𝐀 cd";
    let at_cd = |unit| Position::of(text, text.len() - 2, unit).to_string();
    assert_eq!([Chars, Utf16, Bytes].map(at_cd), ["3:4", "3:5", "3:8"]);
}

#[test]
fn any_offset_has_a_position() {
    let at = |text: &[u8], offset| Position::of(text, offset, Chars).to_string();
    assert_eq!(at(b"", 0), "1:1");
    assert_eq!(at(b"a\n", usize::MAX), "2:1");
    assert_eq!(at(b"a\r\n", 2), "1:3");
    assert_eq!(at("a𝐀".as_bytes(), 4), "1:2");
}

#[test]
fn a_line_span_leaves_out_the_ending() {
    let index = LineIndex::new("a\r\n\rbc\n");
    let spans = [0, 1, 2, 3, 4, 5].map(|line| index.line_span(line));
    assert_eq!(spans, [None, Some(0..1), Some(3..3), Some(4..6), Some(7..7), None]);
}

#[test]
fn the_index_agrees_with_counting() {
    let mut rng = Rng::with_seed(1);
    for line_length in [3, 400] {
        let mut piece = |_| match rng.u32(..line_length) {
            0 => ["\n", "\r", "\r\n"][rng.usize(..3)],
            _ => ["a", "é", "€", "𝐀"][rng.usize(..4)],
        };
        let text: String = (0..800).map(&mut piece).collect();
        let (index, mut line, mut start) = (LineIndex::new(&text), 1, 0);
        for (offset, c) in text.char_indices() {
            let before = &text[start..offset];
            let counts = [before.chars().count(), before.encode_utf16().count(), before.len()];
            for (unit, count) in [Chars, Utf16, Bytes].into_iter().zip(counts) {
                let expected = Position { line, column: count + 1 };
                assert_eq!(index.position(offset, unit), expected);
                assert_eq!(Position::of(&text, offset, unit), expected);
            }
            if c == '\n' || (c == '\r' && !text[offset..].starts_with("\r\n")) {
                (line, start) = (line + 1, offset + 1);
            }
        }
    }
}

//! From lines and columns back to offsets.

use fastrand::Rng;
use lexgen::ColumnUnit::{Bytes, Chars, Utf16};
use lexgen::{LineIndex, Position};

#[test]
fn an_offset_comes_back_from_its_position() {
    let mut rng = Rng::with_seed(2);
    for characters in ["aé€𝐀\n\r", &("aé€𝐀".repeat(100) + "\n")] {
        let characters: Vec<_> = characters.chars().collect();
        let text: String = (0..800).map(|_| characters[rng.usize(..characters.len())]).collect();
        let index = LineIndex::new(&text);
        for offset in 0..=text.len() {
            let start = (0..=offset).rfind(|&start| text.is_char_boundary(start)).unwrap();
            let back = |unit| index.offset(index.position(offset, unit), unit);
            assert_eq!([Chars, Utf16, Bytes].map(back), [start, start, offset]);
        }
    }
}

#[test]
fn any_position_has_an_offset() {
    let index = LineIndex::new("a𝐀\r\n\nb");
    let at = |line, column| index.offset(Position { line, column }, Utf16);
    assert_eq!([0, 1, 2, 3, 4, usize::MAX].map(|column| at(1, column)), [0, 0, 1, 1, 5, 5]);
    assert_eq!([0, 1, 2, 3, 4, usize::MAX].map(|line| at(line, 80)), [5, 5, 7, 9, 9, 9]);
    assert_eq!(LineIndex::new("").offset(Position { line: 1, column: 2 }, Chars), 0);
}

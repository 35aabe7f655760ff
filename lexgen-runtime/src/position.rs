//! Lines and columns from byte offsets. Scanning does not track them; they are found on demand.

#[cfg(feature = "alloc")]
use alloc::vec::Vec;
use core::fmt;

use lexgen_tables::classes::is_continuation;

#[cfg(feature = "alloc")]
use crate::Span;

/// What a column counts.
///
/// ```
/// use lexgen::{ColumnUnit, Position};
///
/// let units = [ColumnUnit::Chars, ColumnUnit::Utf16, ColumnUnit::Bytes];
/// assert_eq!(units.map(|unit| Position::of("𝐀x", 4, unit).column), [2, 3, 5]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ColumnUnit {
    /// Unicode scalar values.
    #[default]
    Chars,
    /// Bytes.
    Bytes,
    /// UTF-16 code units, as the Language Server Protocol and JavaScript count.
    Utf16,
}

impl ColumnUnit {
    fn count(self, bytes: &[u8]) -> usize {
        let chars = || bytes.iter().filter(|&&byte| !is_continuation(byte)).count();
        match self {
            Self::Chars => chars(),
            Self::Bytes => bytes.len(),
            Self::Utf16 => chars() + bytes.iter().filter(|&&byte| byte >= 0xF0).count(),
        }
    }
}

/// A line and a column, both counted from 1. It prints as `line:column`.
///
/// LF, CRLF and CR each end a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Position {
    /// The line.
    pub line: usize,
    /// The column.
    pub column: usize,
}

impl Position {
    /// The line and column of byte `offset`, found by reading `text` up to there. For many offsets
    /// in one text, a `LineIndex` is faster.
    ///
    /// An offset past the end counts as the end. An offset inside a character counts as the start
    /// of that character, unless the unit is bytes.
    ///
    /// ```
    /// use lexgen::{ColumnUnit, Position};
    ///
    /// let text = "ab\r\n\né𝐀 cd";
    /// let position = Position::of(text, text.find("cd").unwrap(), ColumnUnit::Chars);
    /// assert_eq!(position.to_string(), "3:4");
    /// ```
    pub fn of(text: &(impl AsRef<[u8]> + ?Sized), offset: usize, unit: ColumnUnit) -> Self {
        let text = text.as_ref();
        let offset = start_of_unit(text, offset, unit);
        let starts = line_starts(text, offset);
        let (line, start) = starts.fold((0, 0), |(count, _), start| (count + 1, start));
        Self { line, column: unit.count(&text[start..offset]) + 1 }
    }
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}:{}", self.line, self.column)
    }
}

/// Limits `offset` to the text, and moves it back to the start of its character unless the unit is
/// bytes.
fn start_of_unit(text: &[u8], offset: usize, unit: ColumnUnit) -> usize {
    let offset = offset.min(text.len());
    if unit == ColumnUnit::Bytes || !text.get(offset).is_some_and(|&byte| is_continuation(byte)) {
        return offset;
    }
    let mut nearby = (offset.saturating_sub(3)..offset).rev();
    nearby
        .find(|&index| !is_continuation(text[index]))
        .filter(|&index| text[index] >= 0xC0)
        .unwrap_or(offset)
}

/// The starts of the lines, up to `limit`.
fn line_starts(text: &[u8], limit: usize) -> impl Iterator<Item = usize> {
    let ends_line = move |&index: &usize| match text[index] {
        b'\n' => true,
        b'\r' => text.get(index + 1) != Some(&b'\n'),
        _ => false,
    };
    core::iter::once(0).chain((0..limit).filter(ends_line).map(|index| index + 1))
}

/// Converts between byte offsets and positions in one text. Each conversion takes logarithmic time,
/// however long the lines are.
///
/// ```
/// use lexgen::{ColumnUnit, LineIndex};
///
/// let text = "ab\r\n\né𝐀 cd";
/// let (index, cd) = (LineIndex::new(text), text.find("cd").unwrap());
/// assert_eq!(index.position(cd, ColumnUnit::Utf16).column, 5);
/// assert_eq!(index.position(cd, ColumnUnit::Bytes).column, 8);
/// assert_eq!(index.line_span(1), Some(0..2));
/// ```
#[cfg(feature = "alloc")]
#[derive(Clone, Debug)]
pub struct LineIndex<'s> {
    text: &'s [u8],
    line_starts: Vec<usize>,
    /// The characters and the UTF-16 units before each multiple of `MILESTONE` bytes.
    milestones: Vec<(usize, usize)>,
}

#[cfg(feature = "alloc")]
impl<'s> LineIndex<'s> {
    const MILESTONE: usize = 256;

    /// Reads `text` once.
    pub fn new(text: &'s (impl AsRef<[u8]> + ?Sized)) -> Self {
        let text = text.as_ref();
        let mut milestones = alloc::vec![(0, 0)];
        milestones.extend(text.chunks(Self::MILESTONE).scan((0, 0), |(chars, units), piece| {
            *chars += ColumnUnit::Chars.count(piece);
            *units += ColumnUnit::Utf16.count(piece);
            Some((*chars, *units))
        }));
        Self { text, line_starts: line_starts(text, text.len()).collect(), milestones }
    }

    /// The same as [`Position::of`].
    pub fn position(&self, offset: usize, unit: ColumnUnit) -> Position {
        let offset = start_of_unit(self.text, offset, unit);
        let line = self.line_starts.partition_point(|&start| start <= offset);
        let column =
            self.units_before(offset, unit) - self.units_before(self.line_starts[line - 1], unit);
        Position { line, column: column + 1 }
    }

    /// The offset of `position`, whose column counts `unit`: the inverse of
    /// [`position`](Self::position).
    ///
    /// A line past the last gives the end of the text. A column past the end of its line gives the
    /// offset of the line ending. A column between the halves of a surrogate pair gives the start
    /// of that character. Line 0 and column 0 count as 1.
    ///
    /// ```
    /// use lexgen::{ColumnUnit, LineIndex, Position};
    ///
    /// let index = LineIndex::new("ab\n𝐀 cd");
    /// assert_eq!(index.offset(Position { line: 2, column: 4 }, ColumnUnit::Utf16), 8);
    /// assert_eq!(index.offset(Position { line: 1, column: 80 }, ColumnUnit::Utf16), 2);
    /// ```
    pub fn offset(&self, position: Position, unit: ColumnUnit) -> usize {
        let number = position.line.max(1);
        let Some(line) = self.line_span(number) else { return self.text.len() };
        let wanted = position.column.saturating_sub(1);
        let before_line = self.units_before(line.start, unit);
        let units = |offset| self.units_before(offset, unit) - before_line;
        // The LF of a CRLF has a position too.
        let mut last = self.line_starts.get(number).map_or(line.end, |next| next - 1);
        if units(last) < wanted {
            return line.end;
        }
        // A binary search for the last offset with at most `wanted` units before it. A character's
        // units are counted at its first byte, so that offset is a character boundary.
        let mut fits = line.start;
        while fits < last {
            let middle = last - (last - fits) / 2;
            if units(middle) <= wanted { fits = middle } else { last = middle - 1 }
        }
        fits
    }

    /// The bytes of `line`, counted from 1, without its line ending, or `None` if there is no such
    /// line. After a final line ending comes one more line, which is empty.
    ///
    /// ```
    /// let index = lexgen::LineIndex::new("ab\r\n");
    /// assert_eq!([0, 1, 2, 3].map(|line| index.line_span(line)), [None, Some(0..2), Some(4..4), None]);
    /// ```
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        let end = self.line_starts.get(line).map_or(self.text.len(), |&next| {
            next - if self.text[start..next].ends_with(b"\r\n") { 2 } else { 1 }
        });
        Some(start..end)
    }

    fn units_before(&self, offset: usize, unit: ColumnUnit) -> usize {
        let milestone = offset / Self::MILESTONE;
        let before = match unit {
            ColumnUnit::Bytes => return offset,
            ColumnUnit::Chars => self.milestones[milestone].0,
            ColumnUnit::Utf16 => self.milestones[milestone].1,
        };
        before + unit.count(&self.text[milestone * Self::MILESTONE..offset])
    }
}

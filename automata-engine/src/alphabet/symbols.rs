//! Sets of characters or bytes.

use std::ops::RangeInclusive;

use regex_syntax::hir::{self, Hir, HirKind};

/// A Unicode scalar value or a byte, as the automaton's [`Encoding`] says.
pub type Symbol = u32;

/// What an automaton reads in one move.
///
/// ```
/// # use automata_engine::*;
/// let regex = [Regex::parse("é")?];
/// assert_eq!(determinize(&thompson(&regex, Encoding::Chars)?, 10)?.state_count(), 2);
/// assert_eq!(determinize(&thompson(&regex, Encoding::Bytes)?, 10)?.state_count(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Encoding {
    /// One Unicode scalar value.
    #[default]
    Chars,
    /// One byte. Characters in patterns stand for their UTF-8.
    Bytes,
}

impl Encoding {
    /// Every symbol.
    pub fn all(self) -> SymbolSet {
        match self {
            Self::Chars => SymbolSet::from_ranges([0..=char::MAX as Symbol]),
            Self::Bytes => SymbolSet::from_ranges([0..=0xFF]),
        }
    }
}

const SURROGATES: (Symbol, Symbol) = (0xD800, 0xDFFF);

/// A set of symbols, kept as sorted ranges. It never holds a surrogate or a value past `char::MAX`.
///
/// ```
/// use automata_engine::SymbolSet;
///
/// let digits = SymbolSet::from_ranges([0x30..=0x39]);
/// let nonzero = digits.difference(&SymbolSet::single('0'));
/// assert_eq!((nonzero.len(), nonzero.first()), (9, Some('1'.into())));
/// assert_eq!(nonzero.intersection(&digits), nonzero);
/// assert_eq!(nonzero.union(&SymbolSet::single('0')), digits);
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolSet {
    /// Inclusive, ascending, and never adjacent.
    pub(crate) ranges: Vec<(Symbol, Symbol)>,
}

impl SymbolSet {
    /// The set of one symbol. It is empty for a surrogate or a value past `char::MAX`.
    pub fn single(symbol: impl Into<Symbol>) -> Self {
        let symbol = symbol.into();
        Self::from_ranges([symbol..=symbol])
    }

    /// The union of `ranges`, which may overlap and come in any order. Surrogates and values past
    /// `char::MAX` are left out.
    ///
    /// ```
    /// # use automata_engine::SymbolSet;
    /// assert!(SymbolSet::from_ranges([5..=9, 0..=4]).ranges().eq([0..=9]));
    /// assert!(SymbolSet::from_ranges([0xD7FF..=0xE000]).symbols().eq([0xD7FF, 0xE000]));
    /// ```
    pub fn from_ranges(ranges: impl IntoIterator<Item = RangeInclusive<Symbol>>) -> Self {
        let mut pieces: Vec<_> = ranges.into_iter().map(RangeInclusive::into_inner).collect();
        pieces.sort_unstable();
        let mut set = Self::default();
        for (first, last) in pieces {
            set.append(first, last.min(SURROGATES.0 - 1));
            set.append(first.max(SURROGATES.1 + 1), last.min(char::MAX as Symbol));
        }
        // A range that spans the surrogates leaves its upper half ahead of later, lower ranges.
        if !set.ranges.is_sorted() {
            return Self::from_ranges(set.ranges());
        }
        set
    }

    /// Adds a range, joining it to the last one if it starts in or just after it.
    pub(crate) fn append(&mut self, first: Symbol, last: Symbol) {
        match self.ranges.last_mut() {
            _ if first > last => {}
            Some((start, end)) if *start <= first && first <= *end + 1 => *end = last.max(*end),
            _ => self.ranges.push((first, last)),
        }
    }

    /// The ranges, ascending.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = RangeInclusive<Symbol>> + Clone + '_ {
        self.ranges.iter().map(|&(first, last)| first..=last)
    }

    /// The symbols, ascending.
    pub fn symbols(&self) -> impl Iterator<Item = Symbol> + '_ {
        self.ranges().flatten()
    }

    /// The smallest symbol.
    pub fn first(&self) -> Option<Symbol> {
        self.ranges.first().map(|range| range.0)
    }

    /// The symbol that reads best in an example: a letter or digit if there is one.
    #[doc(hidden)]
    pub fn example(&self) -> Option<Symbol> {
        const PREFERRED: [(char, char); 6] =
            [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' '), ('À', char::MAX)];
        let within = |&(low, high): &(char, char)| {
            let range = self.ranges.iter().find(|range| range.1 >= low as Symbol)?;
            Some(range.0.max(low as Symbol)).filter(|&symbol| symbol <= high as Symbol)
        };
        PREFERRED.iter().find_map(within).or(self.first())
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|(first, last)| (last - first + 1) as usize).sum()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `symbol` is in the set.
    pub fn contains(&self, symbol: Symbol) -> bool {
        let index = self.ranges.partition_point(|range| range.1 < symbol);
        self.ranges.get(index).is_some_and(|range| range.0 <= symbol)
    }

    /// The symbols in either set.
    #[must_use]
    pub fn union(&self, other: &Self) -> Self {
        Self::from_ranges(self.ranges().chain(other.ranges()))
    }

    /// The symbols in both sets.
    #[must_use]
    pub fn intersection(&self, other: &Self) -> Self {
        self.difference(&self.difference(other))
    }

    /// The symbols in this set and not in `other`.
    #[must_use]
    pub fn difference(&self, other: &Self) -> Self {
        let mut result = Self::default();
        for &(mut first, last) in &self.ranges {
            let skipped = other.ranges.partition_point(|hole| hole.1 < first);
            for hole in other.ranges[skipped..].iter().take_while(|hole| hole.0 <= last) {
                if hole.0 > first {
                    result.append(first, hole.0 - 1);
                }
                first = hole.1 + 1;
            }
            result.append(first, last);
        }
        result
    }
}

/// The symbols of a class or of a literal of one symbol, and whether they are characters or bytes.
pub(crate) fn symbols_of_leaf(hir: &Hir) -> (SymbolSet, Encoding) {
    match hir.kind() {
        HirKind::Class(hir::Class::Unicode(class)) => {
            let ranges = class.iter().map(|range| range.start().into()..=range.end().into());
            (SymbolSet::from_ranges(ranges), Encoding::Chars)
        }
        HirKind::Class(hir::Class::Bytes(class)) => {
            let ranges = class.iter().map(|range| range.start().into()..=range.end().into());
            (SymbolSet::from_ranges(ranges), Encoding::Bytes)
        }
        HirKind::Literal(hir::Literal(bytes)) => {
            match str::from_utf8(bytes).map(str::parse::<char>) {
                Ok(Ok(c)) => (SymbolSet::single(c), Encoding::Chars),
                _ => (SymbolSet::single(bytes[0]), Encoding::Bytes),
            }
        }
        other => unreachable!("a leaf translates to a class or a literal, not {other:?}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ranges_are_sorted_joined_and_free_of_surrogates() {
        let set = SymbolSet::from_ranges([20..=0xE005, 30..=40, 5..=9, 10..=12, 0xE003..=0xE009]);
        assert_eq!(set.ranges, [(5, 12), (20, 0xD7FF), (0xE000, 0xE009)]);
    }

    #[test]
    fn difference_cuts_holes() {
        let holes = SymbolSet::from_ranges([0..=1, 4..=5, 9..=21]);
        let set = SymbolSet::from_ranges([0..=10, 20..=30]).difference(&holes);
        assert_eq!(set.ranges, [(2, 3), (6, 8), (22, 30)]);
    }
}

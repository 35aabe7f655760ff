//! `bump_through`, for a token whose closing delimiter no regular expression can describe.

use super::rare::MissingCloser;
use super::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Extends the current item to the end of the next occurrence of `closer`, and returns `true`.
    /// If `closer` does not occur, the item takes the rest of the input and the result is `false`.
    /// An unclosed string is then a single error.
    ///
    /// In a stream it [waits](Self::wait_for_input) for the closer, and searches no byte twice.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token {
    ///     #[regex("r#*\"", raw_string)]
    ///     RawString,
    /// }
    ///
    /// fn raw_string(scanner: &mut Scanner<'_, Token>) -> bool {
    ///     let hashes = scanner.slice().len() - 2;
    ///     scanner.bump_through(&format!("\"{}", "#".repeat(hashes)))
    /// }
    ///
    /// let mut scanner = Token::lexer(r##"r#"a"b"#r"c""##);
    /// assert_eq!(scanner.next(), Some(Ok(Token::RawString)));
    /// assert_eq!(scanner.span(), 0..8);
    /// ```
    pub fn bump_through(&mut self, closer: &T::Source) -> bool {
        let (from, closer) = (self.place.span().end, closer.as_ref());
        let rest = &self.input.whole().as_ref()[from..];
        let offsets = self.input.offsets(from..from + rest.len());
        // A stream may have searched from here for the same closer before, and run out of input.
        let earlier = self.rare.get_mut().and_then(|rare| {
            rare.saved_work.closer.take_if(|earlier| earlier.searched.start < offsets.start);
            rare.saved_work.closer.as_ref().filter(|earlier| {
                earlier.searched.start == offsets.start && earlier.closer_hash == hash(closer)
            })
        });
        let skipped =
            earlier.map_or(0, |earlier| earlier.searched.len().saturating_sub(closer.len()));
        let found = find(&rest[skipped..], closer);
        if found.is_none() && !self.input.is_waiting() && self.wait_for_input() {
            let missing = MissingCloser { searched: offsets, closer_hash: hash(closer) };
            self.rare.get_or_default().saved_work.closer = Some(missing);
        }
        self.bump(found.map_or(rest.len(), |index| skipped + index + closer.len()));
        found.is_some()
    }
}

const BASE: u64 = 0x9E37_79B9_7F4A_7C15;

fn hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |hash, &byte| hash.wrapping_mul(BASE).wrapping_add(byte.into()))
}

/// Finds `needle` by Rabin and Karp's rolling hash. The input decides how long a closer is, so a
/// naive search could take quadratic time.
fn find(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    let Some(first) = needle.first() else { return Some(0) };
    let mut start = haystack.iter().position(|byte| byte == first)?;
    let (wanted, mut rolling) = (hash(needle), hash(haystack.get(start..start + needle.len())?));
    let leaving_weight = needle.iter().fold(1_u64, |weight, _| weight.wrapping_mul(BASE));
    while rolling != wanted || !haystack[start..].starts_with(needle) {
        let (leaving, entering) = (haystack[start], *haystack.get(start + needle.len())?);
        rolling = (rolling.wrapping_mul(BASE).wrapping_add(entering.into()))
            .wrapping_sub(leaving_weight.wrapping_mul(leaving.into()));
        start += 1;
    }
    Some(start)
}

//! Extending the current token, for those that no regular expression can describe.

use super::cursor::FailedSearch;
use super::{Lexer, Scanner};

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Extends the current item by `length` bytes.
    ///
    /// A peeked item is dropped. In a stream the source ends where the
    /// [`remainder`](Self::remainder) does.
    ///
    /// ```
    /// use lexgen::{Lexer, Scanner};
    ///
    /// #[derive(Lexer, Debug, PartialEq)]
    /// enum Token<'s> {
    ///     #[regex("[0-9]+:", counted)]
    ///     Text(&'s str),
    /// }
    ///
    /// fn counted<'s>(scanner: &mut Scanner<'s, Token<'s>>) -> Option<&'s str> {
    ///     let length = scanner.slice().trim_end_matches(':').parse().ok()?;
    ///     let text = scanner.remainder().get(..length)?;
    ///     scanner.bump(length);
    ///     Some(text)
    /// }
    ///
    /// assert!(Token::lexer("3:a:b1:c").eq([Ok(Token::Text("a:b")), Ok(Token::Text("c"))]));
    /// ```
    ///
    /// # Panics
    /// If that would pass the end of the source or cut a character. The scanner has not moved then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let from = self.cursor.span().end;
        let end = from.checked_add(length).filter(|&end| self.input.get(end..end).is_some());
        let end = match end {
            Some(end) => end,
            None => self.end_past_window(from, length),
        };
        self.extend_to(end);
    }

    /// Only a token list's scanner has text there.
    #[cold]
    #[track_caller]
    fn end_past_window(&mut self, from: usize, length: usize) -> usize {
        let end = from.saturating_add(length);
        self.widen_to(end);
        assert!(
            end - from == length && self.input.get(end..end).is_some(),
            "cannot bump {length} bytes from byte {from}: that is past the end or inside a character"
        );
        end
    }

    /// Out of line, so that a callback which bumps stays small enough to be inlined itself.
    #[inline(never)]
    fn extend_to(&mut self, end: usize) {
        self.move_by(|place| place.span.end = end);
    }

    /// Extends the current item through the next `closer`, and says whether there is one. If not,
    /// the item takes the rest of the input, so that an unclosed string is one error.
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
        let (from, closer) = (self.cursor.span().end, closer.as_ref());
        let rest = self.text_from(from);
        let rest = rest.as_ref();
        let earlier = self.cursor.failed_search.as_ref().filter(|earlier| {
            earlier.searched.start == from && earlier.closer_hash == hash(closer)
        });
        let skipped =
            earlier.map_or(0, |earlier| earlier.searched.len().saturating_sub(closer.len()));
        let found = find(&rest[skipped..], closer);
        if found.is_none() && !self.is_waiting() && self.wait_for_input() {
            let (searched, closer_hash) = (from..self.input.end(), hash(closer));
            self.cursor.failed_search = Some(FailedSearch { searched, closer_hash });
        }
        self.bump(found.map_or(rest.len(), |index| skipped + index + closer.len()));
        found.is_some()
    }
}

const BASE: u64 = 0x9E37_79B9_7F4A_7C15;

fn hash(bytes: &[u8]) -> u64 {
    bytes.iter().fold(0, |hash, &byte| hash.wrapping_mul(BASE).wrapping_add(byte.into()))
}

/// Rabin and Karp's search, since a closer that the input dictates can make a plain one quadratic.
fn find(haystack: &[u8], needle: &[u8]) -> Option<usize> {
    let Some(first) = needle.first() else { return Some(0) };
    let mut start = haystack.iter().position(|byte| byte == first)?;
    let (wanted, mut window) = (hash(needle), hash(haystack.get(start..start + needle.len())?));
    let leaving_weight = needle.iter().fold(1_u64, |weight, _| weight.wrapping_mul(BASE));
    while window != wanted || !haystack[start..].starts_with(needle) {
        let (leaving, entering) = (haystack[start], *haystack.get(start + needle.len())?);
        window = (window.wrapping_mul(BASE).wrapping_add(entering.into()))
            .wrapping_sub(leaving_weight.wrapping_mul(leaving.into()));
        start += 1;
    }
    Some(start)
}

//! Extending the current token, for those that no regular expression can describe.

use super::progress::Peeked;
use super::{Lexer, Scanner};
use crate::Source;

impl<'s, T: Lexer<'s>> Scanner<'s, T> {
    /// Extends the current item by `length` bytes.
    ///
    /// # Panics
    /// If that would pass the end of the source or cut a character. The scanner has not moved then.
    #[inline]
    #[track_caller]
    pub fn bump(&mut self, length: usize) {
        let from = self.progress.cursor.head.span.end;
        let end = from.checked_add(length).filter(|&end| self.source.slice(from..end).is_some());
        let Some(end) = end else {
            panic!(
                "cannot bump {length} bytes from byte {from}: that is past the end or inside a character"
            );
        };
        self.forget_peeked();
        self.progress.cursor.head.span.end = end;
        self.progress.cursor.interrupt();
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
        let (bytes, closer) = (self.bytes(), closer.as_ref());
        let (from, offset) = (self.progress.cursor.head.span.end, self.progress.offset);
        let known = &self.progress.searched;
        let resumes = known.start == offset + from && self.progress.sought == hash(closer);
        let skipped = if resumes { known.len().saturating_sub(closer.len()) } else { 0 };
        let found = find(&bytes[from + skipped..], closer);
        if found.is_none() && !self.progress.waiting && self.wait_for_input() {
            self.progress.searched = offset + from..offset + bytes.len();
            self.progress.sought = hash(closer);
        }
        self.bump(found.map_or(bytes.len() - from, |index| skipped + index + closer.len()));
        found.is_some()
    }

    /// For a callback that has read to the end of the [`remainder`](Self::remainder) and needs more.
    ///
    /// In a stream that has not ended, or a partial scanner, it returns `true`: what the callback
    /// returns is then dropped, and the callback runs again when more has arrived. It should return
    /// at once, without changing the extras or the mode. At the real end of the input it returns
    /// `false` and does nothing.
    pub fn wait_for_input(&mut self) -> bool {
        self.progress.waiting = self.progress.cursor.is_partial();
        self.progress.waiting
    }

    /// Goes back to the start of the match if its callback is waiting for input, or has peeked at an
    /// item that is not certain yet.
    #[inline]
    pub(super) fn rewind_if_waiting(&mut self) -> bool {
        self.progress.waiting |= self.peeked.as_ref().is_some_and(Peeked::is_nothing);
        if self.progress.waiting {
            self.forget_peeked();
        }
        self.progress.rewind_if_waiting()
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

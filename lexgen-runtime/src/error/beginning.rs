//! The first few characters of an unfinished token, kept for its message without the heap.

use core::fmt::{self, Write};

/// The characters as a message shows them, with control characters and odd bytes escaped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Beginning {
    bytes: [u8; 15],
    length: u8,
}

impl Beginning {
    /// Keeps the first `count` characters of `text`, or as many of them as fit. If `utf8` is false,
    /// each byte counts as a character.
    #[cold]
    pub(crate) fn new(text: &[u8], utf8: bool, count: usize) -> Self {
        let (mut beginning, mut rest) = (Self { bytes: [0; 15], length: 0 }, text);
        for _ in 0..count {
            let Some(&byte) = rest.first() else { break };
            let c = super::wording::first_char(rest).filter(|c| utf8 || c.is_ascii());
            let mut longer = beginning;
            let written = match c {
                Some(c) if c.is_control() => write!(longer, "{}", c.escape_debug()),
                Some(c) => longer.write_char(c),
                None => write!(longer, "{}", byte.escape_ascii()),
            };
            if written.is_err() {
                break;
            }
            (beginning, rest) = (longer, &rest[c.map_or(1, char::len_utf8)..]);
        }
        beginning
    }

    fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length.into()]).unwrap_or_default()
    }
}

impl Write for Beginning {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let room = self.bytes[self.length.into()..].get_mut(..text.len()).ok_or(fmt::Error)?;
        room.copy_from_slice(text.as_bytes());
        self.length += text.len() as u8;
        Ok(())
    }
}

/// In backquotes, or in single quotes if it has a backquote of its own.
impl fmt::Display for Beginning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let quote = if self.as_str().contains('`') { '\'' } else { '`' };
        write!(f, "{quote}{}{quote}", self.as_str())
    }
}

//! The parts of messages that show text from the input.

use core::fmt;

/// Shows a character so that the reader can tell what it is, even if it cannot be seen.
pub(super) struct NamedChar(pub(super) char);

impl fmt::Display for NamedChar {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(c) = *self;
        let name = match c {
            '`' => "backquote",
            '!'..='~' => return write!(f, "`{c}`"),
            '\0' => "null",
            '\t' => "tab",
            '\n' => "line feed",
            '\x0B' => "vertical tab",
            '\x0C' => "form feed",
            '\r' => "carriage return",
            '\x1B' => "escape",
            ' ' => "space",
            '\u{A0}' | '\u{202F}' => "no-break space",
            '\u{AD}' => "soft hyphen",
            '\u{200B}' => "zero-width space",
            '\u{200C}' => "zero-width non-joiner",
            '\u{200D}' => "zero-width joiner",
            '\u{2028}' => "line separator",
            '\u{2029}' => "paragraph separator",
            '\u{2060}' => "word joiner",
            '\u{FEFF}' => "byte-order mark",
            '\u{61C}'
            | '\u{200E}'
            | '\u{200F}'
            | '\u{202A}'..='\u{202E}'
            | '\u{2066}'..='\u{2069}' => "text direction control",
            '\u{FE00}'..='\u{FE0F}' => "variation selector",
            '\u{115F}' | '\u{1160}' | '\u{3164}' | '\u{FFA0}' => "Hangul filler",
            _ if c.is_control() => "control character",
            _ if c.is_whitespace() => "white space",
            _ if c.escape_debug().len() > 1 => "combining or invisible character",
            _ => return write!(f, "`{c}` (U+{:04X})", u32::from(c)),
        };
        write!(f, "U+{:04X} ({name})", u32::from(c))
    }
}

/// Enough for the digits, the letters of both cases, and two more characters.
const MOST_RANGES: usize = 5;

/// The characters that could have come next, as ranges of ASCII. It prints as the end of a message,
/// such as ": expected a digit or `_` next". If there are too many to list, it is empty.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Expected {
    ranges: [(u8, u8); MOST_RANGES],
    count: u8,
}

impl Expected {
    /// Lists the ASCII bytes for which `follows` holds.
    pub(super) fn new(follows: impl Fn(u8) -> bool) -> Self {
        let mut expected = Self::default();
        for byte in (0..0x80).filter(|&byte| follows(byte)) {
            let (count, ranges) = (usize::from(expected.count), &mut expected.ranges);
            // Only digits and letters are joined into ranges. Few readers know what lies between
            // `!` and `/`.
            match ranges[..count].last_mut() {
                Some((_, last))
                    if *last + 1 == byte
                        && last.is_ascii_alphanumeric()
                        && byte.is_ascii_alphanumeric() =>
                {
                    *last = byte;
                }
                _ if count == MOST_RANGES => return Self::default(),
                _ => (ranges[count], expected.count) = ((byte, byte), expected.count + 1),
            }
        }
        expected
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const UPPER: (u8, u8) = (b'A', b'Z');
        const LOWER: (u8, u8) = (b'a', b'z');
        let ranges = &self.ranges[..self.count.into()];
        let any_letter = ranges.contains(&UPPER) && ranges.contains(&LOWER);
        let parts = ranges.iter().filter(|&&range| !(any_letter && range == LOWER));
        let count = parts.clone().count();
        for (index, &(first, last)) in parts.enumerate() {
            f.write_str(match index {
                0 => ": expected ",
                _ if index + 1 == count => " or ",
                _ => ", ",
            })?;
            match (first, last) {
                (b'0', b'9') => f.write_str("a digit"),
                UPPER if any_letter => f.write_str("a letter"),
                _ if first == last => write!(f, "{}", NamedChar(first.into())),
                _ => write!(f, "`{}`-`{}`", char::from(first), char::from(last)),
            }?;
        }
        f.write_str(if count == 0 { "" } else { " next" })
    }
}

#[cold]
pub(super) fn first_char(text: &[u8]) -> Option<char> {
    text[..text.len().min(4)].utf8_chunks().next()?.valid().chars().next()
}

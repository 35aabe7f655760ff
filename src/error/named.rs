//! Characters in messages.

use core::fmt;

/// Shows a character so that the reader can tell what it is, even if it cannot be seen.
pub(super) struct Named(pub(super) char);

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self(c) = *self;
        let name = match c {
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

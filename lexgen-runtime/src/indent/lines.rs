//! What the text says about lines: where they start and end, and how far they are indented.

use crate::Span;

const BYTE_ORDER_MARK: &[u8] = "\u{FEFF}".as_bytes();

fn is_break(byte: &u8) -> bool {
    matches!(byte, b'\n' | b'\r')
}

/// The length of the white space that `text` starts with.
pub(super) fn blank_prefix(text: &[u8]) -> usize {
    text.len() - text.strip_prefix(BYTE_ORDER_MARK).unwrap_or(text).trim_ascii_start().len()
}

/// Whether the comment or white space at `token` holds the break that ends its line.
pub(super) fn ends_line(source: &[u8], token: &Span) -> bool {
    let mut text = &source[token.clone()];
    // `#.*` takes the CR of a CRLF, and leaves the line to be ended by the LF.
    if source.get(token.end) == Some(&b'\n') {
        text = text.strip_suffix(b"\r").unwrap_or(text);
    }
    let (content, trailing) = text.split_at(text.trim_ascii_end().len());
    trailing.iter().any(is_break) && content.trim_ascii_start() != b"\\"
}

/// The width and the span of the indentation of the last line of `text`.
pub(super) fn indentation(text: &[u8], last_break: &Span, tab_width: usize) -> (usize, Span) {
    let line = &text[logical_line_start(text, last_break)..];
    let line = line.strip_prefix(BYTE_ORDER_MARK).unwrap_or(line);
    let (mut column, start) = (0_usize, text.len() - line.len());
    let mut length = 0;
    for byte in line {
        column = match byte {
            b' ' => column + 1,
            b'\t' => (column + 1).next_multiple_of(tab_width.max(1)),
            b'\x0C' => 0,
            _ => break,
        };
        length += 1;
    }
    (column, start..start + length)
}

/// Where the last line of `text` starts. If lines were joined, that is the start of the first of
/// them. All the text after `last_break` was skipped or is blank.
fn logical_line_start(text: &[u8], last_break: &Span) -> usize {
    let line_start = |end: usize| {
        let ending = text[last_break.start..end].iter().rposition(is_break);
        last_break.start + ending.map_or(0, |index| index + 1)
    };
    let (own, skipped) = (line_start(text.len()), &text[last_break.end..]);
    let is_first_on_line = text[own..].trim_ascii().is_empty();
    if is_first_on_line && !skipped.trim_ascii_end().ends_with(b"\\") {
        return own;
    }
    line_start(text.len() - skipped.trim_ascii_start().len())
}

//! From the bytes of a file to its text.

use crate::ReadError;

/// Decodes a file as editors and shells save it: UTF-8, or UTF-16 or UTF-32 in either byte order.
/// A byte-order mark is dropped, and line ends stay as they are.
///
/// UTF-16 without a mark is known by its zero bytes. With the feature `toolkit`, XML may declare
/// another encoding.
///
/// ```
/// use automata_engine::decode;
///
/// assert_eq!(decode(b"\xFF\xFEo\0k\0")?, "ok");
/// assert_eq!(decode(b"one\ncaf\xE9").unwrap_err().line, 2);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the bytes are not valid in that encoding. A legacy code page is never guessed.
pub fn decode(bytes: &[u8]) -> Result<String, ReadError> {
    let (little, big) = (u16::from_le_bytes, u16::from_be_bytes);
    match bytes {
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest),
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, little),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, big),
        _ if is_unmarked_utf16(bytes, little) => utf16(bytes, little),
        _ if is_unmarked_utf16(bytes, big) => utf16(bytes, big),
        #[cfg(feature = "toolkit")]
        [b'<', b'?', ..] => declared_xml(bytes).map_or_else(|| utf8(bytes), Ok),
        _ => utf8(bytes),
    }
}

/// Whether most of the first units are printable ASCII, which takes a zero in every other byte.
fn is_unmarked_utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> bool {
    let (pairs, odd) = bytes.as_chunks();
    let sample = &pairs[..pairs.len().min(256)];
    let ascii = sample.iter().filter(|&&pair| matches!(unit(pair), 9 | 10 | 13 | 0x20..0x7F));
    odd.is_empty() && sample.len() > 1 && 2 * ascii.count() > sample.len()
}

/// The text of XML that declares a legacy encoding, and is valid in it.
#[cfg(feature = "toolkit")]
fn declared_xml(bytes: &[u8]) -> Option<String> {
    let declaration = bytes.strip_prefix(b"<?xml")?.split(|&byte| byte == b'>').next()?;
    let (_, value) = str::from_utf8(declaration).ok()?.split_once("encoding")?;
    let encoding = encoding_rs::Encoding::for_label(value.split(['"', '\'']).nth(1)?.as_bytes())?;
    // The declaration was just read as ASCII, whatever it claims.
    let encoding = Some(encoding).filter(|encoding| encoding.is_ascii_compatible())?;
    encoding.decode_without_bom_handling_and_without_replacement(bytes).map(String::from)
}

fn utf8(bytes: &[u8]) -> Result<String, ReadError> {
    str::from_utf8(bytes).map(String::from).map_err(|error| {
        let (valid, rest) = bytes.split_at(error.valid_up_to());
        let message =
            format!("byte 0x{:02X} is not valid UTF-8: save the file as UTF-8 or UTF-16", rest[0]);
        ReadError::after(&String::from_utf8_lossy(valid), message)
    })
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, ReadError> {
    let (units, rest) = bytes.as_chunks();
    collect(char::decode_utf16(units.iter().copied().map(unit)).map(Result::ok), rest, "UTF-16")
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, ReadError> {
    let (units, rest) = bytes.as_chunks();
    collect(units.iter().copied().map(unit).map(char::from_u32), rest, "UTF-32")
}

fn collect(
    chars: impl Iterator<Item = Option<char>>,
    rest: &[u8],
    encoding: &str,
) -> Result<String, ReadError> {
    let mut text = String::new();
    for c in chars {
        let invalid = || ReadError::after(&text, format!("the file is not valid {encoding}"));
        text.push(c.ok_or_else(invalid)?);
    }
    match rest {
        [] => Ok(text),
        _ => Err(ReadError::after(&text, format!("the file ends inside a {encoding} character"))),
    }
}

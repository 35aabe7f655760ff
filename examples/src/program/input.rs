//! The text that a program works on.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use automata_engine::decode;

/// Ends the read of a device or pipe that never would.
const SIZE_LIMIT: u64 = 1 << 30;

pub(super) struct Input {
    /// What messages call it.
    pub(super) name: String,
    /// The decoded text, without a byte-order mark.
    pub(super) text: String,
}

impl Input {
    pub(super) fn sample(text: &str) -> Self {
        Self { name: "<sample>".to_owned(), text: text.to_owned() }
    }

    /// Reads a file, or standard input for `-`.
    pub(super) fn read(path: &Path) -> Result<Self, String> {
        let (name, bytes) = match path.to_str() {
            Some("-") => ("<stdin>".to_owned(), read_all(io::stdin())),
            _ => (path.display().to_string(), File::open(path).and_then(read_all)),
        };
        let bytes = bytes.map_err(|error| format!("cannot read {name}: {error}"))?;
        match decode(&bytes) {
            Ok(text) => Ok(Self { name, text }),
            Err(error) => Err(format!("{name}:{}: {}", error.line, error.message)),
        }
    }
}

fn read_all(reader: impl Read) -> io::Result<Vec<u8>> {
    let (mut reader, mut bytes) = (reader.take(SIZE_LIMIT), Vec::new());
    reader.read_to_end(&mut bytes)?;
    match reader.limit() {
        0 => Err(io::Error::other("the input must be smaller than 1 GiB")),
        _ => Ok(bytes),
    }
}

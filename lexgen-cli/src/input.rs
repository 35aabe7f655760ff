//! Reading a file, or standard input for `-`.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use automata_engine::{ReadError, decode};

use crate::status::Failure;

/// The most that is read from one file. It ends a read of an endless device or pipe.
const SIZE_LIMIT_MIB: u64 = 1024;

pub(crate) fn is_stdin(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call `path`.
pub(crate) fn name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// The bytes of `path`, untouched.
pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Failure> {
    let read = || -> io::Result<Vec<u8>> {
        let source: Box<dyn Read> =
            if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
        let (mut bytes, limit) = (Vec::new(), SIZE_LIMIT_MIB << 20);
        if source.take(limit + 1).read_to_end(&mut bytes)? as u64 > limit {
            return Err(io::Error::other(format!("it is over the limit of {SIZE_LIMIT_MIB} MiB")));
        }
        Ok(bytes)
    };
    read().map_err(|error| Failure::new(format!("cannot read {}: {error}", name(path))))
}

/// The text of `path`, from UTF-8 or UTF-16, with no byte-order mark and with LF for CRLF.
pub(crate) fn read_text(path: &Path) -> Result<String, Failure> {
    let text = decode(&read_bytes(path)?).map_err(|error| locate(path, &error))?;
    Ok(if text.contains('\r') { text.replace("\r\n", "\n") } else { text })
}

/// A mistake in the file at `path`, as `file:line: cause`.
pub(crate) fn locate(path: &Path, error: &ReadError) -> Failure {
    Failure::new(format!("{}:{}: {}", name(path), error.line, error.message))
}

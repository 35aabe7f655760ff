//! Writing a file so that a failure leaves the old one whole.

use std::path::Path;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::{fs, io, process};

/// Whether both paths lead to one file that exists.
pub fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// Replaces the file at `path` in one step, and makes its folder if need be. A file that already
/// holds `text` is left alone, so that nothing is rebuilt.
///
/// # Errors
/// A message that names the file and the cause.
pub fn write_whole(path: &Path, text: &str) -> Result<(), String> {
    replace(path, text).map_err(|error| format!("cannot write {}: {error}", path.display()))
}

fn replace(path: &Path, text: &str) -> io::Result<()> {
    static DRAFTS: AtomicUsize = AtomicUsize::new(0);
    let old = fs::metadata(path).ok();
    match &old {
        // A device or a pipe must stay what it is.
        Some(old) if !old.is_file() => return fs::write(path, text),
        Some(_) if fs::read(path).is_ok_and(|bytes| bytes == text.as_bytes()) => return Ok(()),
        Some(old) if old.permissions().readonly() => {
            return Err(io::Error::other("it is read-only"));
        }
        Some(_) => {}
        None => path.parent().map_or(Ok(()), fs::create_dir_all)?,
    }
    // Through a link, it is the target that is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let number = DRAFTS.fetch_add(1, Ordering::Relaxed);
    let draft = path.with_file_name(format!(".lexgen-{}-{number}.tmp", process::id()));
    let written = fs::write(&draft, text)
        .and_then(|()| old.map_or(Ok(()), |old| fs::set_permissions(&draft, old.permissions())))
        .and_then(|()| fs::rename(&draft, path));
    if written.is_err() {
        // The first failure is the one to report.
        let _ = fs::remove_file(&draft);
    }
    written
}

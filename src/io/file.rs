//! Reading a file within a limit, and writing one whole or not at all.

use std::fs::{self, File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

use crate::model::limits;
use crate::{Error, ErrorKind, Result};

/// For a file, a text, and a workbook once it is unpacked.
pub(super) const MOST_BYTES: usize = 256 << 20;

pub(super) fn check_size(bytes: usize) -> Result<()> {
    limits::check(bytes, MOST_BYTES, "bytes")
}

/// Reads the file and hands it to `parse`, whose errors then name it.
pub(super) fn read<T>(path: &Path, parse: impl FnOnce(&[u8]) -> Result<T>) -> Result<T> {
    bytes(path, 0).and_then(|bytes| parse(&bytes)).map_err(|error| error.at(path.display()))
}

/// `earlier` bytes of other files count against the same limit.
pub(super) fn bytes(path: &Path, earlier: usize) -> Result<Vec<u8>> {
    let file = File::open(path).map_err(unreadable)?;
    let size = usize::try_from(file.metadata().map_err(unreadable)?.len()).unwrap_or(usize::MAX);
    check_size(size.saturating_add(earlier))?;
    let mut bytes = Vec::new();
    // A pipe or a device does not tell its size.
    file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    check_size(bytes.len() + earlier).map(|()| bytes)
}

pub(super) fn unreadable(cause: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot read it: {cause}"))
}

pub(super) fn write(path: &Path, content: impl AsRef<[u8]>) -> Result<()> {
    replace(path, content.as_ref()).map_err(|cause| unwritable(cause).at(path.display()))
}

pub(super) fn unwritable(cause: io::Error) -> Error {
    Error::new(ErrorKind::Io, format!("cannot write it: {cause}"))
}

fn replace(path: &Path, bytes: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        // Renaming over a pipe or a device would destroy it.
        return OpenOptions::new().write(true).open(path)?.write_all(bytes);
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // A link keeps pointing where it did.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.into());
    let (draft, mut file) = create_beside(&target)?;
    let written = existing
        .map_or(Ok(()), |existing| file.set_permissions(existing.permissions()))
        .and_then(|()| file.write_all(bytes))
        .and_then(|()| file.sync_all());
    drop(file);
    written
        .and_then(|()| fs::rename(&draft, &target))
        .inspect_err(|_| drop(fs::remove_file(&draft)))
}

fn create_beside(target: &Path) -> io::Result<(PathBuf, File)> {
    let mut attempt = 0;
    loop {
        let draft =
            target.with_file_name(format!(".fuzzyshop-{}-{attempt}.tmp", std::process::id()));
        match File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists && attempt < 1000 => {
                attempt += 1
            }
            outcome => return outcome.map(|file| (draft, file)),
        }
    }
}

